pages = {}
foreach page : [
  'pmicctl.1',
  'libpmicctl.3',
  'pmicctl-chip.5',
  'pmicctl-import.5',
  'pmicctl-log.5',
  'pmicctl-profile.5',
  'pmicctl-rig.5',
  'pmicctl-sim.5',
]
  pages += {page: page + '.scd'}
endforeach

if can_generate
  pages += {
    'pmicctl-chips.7': custom_target(
      input: 'pmicctl-chips.7.scd',
      output: 'assembled-chips.scd',
      depfile: 'assembled-chips.d',
      command: [
        generators['reference'],
        '@INPUT@',
        meson.current_source_dir() / 'chips',
        '@OUTPUT@',
        '@DEPFILE@',
      ],
    ),
  }
endif

foreach page, source : pages
  custom_target(
    input: source,
    output: page,
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[1],
  )
endforeach
