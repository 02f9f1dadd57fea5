format: 1
name: line-2
pins:
  supply: {gpio: GPIO5, settle: 20 ms}
  start: {gpio: GPIO6, active: low}
  busy: {gpio: GPIO13}
  pass: {gpio: GPIO19}
  fail: {on: [lamp, "1"], off: [lamp, "0"]}
meter:
  type: ca-410
  port: /dev/ttyACM0
  sync: 59.94 Hz
  speed: slow
  channel: 3
  volts:
    avdd: [read-adc, "0"]
    lp6299.vcom: [read-adc, "1"]
  volts_tolerance: 2.5
hooks:
  before: [ask-line]
  after: [tell-line, --json]
