test(
  'import',
  executable(
    'test-import',
    'import_forms.c',
    'imports.c',
    'listing.c',
    'sample.c',
    'transfers.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)
