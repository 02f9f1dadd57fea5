# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 13.3-inch notebook panel
chips:
  - chip: bm81028
    voltages:
      avdd: 10.5 V
      havdd: 5.25 V
      vgh: 20 V
      vgl: -6.5 V
      vcom: 3.1 V           # a starting point; each unit is trimmed by calibrate-vcom
      # From here on, the chip acts on a change only once it is burned and restarted.
      vdd1: 2.5 V
      vdd2: 1.2 V
    sequence:
      vdd_order: vdd2_first
      delay1: 2 ms
      delay2: 20 ms
      delay3: 4 ms
      discharge_time: 3 ms
    options:
      switching_frequency: 1200 kHz
    limits:
      avdd: {max: 11 V}
      vgh: {max: 22 V}
      vgl: {min: -8 V}
      vcom: {min: 2 V, max: 4.5 V}
