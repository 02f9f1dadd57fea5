# Thousands of searches are run, so these programs have an optimised copy of them.
search_trials = static_library(
  'search-trials',
  'flicker_meters.c',
  'flicker_panel.c',
  'gamma_meters.c',
  'gamma_panel.c',
  search_sources,
  dependencies: support_dep,
  override_options: 'optimization=2',
)

test(
  'searches',
  executable(
    'test-searches',
    'gamma_search.c',
    'vcom_search.c',
    link_with: search_trials,
    dependencies: support_dep,
  ),
  timeout: 300,
)

benchmark(
  'searches',
  executable('bench-searches', 'benchmark.c', link_with: search_trials, dependencies: support_dep),
  timeout: 1800,
)
