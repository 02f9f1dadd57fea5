test(
  'lot',
  executable(
    'test-lot',
    'reader.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
