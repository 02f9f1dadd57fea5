lib_sources += files(
  'burn_step.c',
  'fault_step.c',
  'inspect.c',
  'log_check.c',
  'power_steps.c',
  'program.c',
  'trim_steps.c',
  'unit.c',
)
