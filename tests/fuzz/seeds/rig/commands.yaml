format: 1
bus: "bcm2835 (i2c@7e804000)"
log: burns.jsonl
timeout: 5 s
pins:
  enable: {gpio: "pinctrl-rp1:27", settle: 10}
  fault: {read: [read-fault]}
