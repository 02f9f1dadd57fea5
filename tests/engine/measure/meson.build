test(
  'measure',
  executable('test-measure', 'measure.c', dependencies: engine_fixture_dep),
  env: engine_env,
  timeout: 300,
)
