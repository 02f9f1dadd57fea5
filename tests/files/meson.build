test(
  'files',
  executable(
    'test-files',
    'document.c',
    'text.c',
    dependencies: support_dep,
  ),
)
