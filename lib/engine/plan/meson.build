lib_sources += files(
  'breach.c',
  'dependencies.c',
  'judge.c',
  'order.c',
  'plan.c',
  'timing.c',
)
