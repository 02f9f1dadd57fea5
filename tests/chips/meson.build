test(
  'chips',
  executable(
    'test-chips',
    'max25222.c',
    'max25222_codes.c',
    'rtq6749.c',
    'rtq6749_codes.c',
    'tables.c',
    'trials.c',
    c_args: '-DPROFILES="@0@"'.format(meson.project_source_root() / 'profiles'),
    dependencies: support_dep,
  ),
  timeout: 300,
)
