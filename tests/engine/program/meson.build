test(
  'program',
  executable(
    'test-program',
    'disturbances.c',
    'first_start.c',
    'inspection.c',
    'line.c',
    'no_memory.c',
    'program.c',
    'witness.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
