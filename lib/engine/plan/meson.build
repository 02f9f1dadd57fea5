busy_sources += files(
  'check.c',
  'dependencies.c',
  'guesses.c',
  'order.c',
  'pair_limits.c',
  'plan.c',
  'safe_order.c',
  'timeline.c',
  'timing_limits.c',
  'vacuous_limits.c',
  'violation.c',
)
