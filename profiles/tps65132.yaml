# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 5.5-inch phone panel
chips:
  - chip: tps65132
    voltages:
      vpos: 5.5 V
      vneg: -5.5 V
    options:
      vpos_discharge: on
      vneg_discharge: on
      load_current: 80mA
    limits:
      vpos: {min: 4.5 V, max: 5.8 V}
      vneg: {min: -5.8 V, max: -4.5 V}
