lib_sources += files(
  'dependencies.c',
  'judge.c',
  'order.c',
  'plan.c',
  'timing.c',
)
