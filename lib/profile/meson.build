lib_sources += files(
  'board.c',
  'dump.c',
  'entry.c',
  'entry_limits.c',
  'limits.c',
  'optics.c',
  'paste.c',
  'print.c',
  'production.c',
  'profile.c',
  'registers.c',
  'serial_pattern.c',
)
