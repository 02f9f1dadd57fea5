public_include = include_directories('include')
lib_include = [public_include, include_directories('.')]
needed_dependencies = [jansson, yaml, libmd, libi2c, libm]
lib_dependencies = needed_dependencies + [gpiod, libdrm]

lib_sources = []
busy_sources = []
layers = [
  'base',
  'bus',
  'text',
  'device',
  'chips',
  'profile',
  'log',
  'import',
  'export',
  'lot',
  'rig',
  'sim',
  'search',
  'engine',
]
foreach layer : layers
  subdir(layer)
endforeach

common = {
  'c_args': strict_args,
  'include_directories': lib_include,
  'gnu_symbol_visibility': 'hidden',
  'pic': true,
}

# Apart, so that switching an optional library on or off rebuilds only these files.
optional = static_library('optional', optional_sources, dependencies: lib_dependencies, kwargs: common)
optional_linking = [gpiod.partial_dependency(link_args: true), libdrm.partial_dependency(link_args: true)]

# The tests spend most of their time in these files. The rest is quicker to build unoptimised.
busy = static_library(
  'busy',
  busy_sources,
  dependencies: needed_dependencies,
  override_options: get_option('b_sanitize') == 'none' ? [] : ['optimization=2'],
  kwargs: common,
)

# The program links this archive, and so do the tests, to reach what the shared library hides.
internals = static_library(
  'pmicctl-internals',
  lib_sources,
  builtin_chip_rows,
  objects: [optional.extract_all_objects(recursive: false), busy.extract_all_objects(recursive: false)],
  dependencies: needed_dependencies + optional_linking,
  kwargs: common,
)
internals_dep = declare_dependency(
  link_with: internals,
  link_args: program_link_args,
  include_directories: lib_include,
  dependencies: lib_dependencies,
)

libpmicctl = shared_library(
  'pmicctl',
  link_whole: internals,
  dependencies: lib_dependencies,
  version: '0.1.0',
  install: true,
)
install_headers('include/pmicctl.h')

# No static library is installed, so a caller needs none of this one's dependencies.
import('pkgconfig').generate(
  name: 'pmicctl',
  description: 'Programs the power chips of TFT-LCD panels over I2C',
  libraries: ['-L${libdir}', '-lpmicctl'],
)
