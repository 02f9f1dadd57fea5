format: 1
chip: tps65132
part: TPS65132
summary: Small-panel bias; follows drivers, not a datasheet
sources: [Linux, coreboot, Qualcomm's and Huawei's kernels, MikroElektronika]
tried: []
addresses: [0x3e]
bursts: false
registers:
  0x00-0x01: {kind: stored, always_zero: 0xe0}
  0x02: stored  # times the S variant
  0x03: {kind: stored, always_zero: 0x80}  # bits 5:2 time the S variant
  0x04: status
identity:
  - {bits: "0x04[1:0]", is_not: [1], as_on: AW37503}
board:
  burn_wait: {min: 10 ms, max: 10 s, help: Silence after a store; 60 ms unless given}
voltages:
  vpos:
    {bits: "0x00[4:0]", from: 4 V, step: 100 mV, last: 0x14, default: 0x0e,
     help: Positive source-driver supply}
  vneg:
    {bits: "0x01[4:0]", from: -4 V, step: -100 mV, last: 0x14, default: 0x0e,
     help: Negative source-driver supply}
options:
  # Linux 6.1 and 6.12 have these two bits the other way round.
  vpos_discharge:
    {bits: "0x03[1]", switch: normal, default: 1, help: Discharges VPOS when it is off}
  vneg_discharge:
    {bits: "0x03[0]", switch: normal, default: 1, help: Discharges VNEG when it is off}
  load_current:
    {bits: "0x03[6]", words: [40mA, 80mA], default: 0, help: The load that VNEG is set up for}
# The 20 ms is assumed: it is four times what coreboot waits.
enable: {role: starts, start: 10 ms, off: 20 ms}
memory:
  store: [{reg: 0xff, write: 0x80}, {wait: 60 ms}]
  show_stored: [{reg: 0xff, write: 0x01}, {wait: 10 ms}]
  show_live: [{reg: 0xff, write: 0x00}]
  canary: vneg_discharge
examples:
  - {bytes: {0x00: 0x14, 0x01: 0x14}, means: {vpos: 6 V, vneg: -6 V}}  # coreboot
  - bytes: {0x03: 0x40}  # MikroElektronika
    means: {load_current: 80mA, vpos_discharge: off, vneg_discharge: off}
