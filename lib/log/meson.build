lib_sources += files(
  'images.c',
  'reader.c',
  'recent_trims.c',
  'writer.c',
)
