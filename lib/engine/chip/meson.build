lib_sources += files(
  'change.c',
  'commit.c',
  'enable.c',
  'faults.c',
  'open.c',
  'power.c',
  'read_state.c',
  'stored.c',
)
