lib_sources += files(
  'calibrate.c',
  'search.c',
  'trim.c',
  'v_fit.c',
)
