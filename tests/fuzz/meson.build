fuzz_support = static_library('fuzz-support', 'fuzz.c', dependencies: internals_dep)
replay = static_library('fuzz-replay', 'replay.c', dependencies: internals_dep)

foreach name : ['value', 'profile', 'chip', 'rig', 'sim', 'import']
  replayer = executable(
    'replay-' + name,
    name + '.c',
    link_with: [replay, fuzz_support],
    dependencies: internals_dep,
  )
  test(
    'fuzz-' + name,
    replayer,
    args: meson.current_source_dir() / 'seeds' / name,
    timeout: 300,
  )
  # Only in the build that ./run sets up.
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable(
      'fuzz-' + name,
      objects: replayer.extract_all_objects(recursive: false),
      link_with: fuzz_support,
      link_args: '-fsanitize=fuzzer',
      dependencies: internals_dep,
    )
  endif
endforeach
