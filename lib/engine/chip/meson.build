lib_sources += files(
  'change.c',
  'commit.c',
  'enable.c',
  'faults.c',
  'open.c',
  'power.c',
  'power_good.c',
  'read_state.c',
  'stored.c',
  'unnamed_bits.c',
)
