test(
  'rig',
  executable(
    'test-rig',
    'file.c',
    'log.c',
    'meter.c',
    'pins.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)

test(
  'gpio',
  executable('test-gpio', gpiod.found() ? 'gpio.c' : 'gpio_none.c', dependencies: kernel_fixture_dep),
  env: kernel_env,
  depends: kernel_module,
  timeout: 300,
)
