lib_sources += files(
  'blame.c',
  'images.c',
  'reader.c',
  'recent_trims.c',
  'record.c',
  'serial.c',
  'skim.c',
  'utc.c',
  'witness.c',
  'writer.c',
)
