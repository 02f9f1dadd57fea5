lib_sources += files(
  'board.c',
  'dump.c',
  'entry.c',
  'limits.c',
  'optics.c',
  'profile.c',
)
