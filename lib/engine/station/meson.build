lib_sources += files(
  'station.c',
)
