install_data('chip.schema.json', install_dir: pkgdatadir)

# These turn the setting tables into files, so they must run where the build does.
can_generate = meson.can_run_host_binaries()
if not can_generate
  warning('The schema and pmicctl-chips(7) are left out; give the cross file an exe_wrapper.')
  subdir_done()
endif

generators = {}
foreach name : ['reference', 'schema']
  generators += {
    name: executable(
      name,
      name + '.c',
      'catalog.c',
      c_args: strict_args,
      include_directories: public_include,
      link_with: libpmicctl,
      dependencies: jansson,
    ),
  }
endforeach

schema = custom_target(
  input: 'schema-frame.json',
  output: 'profile.schema.json',
  command: [generators['schema'], '@INPUT@'],
  capture: true,
  install: true,
  install_dir: pkgdatadir,
)
