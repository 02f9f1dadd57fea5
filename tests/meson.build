support = static_library(
  'test-support',
  'support/bench.c',
  'support/support.c',
  dependencies: [criterion, internals_dep],
)
support_dep = declare_dependency(
  link_with: support,
  include_directories: 'support',
  dependencies: [criterion, internals_dep],
)

subdir('kernel')
subdir('base')
subdir('bus')
subdir('sim')
subdir('text')
subdir('log')
subdir('rig')
subdir('charts')
subdir('chips')
subdir('search')
subdir('engine')
subdir('import')
subdir('lot')
subdir('profile')
subdir('cli')
subdir('docs')
subdir('install')
subdir('fuzz')
subdir('bench')
