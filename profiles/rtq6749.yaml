# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 12.3-inch dashboard panel
chips:
  - chip: rtq6749
    board:
      vin: 3.3 V            # lets pavdd be checked against the input
    voltages:
      pavdd: 6.2 V
      navdd: -6.2 V
      vgh: 17 V
      vgl: -11 V
      vcom: -1.2 V          # a starting point; each unit is trimmed by calibrate-vcom
    sequence:
      pavdd_delay: 5 ms
      navdd_delay: 25 ms
      vgl_delay: 10 ms      # the internal pump wants VGL up before NAVDD
      vgh_delay: 35 ms
      vcom_delay: 30 ms
      vgh_off_delay: 2 ms
      vgl_off_delay: 4 ms
      navdd_off_delay: 6 ms
      pavdd_off_delay: 8 ms
    options:
      switching_frequency: 2.2 MHz
      spread_spectrum: 3%
      vgh_discharge: on
    limits:                 # the panel's own ratings; every command obeys them
      vgh: {max: 20 V}
      vgl: {min: -12 V}
      vcom: {min: -2 V, max: -0.2 V}
