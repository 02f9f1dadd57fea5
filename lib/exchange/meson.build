lib_sources += files(
  'export.c',
  'hex_list.c',
  'i2cdump.c',
  'listing.c',
  'record.c',
)
