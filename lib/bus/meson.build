lib_sources += files(
  'bus.c',
)
