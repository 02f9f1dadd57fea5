test(
  'log',
  executable(
    'test-log',
    'reader.c',
    'serial.c',
    'writer.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
