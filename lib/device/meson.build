busy_sources += files(
  'chip.c',
  'chip_check.c',
  'device.c',
  'encode.c',
  'identity.c',
  'memory.c',
  'opcodes.c',
  'register_bits.c',
  'register_names.c',
  'setting.c',
  'state.c',
)
