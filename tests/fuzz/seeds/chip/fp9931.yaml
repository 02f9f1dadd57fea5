format: 1
chip: seed
part: FP9931
summary: E-paper supply; follows drivers
sources: [Linux, Rockchip's U-Boot, NXP's kernel]
tried: []
addresses: [0x18]
bursts: false
registers:
  0x00: status
  0x01-0x02: live
  0x0b: live
voltages:
  vcom: {bits: "0x01[7:0]", between: [0 V, -5 V], of: 255, default: 0x80, help: Common voltage}
  vpos:
    bits: "0x02[5:0]"
    help: Positive source-driver supply
    values:
      {0x00-0x04: 7.04 V, 0x05: 7.26 V, 0x06: 7.49 V, 0x07: 7.71 V, 0x08: 7.93 V,
       0x09: 8.15 V, 0x0a: 8.38 V, 0x0b: 8.60 V, 0x0c: 8.82 V, 0x0d: 9.04 V,
       0x0e: 9.27 V, 0x0f: 9.49 V, 0x10: 9.71 V, 0x11: 9.94 V, 0x12: 10.16 V,
       0x13: 10.38 V, 0x14: 10.60 V, 0x15: 10.83 V, 0x16: 11.05 V, 0x17: 11.27 V,
       0x18: 11.49 V, 0x19: 11.72 V, 0x1a: 11.94 V, 0x1b: 12.16 V, 0x1c: 12.38 V,
       0x1d: 12.61 V, 0x1e: 12.83 V, 0x1f: 13.05 V, 0x20: 13.28 V, 0x21: 13.50 V,
       0x22: 13.72 V, 0x23: 13.94 V, 0x24: 14.17 V, 0x25: 14.39 V, 0x26: 14.61 V,
       0x27: 14.83 V, 0x28-0x3f: 15.06 V}
  vneg: {mirrors: vpos, help: Negative source-driver supply; follows vpos}
options:
  v3p3_enable: {bits: "0x0b[1]", switch: normal, starts: true, help: The 3.3 V switch}
status:
  temperature: {bits: "0x00[7:0]", from: 0 C, step: 1 C, signed: true, help: Of the thermistor}
# Linux waits up to 200 ms for the rails. The time off is assumed.
enable: {role: gates, start: 200 ms, off: 200 ms}
examples:
  - {bytes: {0x01: 0x80}, means: {vcom: -2.51 V}}
  - {bytes: {0x02: 0x05}, means: {vpos: 7.26 V, vneg: -7.26 V}}
  - {bytes: {0x02: 0x3f}, means: {vpos: 15.06 V}}
