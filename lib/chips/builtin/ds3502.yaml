format: 1
chip: ds3502
part: DS3502
summary: VCOM trimmer with EEPROM; follows drivers
sources: [Linux, Adafruit's and Meadow's libraries]
tried: []
addresses: [0x28, 0x29, 0x2a, 0x2b]
bursts: false
registers:
  0x00: {kind: stored, always_zero: 0x80}
board:
  low: {min: 0 V, max: 15.5 V, help: Voltage on RL}
  high: {min: 0 V, max: 15.5 V, help: Voltage on RH}
voltages:
  vcom: {bits: "0x00[6:0]", between: [low, high], of: 127, help: The wiper}
# Until 0x02 is 0x80, every write to 0x00 is a burn, and 0x02 is 0x00 at power-up. It is sent
# twice, because some adapters report a lost write as done.
before_write: [{reg: 0x02, write: 0x80}, {reg: 0x02, write: 0x80}]
memory:
  store: [{reg: 0x02, write: 0x00}, {rewrite: 0x00}, {wait: 100 ms}, {reg: 0x02, write: 0x80}]
  canary: vcom
