format: 1
chips:
  - chip: max25222c
    voltages: {vcom: -1, vcom_cold: -1.09, vcom_warm: -0.98, vcom_hot: -0.91}
    options: {parity: on, auto_refresh: off, temperature_compensation: yes}
