search_sources = files(
  'gamma_aim.c',
  'gamma_evidence.c',
  'gamma_search.c',
  'gamma_target.c',
  'slopes.c',
  'spots.c',
  'v_fit.c',
  'vcom_search.c',
  'walls.c',
)
lib_sources += search_sources
