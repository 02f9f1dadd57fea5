format: 1
chip: lm36272
part: LM36272
like: lm36274
sources: [Android vendors' kernels]
examples:
  - bytes: {0x09: 0x99, 0x0d: 0x1e, 0x0e: 0x1e}
    means: {vpos: 5.5 V, vneg: -5.5 V, outputs: on, pin_control: on}
