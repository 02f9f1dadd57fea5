charts = static_library(
  'test-chart-code',
  '../../cmd/chart_axis.c',
  '../../cmd/chart_data.c',
  '../../cmd/chart_flicker_svg.c',
  '../../cmd/chart_flicker_text.c',
  '../../cmd/chart_terminal.c',
  '../../cmd/chart_timeline_svg.c',
  '../../cmd/chart_timeline_text.c',
  '../../cmd/chart_words.c',
  '../../cmd/svg.c',
  c_args: strict_args,
  include_directories: public_include,
  dependencies: libm,
)

test(
  'charts',
  executable(
    'test-charts',
    'drawn.c',
    'flicker.c',
    'timeline.c',
    include_directories: '../../cmd',
    link_with: charts,
    dependencies: support_dep,
  ),
)
