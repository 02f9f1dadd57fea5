format: 1
chip: rt5081
part: RT5081
like: mt6370
sources: [Linux]
identity:
  - {bits: "0x00[7:4]", is: [0x8, 0xa]}
