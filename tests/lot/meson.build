test(
  'lot',
  executable(
    'test-lot',
    'lot.c',
    dependencies: engine_fixture_dep,
  ),
  env: engine_env,
  timeout: 300,
)

if not meson.is_cross_build()
  test(
    'report',
    find_program('python3'),
    args: ['-m', 'unittest', 'discover', '-s', meson.current_source_dir()],
    env: {'PMICCTL': pmicctl.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
    depends: pmicctl,
    timeout: 300,
  )
endif
