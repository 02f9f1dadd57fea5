lib_sources += files(
  'chip.c',
  'device.c',
  'encode.c',
  'identity.c',
  'setting.c',
  'state.c',
)
