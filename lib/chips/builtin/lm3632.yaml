format: 1
chip: lm3632
part: LM3632
summary: Bias half of a backlight driver; follows drivers
sources: [Linux, TI's flash driver]
tried: []
addresses: [0x11]
bursts: false
registers:  # the others run the backlight and the flash
  0x0c-0x0f: live
  0x10: clears  # assumed, as on the LM36274
voltages:
  vboost:
    {bits: "0x0d[5:0]", from: 4.5 V, step: 50 mV, last: 0x26, help: The boost that feeds both rails}
  vpos:
    {bits: "0x0e[5:0]", from: 4 V, step: 50 mV, last: 0x28, help: Positive source-driver supply}
  vneg:
    {bits: "0x0f[5:0]", from: -4 V, step: -50 mV, last: 0x28, help: Negative source-driver supply}
options:
  vpos_on: {bits: "0x0c[2]", switch: normal, starts: true, help: Starts VPOS without its pin}
  vneg_on: {bits: "0x0c[1]", switch: normal, starts: true, help: Starts VNEG without its pin}
  pin_control: {bits: "0x0c[0]", switch: normal, starts: true, help: The pins start the rails}
faults:
  vboost_ov: {bits: "0x10[5]", rail: vboost, meaning: overvoltage of the boost}
  vneg_ov: {bits: "0x10[4]", rail: vneg, meaning: overvoltage of the negative source supply}
  vpos_short: {bits: "0x10[3]", rail: vpos, meaning: short of the positive source supply}
  vneg_short: {bits: "0x10[2]", rail: vneg, meaning: short of the negative source supply}
examples:
  - bytes: {0x0c: 0x01, 0x0e: 0x1e, 0x0f: 0x1e}
    means: {vpos: 5.5 V, vneg: -5.5 V, pin_control: on}
