test(
  'base',
  executable(
    'test-base',
    'names.c',
    'quantity.c',
    'sha256.c',
    'wait.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
