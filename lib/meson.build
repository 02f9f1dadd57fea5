public_include = include_directories('include')
lib_include = [public_include, include_directories('.')]
lib_dependencies = [jansson, yaml, libmd, libi2c, libm, gpiod, libdrm]

lib_sources = []
foreach layer : ['base', 'bus', 'device', 'chips', 'text', 'profile', 'exchange', 'lot', 'rig', 'sim', 'engine']
  subdir(layer)
endforeach

# The program links this archive, and so do the tests, to reach what the shared library hides.
internals = static_library(
  'pmicctl-internals',
  lib_sources,
  c_args: strict_args,
  include_directories: lib_include,
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internals_dep = declare_dependency(
  link_with: internals,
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
