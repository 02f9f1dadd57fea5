lib_sources += files(
  'rail_list.c',
  'rails.c',
  'voltmeter.c',
)
