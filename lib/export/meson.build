lib_sources += files(
  'export.c',
  'log_reader.c',
  'recent_trims.c',
  'record.c',
)

subdir('listing')
