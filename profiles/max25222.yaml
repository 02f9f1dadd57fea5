# An example, and no real panel's values. Take yours from the panel's specification.
# The chip can be burned six times in all, and needs 8.5 V on VPROG for each.
format: 1
panel: Example 10.25-inch instrument cluster
chips:
  - chip: max25222          # max25222c for the part that starts by itself
    board:                  # the thermistor network, which turns degrees into ADC codes
      ntc: {-30: 113k, 25: 10k, 60: 3k, 85: 1.5k}
      rref: 2.4k
    voltages:
      avdd: 6.2 V           # NAVDD mirrors it
      vgon: 16 V
      vgoff: -11 V
      vcom: -1 V            # at 25 C; each unit is trimmed by calibrate-vcom
      vcom_min: -1.6 V      # the chip refuses a VCOM outside this window
      vcom_max: -0.4 V
      # Shifts move with a trimmed vcom. vcom_cold, vcom_warm and vcom_hot take plain volts instead.
      vcom_cold_shift: -89 mV
      vcom_warm_shift: 20 mV
      vcom_hot_shift: 68 mV
    sequence:
      order: 1              # AVDD, NAVDD, VGOFF, then VGON with VCOM
      delay1: 5 ms
      delay2: 10 ms
      delay3: 10 ms
    options:
      switching_frequency: 2.1 MHz
      spread_spectrum: on
      fault_delay: 30 ms
      temperature_compensation: on
      temp_cold: -30 C
      temp_room: 25 C
      temp_warm: 60 C
      temp_hot: 85 C
    limits:
      avdd: {max: 6.5 V}
      vgon: {max: 18 V}
      vgoff: {min: -13 V}
      vcom: {min: -1.6 V, max: -0.4 V}    # holds along the whole curve
