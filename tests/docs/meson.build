# A program that loads a sanitized library must be sanitized too.
example_flags = []
if get_option('b_sanitize') != 'none'
  example_flags += '-fsanitize=' + get_option('b_sanitize')
endif

test(
  'docs',
  find_program('examples'),
  args: [
    meson.project_source_root(),
    pmicctl.full_path(),
    libpmicctl.full_path(),
    cc.cmd_array(),
    example_flags,
  ],
  depends: [pmicctl, libpmicctl],
  timeout: 300,
)
