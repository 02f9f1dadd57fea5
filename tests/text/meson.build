test(
  'text',
  executable(
    'test-text',
    'document.c',
    'text.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
