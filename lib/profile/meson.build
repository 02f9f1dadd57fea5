lib_sources += files(
  'decode.c',
  'document.c',
  'hex_list.c',
  'i2cdump.c',
  'listing.c',
  'node.c',
  'syntax.c',
  'tally.c',
  'text.c',
  'tokens.c',
)
