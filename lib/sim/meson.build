lib_sources += files(
  'act.c',
  'act_panel.c',
  'board.c',
  'chip.c',
  'file.c',
  'format.c',
  'luminance.c',
  'models.c',
  'optional_keys.c',
  'panel.c',
  'probe.c',
  'rails.c',
  'screen.c',
  'sim.c',
  'wire.c',
)

lib_sources += files(
  'bm81028.c',
  'lp6281h.c',
  'lp6299.c',
  'max25222.c',
  'rtq6749.c',
  'tps65132.c',
  'tps65185.c',
)
