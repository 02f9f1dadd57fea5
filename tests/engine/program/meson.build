test(
  'program',
  executable(
    'test-program',
    'program.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
