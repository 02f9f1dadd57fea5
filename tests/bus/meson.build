test(
  'bus',
  executable('test-bus', 'opening.c', 'transfers.c', dependencies: kernel_fixture_dep),
  env: kernel_env,
  depends: kernel_module,
  timeout: 300,
)
