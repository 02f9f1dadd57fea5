# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 10.3-inch e-paper panel
chips:
  - chip: tps65185
    voltages:
      vcom: -1.43 V         # each panel has its own, printed on its cable
      # A burn stores only vcom. The rest is lost when WAKEUP falls.
      vpos: 15 V
    sequence:
      vee_strobe: 1
      vneg_strobe: 2
      vpos_strobe: 3
      vddh_strobe: 4
    limits:
      vcom: {min: -3.5 V, max: -0.5 V}
