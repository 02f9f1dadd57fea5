test(
  'operations',
  executable(
    'test-operations',
    'apply.c',
    'draw.c',
    'identity.c',
    'limits.c',
    'live_panel.c',
    'loads.c',
    'power.c',
    'program.c',
    'properties.c',
    'specification.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
