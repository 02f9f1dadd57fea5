project(
  'pmicctl',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DPMICCTL_VERSION="@0@"'.format(meson.project_version()),
  language: 'c',
)

# The product is held to these; the tests are not, because Criterion's macros break them.
strict_args = [
  '-Wconversion',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wmissing-prototypes',
  '-Wwrite-strings',
  '-Wformat=2',
  '-Wvla',
]

# The tests start thousands of processes. With the sanitizers' libraries inside, each starts sooner.
program_link_args = []
if get_option('b_sanitize') != 'none'
  program_link_args = cc.get_supported_link_arguments('-static-libasan', '-static-libubsan')
endif

jansson = dependency('jansson')
yaml = dependency('yaml-0.1')
libmd = dependency('libmd')
libi2c = cc.find_library('i2c', has_headers: 'i2c/smbus.h')
libm = cc.find_library('m')
gpiod = dependency('libgpiod', required: get_option('gpio'))
libdrm = dependency('libdrm', version: '>= 2.4.112', required: get_option('display'))
# Debian has no Criterion for 32-bit ARM. The tests that do not use it are still built there.
criterion = dependency('criterion', required: get_option('tests'), disabler: true)
scdoc = find_program('scdoc', native: true, required: get_option('man'))

pkgdatadir = get_option('datadir') / 'pmicctl'
install_subdir('profiles', install_dir: pkgdatadir)

subdir('lib')
subdir('cmd')
subdir('tools')
if scdoc.found()
  subdir('man')
endif
if get_option('tests').allowed()
  subdir('tests')
endif
