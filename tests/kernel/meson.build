# The module goes into programs built without sanitizers, and into each process of a benchmark.
# So it has a plain copy of the simulator, and links no more than that needs.
fs = import('fs')
board_sources = []
foreach source : lib_sources + busy_sources
  if fs.name(fs.parent(source)) in ['base', 'device', 'file', 'sim', 'text'] or fs.name(source) == 'bus.c'
    board_sources += source
  endif
endforeach

libdl = cc.find_library('dl', required: false)
kernel_module = shared_module(
  'kernel',
  'adapters.c',
  'board.c',
  'clock.c',
  'gpio.c',
  'i2c.c',
  'kernel.c',
  'narrow.c',
  'tree.c',
  'wire.c',
  board_sources,
  name_prefix: '',
  c_args: ['-fno-sanitize=all', '-U_FORTIFY_SOURCE'],
  link_args: ['-fno-sanitize=all', '-Wl,--no-undefined', '-Wl,--wrap=fsync,--wrap=sim_pass_time'],
  include_directories: lib_include,
  dependencies: [jansson, yaml, libmd, libm, libdl],
  gnu_symbol_visibility: 'hidden',
)

# A test that uses these also needs `depends: kernel_module`.
kernel_env = {'LD_PRELOAD': kernel_module.full_path()}
kernel_fixture_dep = declare_dependency(
  sources: files('fixture.c'),
  include_directories: '.',
  dependencies: [support_dep, libdl],
)

i2c_tools_path = ['/usr/sbin', '/usr/local/sbin']
i2cset = find_program('i2cset', dirs: i2c_tools_path, required: false)
if i2cset.found() and not meson.is_cross_build()
  test(
    'kernel',
    find_program('i2c-tools.sh'),
    args: [kernel_module, fs.parent(i2cset.full_path())],
  )
endif
