lib_sources += files(
  'evidence.c',
  'rail_list.c',
  'rails.c',
  'sweep.c',
  'voltmeter.c',
)
