lib_sources += files(
  'belief.c',
  'search.c',
)
