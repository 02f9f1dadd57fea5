# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 24-inch monitor panel
optics:
  gamma:                    # for calibrate-gamma
    target: 2.2
    levels: [255, 223, 191, 127, 63, 31, 0]   # the greys that gamma1 to gamma7 set
chips:
  - chip: lp6299
    address: 0x74           # 0x75 with the Addr pin high
    board:                  # the chip cannot tell these, and codes have no volts without them
      avdd: 16.5 V
      vref: 16 V
      r1: 100k              # the VCOM divider, from AVDD...
      r2: 100k              # ...to ground
      rset: 12k
    voltages:
      vcom: 6.6 V           # a starting point; each unit is trimmed by calibrate-vcom
      # The BANK pin chooses between the two ladders.
      gamma: [15.6, 14.1, 12.9, 12.0, 11.1, 9.9, 8.5, 7.7, 6.2, 5.0, 4.1, 3.2, 2.0, 0.4]
      gamma_b: [15.6, 13.8, 12.6, 11.7, 10.8, 9.7, 8.5, 7.7, 6.4, 5.3, 4.4, 3.5, 2.3, 0.4]
    limits:
      vcom: {min: 5.5 V, max: 7.8 V}
      gamma: {min: 0.2 V, max: 15.8 V}
