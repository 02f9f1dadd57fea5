lib_sources += files(
  'adapter.c',
  'bus.c',
  'calls.c',
  'i2cdev.c',
  'sim_name.c',
)
