# An example, and no real panel's values. Take yours from the panel's specification.
# One chip makes the supplies, and the other the gamma ladder. Both are checked before either is
# written; --chip picks one.
format: 1
panel: Example 15.6-inch notebook panel
chips:
  - chip: bm81028
    voltages:
      avdd: 10.5 V
      havdd: 5.25 V
      vgh: 18 V
      vgl: -6 V
      # vcom is left out, so each unit keeps its trim.
    sequence:
      delay2: 25 ms
    limits:
      vgh: {max: 20 V}
      vcom: {min: 2 V, max: 4.5 V}

  - chip: lp6299
    address: 0x74
    board:
      avdd: 10.5 V          # keep this equal to the avdd above
      vref: 10.2 V
    voltages:
      gamma: [9.9, 8.9, 8.2, 7.6, 7.0, 6.3, 5.4, 5.1, 4.2, 3.5, 2.9, 2.3, 1.6, 0.4]
