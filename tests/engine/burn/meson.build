test(
  'burn',
  executable(
    'test-burn',
    'burn.c',
    'chips.c',
    'failures.c',
    'log.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
