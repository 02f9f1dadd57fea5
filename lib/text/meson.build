lib_sources += files(
  'decode.c',
  'document.c',
  'error_count.c',
  'node.c',
  'syntax.c',
  'text.c',
)
