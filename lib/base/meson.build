lib_sources += files(
  'diag.c',
  'error.c',
  'inversion.c',
  'median.c',
  'names.c',
  'pin.c',
  'pool.c',
  'quantity.c',
  'sha256.c',
  'signals.c',
  'wait.c',
)
