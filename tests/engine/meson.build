engine_tests = executable(
  'test-engine',
  'apply.c',
  'burn.c',
  'burn_chips.c',
  'burn_failures.c',
  'calibrate.c',
  'fixture.c',
  'limits.c',
  'log.c',
  'power.c',
  'properties.c',
  c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  dependencies: support_dep,
)
# Thousands of operations are run, and ASan's usual quarantine would give each fresh pages.
test('engine', engine_tests, env: {'ASAN_OPTIONS': 'quarantine_size_mb=4'}, timeout: 300)
