format: 1
chip: seed
part: AW37503
like: ocp2131
sources: [Linux, Awinic's driver]
registers:
  0x03: {kind: live, write_zero: 0x20}  # that bit resets the chip
  0x04: status
identity:
  - {bits: "0x04[1:0]", is: [1]}
options:
  vpos_discharge: {bits: "0x03[1]", switch: normal, help: Discharges VPOS when it is off}
  vneg_discharge: {bits: "0x03[0]", switch: normal, help: Discharges VNEG when it is off}
before_write: [{reg: 0x21, write: 0x4c, for: 0x03}]
after_write: [{reg: 0x21, write: 0x00, for: 0x03}]
examples:
  - {bytes: {0x00: 0x0f, 0x01: 0x14}, means: {vpos: 5.5 V, vneg: -6 V}}
