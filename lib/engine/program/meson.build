lib_sources += files(
  'power_steps.c',
  'program.c',
  'trim_steps.c',
  'unit.c',
)
