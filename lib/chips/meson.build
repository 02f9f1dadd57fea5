lib_sources += files(
  'bm81028.c',
  'catalogue.c',
  'lp6281h.c',
  'lp6299.c',
  'max25222.c',
  'max25222_timeline.c',
  'ntc.c',
  'rtq6749.c',
  'tps65132.c',
  'tps65185.c',
)
