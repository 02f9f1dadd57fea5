stand_in_dep = declare_dependency(
  link_with: static_library('meter-stand-in', 'stand_in.c', 'still_clock.c', dependencies: support_dep),
  include_directories: '.',
)

test(
  'rig',
  executable(
    'test-rig',
    'file.c',
    'meter.c',
    'minolta.c',
    'pins.c',
    libdrm.found() ? ['kms.c', 'kms_card.c'] : [],
    link_args: '-Wl,--wrap=clock_us,--wrap=nanosleep',
    dependencies: [support_dep, stand_in_dep, libdrm],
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
