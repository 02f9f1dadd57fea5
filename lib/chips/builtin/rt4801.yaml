format: 1
chip: rt4801
part: RT4801
like: ocp2131
sources: [Linux]
addresses: [0x73]
examples:
  - {bytes: {0x00: 0x00, 0x01: 0x14}, means: {vpos: 4 V, vneg: -6 V}}
