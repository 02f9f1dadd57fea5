install_data('complete', install_dir: pkgdatadir, install_mode: 'rwxr-xr-x')

helper = {'HELPER': get_option('prefix') / pkgdatadir / 'complete'}
configure_file(
  input: 'pmicctl.bash',
  output: 'pmicctl',
  configuration: helper,
  install_dir: get_option('datadir') / 'bash-completion/completions',
)

# Debian's zsh looks in site-functions under /usr/local only.
zsh_folder = 'site-functions'
if get_option('prefix') == '/usr' and import('fs').exists('/etc/debian_version')
  zsh_folder = 'vendor-completions'
endif
configure_file(
  input: 'pmicctl.zsh',
  output: '_pmicctl',
  configuration: helper,
  install_dir: get_option('datadir') / 'zsh' / zsh_folder,
)
