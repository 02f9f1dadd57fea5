lib_sources += files(
  'causes.c',
  'lot.c',
  'read.c',
  'rows.c',
  'spread.c',
  'summary.c',
  'units.c',
)
