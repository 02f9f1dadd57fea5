lib_sources += files(
  'command.c',
  'command_display.c',
  'command_meter.c',
  'lines.c',
  'minolta.c',
  'pins.c',
  'rig.c',
  'rig_meter.c',
  'rig_values.c',
  'serial.c',
  'wired_pins.c',
)

optional_sources = libdrm.found() ? files('kms.c', 'kms_output.c') : files('kms_none.c')
if not gpiod.found()
  optional_sources += files('gpio_none.c')
elif gpiod.version().version_compare('>= 2')
  optional_sources += files('gpio_v2.c')
else
  optional_sources += files('gpio_v1.c')
endif
