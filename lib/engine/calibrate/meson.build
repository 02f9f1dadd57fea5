lib_sources += files(
  'calibrate.c',
  'gamma.c',
  'gamma_ladder.c',
  'gamma_report.c',
  'move.c',
  'scheme.c',
  'settle.c',
  'trim.c',
  'vcom.c',
)
