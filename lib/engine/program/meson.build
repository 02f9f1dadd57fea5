lib_sources += files(
  'burn_step.c',
  'fault_step.c',
  'inspect.c',
  'log_check.c',
  'hooks.c',
  'operator_pins.c',
  'power_steps.c',
  'program.c',
  'recipe.c',
  'trim_steps.c',
  'unit.c',
)
