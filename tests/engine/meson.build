source_root_arg = '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root())
engine_fixture_dep = declare_dependency(
  link_with: static_library(
    'engine-fixture',
    'draw.c',
    'fixture.c',
    c_args: source_root_arg,
    dependencies: support_dep,
  ),
  compile_args: source_root_arg,
  include_directories: '.',
  dependencies: support_dep,
)
# Thousands of operations are run, and ASan's usual quarantine would give each fresh pages.
engine_env = {'ASAN_OPTIONS': 'quarantine_size_mb=4'}

subdir('operations')
subdir('burn')
subdir('calibrate')
subdir('measure')
subdir('program')
