# An example of a station's wiring. Name only the pins that yours has.
# With --bus sim or sim:FILE, the simulated board's pins and meter stand in for these.
format: 1
bus: 1
pins:
  write_protect: {gpio: GPIO17}
  enable: {gpio: GPIO27}
  fault: {gpio: GPIO22, active: low}
  vprog:                    # a bench supply, switched by two commands
    on: [psu, output, "1"]
    off: [psu, output, "0"]
    settle: 50 ms
meter: [read-flicker, --once]
