format: 1
chip: ktz8866
part: KTZ8866
like: lm36274
sources: [Linux, Android vendors' kernels]
identity:
  - {bits: "0x01[1:0]", is: [2]}
examples:
  - bytes: {0x09: 0x9f, 0x0c: 0x30, 0x0d: 0x28, 0x0e: 0x28}
    means: {vpos: 6 V, vneg: -6 V, outputs: on}
