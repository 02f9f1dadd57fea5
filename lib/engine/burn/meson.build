lib_sources += files(
  'burn.c',
  'log.c',
  'prepare.c',
  'proof.c',
  'store.c',
)
