format: 1
panel: 15.6-inch notebook panel
chips:
  - chip: bm81028
    voltages: {avdd: 10.5 V, vgh: 18 V, vgl: -6 V, havdd: 5.25 V}
    sequence: {delay2: 30 ms}
    options: {switching_frequency: 1200 kHz}
    limits:
      vgh: {max: 20 V}
      vcom: {min: 2 V, max: 4.5 V}
  - chip: lp6299
    address: 0x74
    board: {avdd: 10.5 V, vref: 10.2 V, r1: 100k, r2: 100k, rset: 10k}
    voltages:
      gamma: [9.9, 8.9, 8.2, 7.6, 7.0, 6.3, 5.4, 5.1, 4.2, 3.5, 2.9, 2.3, 1.6, 0.4]
