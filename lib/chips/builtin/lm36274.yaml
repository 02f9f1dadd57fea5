format: 1
chip: lm36274
part: LM36274
summary: Bias half of a backlight driver; follows drivers
sources: [Linux, Android vendors' kernels]
tried: []
addresses: [0x11]
bursts: false
registers:  # the others run the backlight
  0x01: status
  0x09: live
  0x0c-0x0e: live
  0x0f: clears  # its faults, whose bits are not established
identity:
  - {bits: "0x01[1:0]", is: [1]}
voltages:
  vboost: {bits: "0x0c[5:0]", from: 4 V, step: 50 mV, help: The boost that feeds both rails}
  vpos:
    {bits: "0x0d[5:0]", from: 4 V, step: 50 mV, last: 0x32, help: Positive source-driver supply}
  vneg:
    {bits: "0x0e[5:0]", from: -4 V, step: -50 mV, last: 0x32, help: Negative source-driver supply}
options:
  outputs: {bits: "0x09[7:5]", words: {0: off, 4: on}, help: The bias supply as a whole}
  vpos_discharge: {bits: "0x09[4]", switch: normal, help: Discharges VPOS when it is off}
  vneg_discharge: {bits: "0x09[3]", switch: normal, help: Discharges VNEG when it is off}
  vpos_on: {bits: "0x09[2]", switch: normal, starts: true, help: Starts VPOS without its pin}
  vneg_on: {bits: "0x09[1]", switch: normal, starts: true, help: Starts VNEG without its pin}
  pin_control: {bits: "0x09[0]", switch: normal, starts: true, help: The pins start the rails}
examples:
  - {bytes: {0x0d: 0x1e}, means: {vpos: 5.5 V}}
  - {bytes: {0x0d: 0x24}, means: {vpos: 5.8 V}}
  - {bytes: {0x0d: 0x32}, means: {vpos: 6.5 V}}
