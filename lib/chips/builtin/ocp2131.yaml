format: 1
chip: ocp2131
part: OCP2131
summary: Small-panel bias; follows drivers
sources: [Android vendors' kernels]
tried: []
addresses: [0x3e]
bursts: false
registers:
  0x00-0x01: live
voltages:
  vpos:
    {bits: "0x00[4:0]", from: 4 V, step: 100 mV, last: 0x14, help: Positive source-driver supply}
  vneg:
    {bits: "0x01[4:0]", from: -4 V, step: -100 mV, last: 0x14, help: Negative source-driver supply}
# The times are assumed to be those of the TPS65132, whose pins it shares.
enable: {role: starts, start: 10 ms, off: 20 ms}
examples:
  - {bytes: {0x00: 0x0f, 0x01: 0x0f}, means: {vpos: 5.5 V, vneg: -5.5 V}}
