# Every key of format 1. It is no real chip. Later releases must read this file unchanged.
format: 1
chip: demo1
part: DEMO1
summary: Notebook panel supply
sources: [Datasheet rev. 2, section 7]
tried: [read]
addresses: [0x23, 0x24]
bursts: false
registers:
  0x02-0x0a: stored
  0x0b: {kind: stored, always_zero: 0x80, write_zero: 0x40, read_only: 0x20, other_bits: 0x10}
  0x0c: unused
  0x0d: live
  0x0e: stored
  0x10-0x12: status
  0x13: clears
identity:
  - {bits: "0x10[7:4]", is: [0xa, 0xb]}
  - {bits: "0x11[7:6]", is_not: [0], as_on: DEMO0}
board:
  vref: {min: 2 V, max: 18 V, help: Voltage on VREF}
  burn_wait: {min: 120 ms, max: 1 s}
voltages:
  avdd:
    {bits: "0x05[5:0]", from: 4 V, step: 50 mV, last: 0x3c, default: 0x28, help: Source supply}
  avee: {mirrors: avdd}
  vgl:
    bits: "0x06[4:0]"
    default: 0
    runs: [{codes: 0-15, from: -5 V, step: -200 mV}, {codes: 16-31, from: -8.5 V, step: -500 mV}]
  vgh:
    bits: "0x07[4:0]"
    default: 8
    by: vgh_range
    scales: [{from: 10 V, step: 1 V, last: 0x14}, {from: 6 V, step: 200 mV, last: 0x14}]
  gma1: {bits: "0x0e[5:0]", base: avdd, from: 0 V, step: -20 mV, default: 0}
  vcom: {bits: "0x09[0] 0x08[7:0]", between: [0 V, vref], first: 0, of: 512, default: 0x80}
  uvlo:
    {bits: "0x0b[1:0]", values: {0: 2.5 V, 1: 2 V, 2-3: 3 V}, unordered: true, measured: false,
     default: 0}
sequence:
  vgh_soft_start: {bits: "0x0a[1:0]", values: [4 ms, 6 ms, 8 ms, 12 ms], default: 0}
options:
  vgh_range: {bits: "0x03[7]", words: [high, low], default: 0}
  vgh_enable: {bits: "0x02[2]", switch: normal, starts: true, default: 1}
  outputs: {bits: "0x0d[0]", switch: inverted, default: 0}
status:
  ready: {bits: "0x11[0]", words: [no, yes], power_good: true}
  temperature: {bits: "0x12[7:0]", from: 0 C, step: 1 C, signed: true}
faults:
  vgh_uv: {bits: "0x10[1]", rail: vgh, meaning: VGH is low}
  hot: {bits: "0x13[3:0]", is: 5, meaning: too hot, recovery: let it cool}
enable: {role: gates, start: 10 ms, off: 50 ms}
before_read: [{reg: 0x00, write: [0x65, 0x9a]}]
before_write: [{reg: 0x00, write: [0x65, 0x9a]}, {reg: 0x21, write: 0x4c, for: 0x03}]
after_write: [{reg: 0x21, write: 0x00, for: 0x03}]
memory:
  store: [{wait: 2 ms}, {reg: 0xff, write: 0x80}, {wait: 120 ms}]
  show_stored: [{reg: 0xff, write: 0x01}, {wait: 10 ms}]
  show_live: [{reg: 0xff, write: 0x00}]
  canary: vgh_soft_start
  write_protect: true
examples:
  - {bytes: {0x05: 0x28, 0x0e: 0x0a}, means: {avdd: 6 V, gma1: 5.8 V}}
  - {bytes: {0x08: 0x00, 0x09: 0x01}, board: {vref: 10 V}, means: {vcom: 5 V}}
