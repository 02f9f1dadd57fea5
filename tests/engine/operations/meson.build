test(
  'operations',
  executable(
    'test-operations',
    'apply.c',
    'limits.c',
    'power.c',
    'properties.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
