format: 1
chips:
  - &buffer
    chip: LP6299
    board: &board {vref: "10,2 V"}
    voltages: {gamma1: 9900mV, gamma-b2: "code:0x22"}
  - {<<: *buffer, address: 0x75, board: *board, limits: {gamma: {min: 0.2, max: 10}}}
