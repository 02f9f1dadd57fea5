test(
  'log',
  executable(
    'test-log',
    'reader.c',
    'writer.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
