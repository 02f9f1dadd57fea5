test(
  'exchange',
  executable(
    'test-exchange',
    'listing.c',
    dependencies: support_dep,
  ),
  timeout: 300,
)
