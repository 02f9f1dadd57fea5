# An example, and no real panel's values. Take yours from the panel's specification.
format: 1
panel: Example 32-inch TV panel
optics:
  gamma:                    # for calibrate-gamma
    target: 2.2
    levels: [255, 223, 191, 127, 63, 31, 0]   # the greys that gamma1 to gamma7 set
chips:
  - chip: lp6281h
    voltages:
      avdd: 16.8 V
      vbk: 3.3 V
      havdd: 8.4 V
      vgh: 28 V
      vgh_cold: 32 V
      vgl: -10 V            # at or below vss, which is made from it
      vss: -6.25 V
      vcom_min: 5.25 V      # VCOM has 128 steps across this window
      vcom_max: 8.4 V
      vcom: 6.8 V           # a starting point; each unit is trimmed by calibrate-vcom
      gamma: [16.2, 14.6, 13.4, 12.4, 11.5, 10.3, 8.8, 8.0, 6.4, 5.2, 4.3, 3.3, 2.1, 0.5]
      xon_threshold: 8 V
    sequence:
      vgl_delay: 5 ms
      vss_delay: 2 ms
      avdd_delay: 10 ms
      avdd_soft_start: 20 ms
      vgh_delay: 4 ms
      vcom_delay: 30 ms
    options:
      mode: tv                        # 12 V input; monitor is for 5 V
      switching_frequency: 750 kHz
      havdd_source: register          # otherwise HAVDD is the mean of gamma 7 and 8
      temperature_compensation: on    # lets VGH rise to vgh_cold
      outputs: on                     # off at the factory, and a burn stores it
    limits:
      avdd: {max: 17.5 V}
      vgh: {max: 34 V}                # holds for vgh_cold too
      vgl: {min: -12 V}
      vcom: {min: 5.5 V, max: 8 V}
