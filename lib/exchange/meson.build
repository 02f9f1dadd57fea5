lib_sources += files(
  'export.c',
  'hex_list.c',
  'i2cdump.c',
  'listing.c',
  'listing_forms.c',
  'record.c',
)
