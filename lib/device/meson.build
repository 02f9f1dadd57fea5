lib_sources += files(
  'chip.c',
  'device.c',
  'encode.c',
  'setting.c',
  'state.c',
)
