format: 1
bus: sim
log: burns.jsonl
timeout: 5000 ms
pins:
  write_protect: {gpio: GPIO17, active: high}
  enable: {gpio: "pinctrl-rp1:27"}
  fault: {read: [psu, tripped]}
  vprog:
    on: [psu, output, "1"]
    off: [psu, output, "0"]
    settle: 50 ms
meter: [read-flicker, --once]
