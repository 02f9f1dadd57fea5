lib_sources += files(
  'calibrate.c',
  'scheme.c',
  'search.c',
  'settle.c',
  'trim.c',
  'v_fit.c',
  'vcom.c',
)
