test(
  'operations',
  executable(
    'test-operations',
    'apply.c',
    'identity.c',
    'limits.c',
    'live_panel.c',
    'loads.c',
    'power.c',
    'properties.c',
    'registers.c',
    'specification.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
