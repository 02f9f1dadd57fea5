search_sources = files(
  'flicker_curve.c',
  'gamma_aim.c',
  'gamma_evidence.c',
  'gamma_search.c',
  'gamma_steps.c',
  'gamma_target.c',
  'luminance_meter.c',
  'statistics.c',
  'vcom_search.c',
  'vcom_steps.c',
)
lib_sources += search_sources
