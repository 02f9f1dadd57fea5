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
  timeout: 300,
)
