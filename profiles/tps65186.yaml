# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 6-inch e-paper panel
chips:
  - chip: tps65186
    voltages:
      vcom: -2.3 V          # each panel has its own, printed on its cable
    limits:
      vcom: {min: -3.5 V, max: -0.5 V}
