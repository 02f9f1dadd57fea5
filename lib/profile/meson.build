lib_sources += files(
  'decode.c',
  'document.c',
  'node.c',
  'syntax.c',
  'tally.c',
  'text.c',
)
