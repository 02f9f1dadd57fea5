# The live settings, from pmicctl dump
format: 1
panel: "Example 10.25-inch instrument cluster"
chips:
  - chip: max25222
    address: 0x21
    board:
      ntc: {-30 C: 113 kohm, 25 C: 10 kohm, 60 C: 3 kohm, 85 C: 1.5 kohm}
      rref: 2.4 kohm
    voltages:
      avdd: 6.2 V
      vgon: 16 V
      vgoff: -11 V
      vcom: -1.0011 V
      vcom_min: -1.6021 V
      vcom_max: -0.3932 V
      vcom_cold_shift: -0.0888 V
      vcom_warm_shift: 0.0205 V
      vcom_hot_shift: 0.0683 V
    sequence:
      order: 1
      delay1: 5 ms
      delay2: 10 ms
      delay3: 10 ms
    options:
      outputs: off
      parity: off
      auto_refresh: off
      switching_frequency: 2.1 MHz
      spread_spectrum: on
      two_stage_pump: off
      fault_delay: 30 ms
      fault_retry: fast
      temperature_compensation: on
      temperature_sensor: external
      temp_cold: -28.2 C
      temp_room: 25.2 C
      temp_warm: 59.9 C
      temp_hot: 85 C
      hvinp_ov_mask: off
      avdd_uv_mask: off
      navdd_ov_mask: off
      navdd_uv_mask: off
      vgon_ov_mask: off
      vgon_uv_mask: off
      vgoff_ov_mask: off
      vgoff_uv_mask: off
      parity_error_mask: off
      vin_uvlo_mask: off
      hvinp_uv_mask: off
      vcom_fault_mask: off
      thermal_warning_mask: on
    limits:
      avdd: {max: 6.5 V}
      vgon: {max: 18 V}
      vgoff: {min: -13 V}
      vcom: {min: -1.6 V, max: -0.4 V}
