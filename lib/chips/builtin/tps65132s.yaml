format: 1
chip: tps65132s
part: TPS65132S
like: tps65132
summary: The TPS65132 with stored delays; follows drivers
sources: [coreboot]
examples:
  - bytes: {0x00: 0x11, 0x01: 0x11, 0x02: 0x55, 0x03: 0x5b}
    means: {vpos: 5.7 V, vneg: -5.7 V}
