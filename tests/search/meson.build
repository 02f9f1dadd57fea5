# Thousands of searches are run, so this program has an optimised copy of them.
test(
  'searches',
  executable(
    'test-searches',
    'flicker_meters.c',
    'flicker_panel.c',
    'gamma_meters.c',
    'gamma_panel.c',
    'gamma_search.c',
    'vcom_search.c',
    search_sources,
    dependencies: support_dep,
    override_options: 'optimization=2',
  ),
  timeout: 300,
)
