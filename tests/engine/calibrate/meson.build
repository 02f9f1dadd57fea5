test(
  'calibrate',
  executable(
    'test-calibrate',
    'calibrate.c',
    'gamma.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
