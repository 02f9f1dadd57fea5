test(
  'profile',
  executable(
    'test-profile',
    'optics.c',
    'production.c',
    'template.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
