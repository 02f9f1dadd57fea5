flat_module = shared_module(
  'flat',
  'flat.c',
  name_prefix: '',
  c_args: '-fno-sanitize=all',
  link_args: '-fno-sanitize=all',
)

if i2cset.found() and not meson.is_cross_build()
  benchmark(
    'apply',
    find_program('apply.py'),
    args: [pmicctl, kernel_module, flat_module, fs.parent(i2cset.full_path())],
    timeout: 1800,
  )
endif

benchmark(
  'station',
  find_program('python3'),
  args: [files('station.py'), pmicctl, files('../../profiles/rtq6749.yaml')],
  timeout: 1800,
)

benchmark(
  'report',
  find_program('python3'),
  args: [files('report.py'), pmicctl, files('../../profiles/lp6281h.yaml'), flat_module],
  timeout: 600,
)
