test(
  'files',
  executable(
    'test-files',
    'document.c',
    'listing.c',
    'rig.c',
    'text.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
