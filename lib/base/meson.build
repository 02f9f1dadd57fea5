lib_sources += files(
  'diag.c',
  'names.c',
  'pin.c',
  'pool.c',
  'quantity.c',
  'sha256.c',
  'wait.c',
)
