# The tests reach the program only through PMICCTL, which may as well be an installed one, or a
# script that runs it under an emulator.
cli_env = {'PMICCTL': pmicctl.full_path()}
cli_args = [
  '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  '-DCOMPILER="@0@"'.format(' '.join(cc.cmd_array())),
  '-DINSTRUMENTED=@0@'.format((get_option('b_sanitize') != 'none' or get_option('b_coverage')).to_int()),
  '-DHAS_GPIO=@0@'.format(gpiod.found().to_int()),
]
cli_runner = static_library('cli-runner', 'run.c', c_args: cli_args, dependencies: support_dep)

test(
  'cli',
  executable(
    'test-cli',
    'chip_files.c',
    'command_line.c',
    'commands.c',
    'files.c',
    'json.c',
    'program.c',
    'report.c',
    'station.c',
    'station_screen.c',
    'terminal.c',
    c_args: cli_args,
    link_with: cli_runner,
    dependencies: [support_dep, cc.find_library('util', required: false)],
  ),
  suite: 'cli',
  env: cli_env,
  depends: pmicctl,
  timeout: 300,
)

test(
  'cli-kernel',
  executable(
    'test-cli-kernel',
    'detect.c',
    'instruments.c',
    'kernel.c',
    'measure.c',
    'station_rig.c',
    c_args: cli_args,
    link_with: cli_runner,
    dependencies: [kernel_fixture_dep, stand_in_dep],
  ),
  suite: 'cli',
  env: cli_env + kernel_env,
  depends: [pmicctl, kernel_module],
  timeout: 300,
)
