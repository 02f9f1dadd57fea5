# These only choose where to measure, and touch neither a chip nor a meter.
search_sources = files(
  'search.c',
  'slopes.c',
  'spots.c',
  'v_fit.c',
  'walls.c',
)

lib_sources += search_sources + files(
  'calibrate.c',
  'scheme.c',
  'settle.c',
  'trim.c',
  'vcom.c',
)
