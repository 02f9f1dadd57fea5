lib_sources += files(
  'export.c',
  'hex_list.c',
  'i2cdump.c',
  'listing.c',
  'listing_forms.c',
  'log_reader.c',
  'recent_trims.c',
  'record.c',
)
