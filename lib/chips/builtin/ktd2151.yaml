format: 1
chip: ktd2151
part: KTD2151
like: ocp2131
sources: [Android vendors' kernels]
examples:
  - {bytes: {0x00: 0x0f}, means: {vpos: 5.5 V}}
