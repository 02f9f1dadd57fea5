format: 1
chip: sm5109
part: SM5109
like: ocp2131
sources: [Android vendors' kernels]
examples:
  - {bytes: {0x00: 0x14}, means: {vpos: 6 V}}
