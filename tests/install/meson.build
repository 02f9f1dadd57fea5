# The interpreter that Debian's modules are for need not be the first in PATH.
python = find_program('/usr/bin/python3', 'python3', native: true)
test_env = {
  'PMICCTL': pmicctl.full_path(),
  'SOURCE': meson.project_source_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
}
if meson.is_cross_build()
  subdir_done()
endif

test(
  'layers',
  python,
  args: files('layers.py'),
  env: test_env + {'ARCHIVE': internals.full_path()},
  depends: internals,
)

test('error-ids', python, args: files('error_ids.py'), env: test_env)
test('bootstrap', python, args: files('bootstrap.py'), env: test_env)

cxx = find_program('c++', required: get_option('tests'))
if cxx.found()
  test(
    'library',
    python,
    args: files('library.py'),
    env: test_env + {
      'LIBRARY': libpmicctl.full_path(),
      'CC': ' '.join(cc.cmd_array() + example_flags),
      'CXX': ' '.join([cxx.full_path()] + example_flags),
    },
    depends: libpmicctl,
    timeout: 300,
  )
endif

if run_command(python, '-c', 'import jsonschema, yaml', check: get_option('tests').enabled()).returncode() == 0
  test(
    'schema',
    python,
    args: files('schema.py'),
    env: test_env + {'SCHEMA': schema.full_path()},
    depends: [pmicctl, schema],
    timeout: 300,
  )
endif

if find_program('zsh', required: get_option('tests')).found()
  test('completion', python, args: files('completion.py'), env: test_env, depends: pmicctl, timeout: 300)
endif
