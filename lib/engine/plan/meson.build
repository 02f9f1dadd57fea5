lib_sources += files(
  'breach.c',
  'dependencies.c',
  'differences.c',
  'gaps.c',
  'idle_limits.c',
  'judge.c',
  'order.c',
  'passage.c',
  'plan.c',
  'timing.c',
)
