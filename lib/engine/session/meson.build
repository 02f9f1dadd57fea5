lib_sources += files(
  'addresses.c',
  'connect.c',
  'cross_checks.c',
  'instruments.c',
  'log_records.c',
  'result.c',
  'selection.c',
  'session.c',
  'setting_names.c',
)
