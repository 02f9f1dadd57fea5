test(
  'sim',
  executable(
    'test-sim',
    'act.c',
    'bench.c',
    'bm81028.c',
    'board.c',
    'file.c',
    'lp6281h.c',
    'lp6299.c',
    'max25222.c',
    'panel.c',
    'rtq6749.c',
    c_args: '-DFORMAT_1_SAMPLE="@0@"'.format(meson.current_source_dir() / 'format-1.json'),
    dependencies: support_dep,
  ),
  timeout: 300,
)
