format: 1
chip: seed
part: SY7636A
summary: E-paper supply; follows drivers
sources: [Linux, Kobo's and reMarkable's kernels]
tried: []
addresses: [0x62]
bursts: false
registers:
  0x00-0x03: live
  0x07-0x08: status
voltages:
  # Linux has the ninth bit at 0x02[0], which is wrong beyond -2.55 V.
  vcom:
    {bits: "0x02[7] 0x01[7:0]", from: 0 V, step: -10 mV, last: 500, help: Common voltage}
  vpos:
    bits: "0x03[7:5]"
    runs: [{codes: 2-6, from: 15.25 V, step: -250 mV}]
    help: Positive source-driver supply
  vneg: {mirrors: vpos, help: Negative source-driver supply; follows vpos}
options:
  outputs: {bits: "0x00[7]", switch: normal, help: The rails}
status:
  power_good: {bits: "0x07[0]", words: [no, yes], power_good: true, help: The rails are up}
  temperature: {bits: "0x08[7:0]", from: 0 C, step: 1 C, signed: true, help: Of the thermistor}
faults:
  vp_uv: {bits: "0x07[4:1]", is: 1, rail: vp, meaning: undervoltage of VP}
  vn_uv: {bits: "0x07[4:1]", is: 2, rail: vn, meaning: undervoltage of VN}
  vpos_uv: {bits: "0x07[4:1]", is: 3, rail: vpos, meaning: undervoltage of VPOS}
  vneg_uv: {bits: "0x07[4:1]", is: 4, rail: vneg, meaning: undervoltage of VNEG}
  vddh_uv: {bits: "0x07[4:1]", is: 5, rail: vddh, meaning: undervoltage of VDDH}
  vee_uv: {bits: "0x07[4:1]", is: 6, rail: vee, meaning: undervoltage of VEE}
  vp_short: {bits: "0x07[4:1]", is: 7, rail: vp, meaning: short of VP}
  vn_short: {bits: "0x07[4:1]", is: 8, rail: vn, meaning: short of VN}
  vpos_short: {bits: "0x07[4:1]", is: 9, rail: vpos, meaning: short of VPOS}
  vneg_short: {bits: "0x07[4:1]", is: 10, rail: vneg, meaning: short of VNEG}
  vddh_short: {bits: "0x07[4:1]", is: 11, rail: vddh, meaning: short of VDDH}
  vee_short: {bits: "0x07[4:1]", is: 12, rail: vee, meaning: short of VEE}
  vcom_short: {bits: "0x07[4:1]", is: 13, rail: vcom, meaning: short of VCOM}
  vin_uv: {bits: "0x07[4:1]", is: 14, meaning: undervoltage of the input}
  thermal: {bits: "0x07[4:1]", is: 15, meaning: thermal shutdown}
