format: 1
chip: mt6370
part: MT6370
summary: Bias part of a phone's PMIC; follows drivers
sources: [Linux]
tried: []
addresses: [0x34]
bursts: false
registers:  # the others run a battery charger
  0x00: status
  0xb1-0xb4: live
  0xdf: status
identity:
  - {bits: "0x00[7:4]", is: [0xe]}
voltages:
  vboost:
    {bits: "0xb2[5:0]", from: 4 V, step: 50 mV, last: 0x2c, help: The boost that feeds both rails}
  vpos:
    {bits: "0xb3[5:0]", from: 4 V, step: 50 mV, last: 0x28, help: Positive source-driver supply}
  vneg:
    {bits: "0xb4[5:0]", from: -4 V, step: -50 mV, last: 0x28, help: Negative source-driver supply}
options:
  vpos_on: {bits: "0xb1[6]", switch: normal, starts: true, help: Starts VPOS without its pin}
  vpos_discharge: {bits: "0xb1[5]", switch: normal, help: Discharges VPOS when it is off}
  vneg_on: {bits: "0xb1[3]", switch: normal, starts: true, help: Starts VNEG without its pin}
  vneg_discharge: {bits: "0xb1[2]", switch: normal, help: Discharges VNEG when it is off}
faults:
  vpos_short: {bits: "0xdf[7]", rail: vpos, meaning: short of the positive source supply}
  vneg_short: {bits: "0xdf[6]", rail: vneg, meaning: short of the negative source supply}
  vboost_oc: {bits: "0xdf[5]", rail: vboost, meaning: overcurrent of the boost}
  vpos_oc: {bits: "0xdf[4]", rail: vpos, meaning: overcurrent of the positive source supply}
  vneg_oc: {bits: "0xdf[3]", rail: vneg, meaning: overcurrent of the negative source supply}
examples:
  - {bytes: {0xb2: 0x2b}, means: {vboost: 6.15 V}}
