test(
  'lot',
  executable(
    'test-lot',
    'lot.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
