test(
  'base',
  executable('test-base', 'names.c', 'quantity.c', dependencies: support_dep),
  timeout: 300,
)
