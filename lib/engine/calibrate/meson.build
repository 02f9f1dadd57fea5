# These only choose where to measure, and touch neither a chip nor a meter.
search_sources = files(
  'gamma_aim.c',
  'gamma_evidence.c',
  'gamma_search.c',
  'gamma_target.c',
  'search.c',
  'slopes.c',
  'spots.c',
  'v_fit.c',
  'walls.c',
)

lib_sources += search_sources + files(
  'calibrate.c',
  'gamma.c',
  'gamma_ladder.c',
  'gamma_report.c',
  'scheme.c',
  'settle.c',
  'trim.c',
  'vcom.c',
)
