pmicctl-profile(5)

# NAME

pmicctl-profile - a panel's voltages, timing and limits

# DESCRIPTION

A profile is a YAML file that says what the chips of one panel should hold. It
never runs a command.

```
format: 1
panel: 15.6-inch notebook panel
revision: B
optics:
  inversion: dot
  gamma: {target: 2.2, levels: [255, 223, 191, 127, 63, 31, 0]}
chips:
  - chip: bm81028
    voltages: {avdd: 10.5 V, vgh: 18 V, vgl: -6 V}
    sequence: {delay2: 30 ms, delay3: 10 ms}
    options: {switching_frequency: 1200 kHz}
    limits:
      avdd: {min: 10.2 V, max: 10.8 V, absolute: 13 V}
      vgh: {min: 16 V, typ: 18 V, max: 20 V}
      vgh - vgl: {max: 26 V}
      vcom: {min: 2 V, max: 4.5 V}
      power_on:
        - {first: vgl, then: vgh}
  - chip: lp6299
    address: 0x74
    board: {vref: 10.2 V}
    voltages:
      gamma: [9.9, 8.9, 8.2, 7.6, 7.0, 6.3, 5.4,
              5.1, 4.2, 3.5, 2.9, 2.3, 1.6, 0.4]
```

*A setting that is left out keeps the chip's code.* That is how a unit's trimmed
VCOM survives. Its voltage can still move when it is a fraction of another rail. The
output then says so, and its limit still holds. A command that uses no bus, such as
*check*, takes the factory's value for it and marks it as a default.

Unknown and duplicate keys are errors. The errors of a file are reported in one
run, up to 50, as _FILE_:_LINE_:_COLUMN_. Every chip is validated before any is
written.

# KEYS

*format*
	Required; 1. Later releases read every earlier format.

*panel*
	The panel's name, for pictures, exports and the burn log.

*revision*
	Free text, for the log and reports.

*optics*
	What calibration must know of the glass. *inversion* is *frame*, *row*,
	*column*, *dot*, *2-dot*, *1+2-line* or *horizontal-2-dot*. *gamma* has three keys:

	- *levels* gives the grey that each pair of references sets. The first is for
	  *gamma1* and *gamma14*, the second for *gamma2* and *gamma13*, and so on.
	- *bits* is the depth of those greys. It is 8 unless given.
	- *target* is the wanted curve: an exponent such as 2.2, *srgb*, *bt1886* or *gsdf*.

*production*
	What *program* and *station* do to each unit; see below.

*chips*
	A list of up to 8 entries, which must not share an address. An entry has the
	keys below, of which only *chip* is required.

*chip*, *address*
	As for *--chip* and *--address* in *pmicctl*(1). The path of a chip file
	starts from the profile's folder.

*voltages*, *sequence*, *options*
	Settings, each under the section in which *pmicctl describe* lists it. VALUES
	in *pmicctl*(1) gives their spellings. A list such as *gamma: [...]* is short
	for *gamma1*, *gamma2* and so on, and must give every channel. It may be pasted from a
	spreadsheet's row, or from a column with each line indented. The names of panel
	sheets work too; see VALUES in *pmicctl*(1).

*board*
	What the chip cannot tell: supplies, resistors, a thermistor, or a longer or
	shorter *burn_wait*. A setting whose volts depend on a missing board value
	can still be given as a code.

*registers*
	Bytes, for their bits that no setting holds; see REGISTERS.

*limits*
	The panel's own ratings; see below.

# REGISTERS

Some bits of a chip are in no setting: a maker's dummy bytes, or fields whose
meaning is not known. *registers* gives them their values, so that a copy of a
chip loses nothing. *dump* and *import* write an entry for each register in which
such bits are not the factory's. You will rarely write one by hand.

```
  - chip: tps65132
    registers: {0x02: 0x95, 0x03: 0x18}
```

Each key is a register and each value is a whole byte, both in hex. A key may
also be the maker's name for the register, where *pmicctl-chips*(7) lists names.

Only the bits that no setting holds are taken from the byte. So *registers*
cannot change a setting or a checksum. These are errors: a byte with a command
bit set, a register that cannot be written, and a register that has no such bits.

*apply*, *program*, *burn-mtp*, *export*, *verify* and *diff* all use the entries.
A register that is left out keeps the chip's bits. The exception is the repair of
an erased chip, which gives them their factory values.

# LIMITS

Every command obeys the limits, and no option lifts them from a value that is asked for.
A limit that the chip could never break gets a warning. Most often it has lost its sign,
or is in the wrong unit.

_NAME_: *{min:* _LEAST_*, typ:* _USUAL_*, max:* _MOST_*}*
	For any setting or list that has numbers; each key may be left out. *typ* must
	lie between the others, and sets nothing. They are signed, so on a negative rail
	*min* is the one further from 0 V.

	The limits apply to the value after rounding. They also apply to what temperature
	compensation can make of the rail. If that depends on parts that the board may
	not have, such as a thermistor, breaking them gives only a warning.

_RAIL_: *{..., absolute:* _RATING_*}*
	The absolute maximum rating on the panel's sheet, with the rail's sign. While a
	unit starts from its stored values, the rail may lie anywhere from 0 V to there.
	That lets a new chip start at its factory value, as in
	*pavdd: {min: 5.8 V, max: 6.2 V, absolute: 7 V}* for an RTQ6749, which comes with
	6.7 V. Whatever is asked for or burned must still keep *min* and *max*.

_RAIL_ *-* _RAIL_: ...
	The same for the difference of two rails of one chip.

*power_on*, *power_off*
	Lists of *{first:* _RAIL_*, then:* _RAIL_*, min:* _TIME_*, max:* _TIME_*}*. The times
	run from the end of the first rail's ramp to the start of the other's. *min* is 0
	unless given. If VGL must rise before VGH, then VGH may not be on while VGL is
	switched off. *pmicctl sequence* draws these limits. A note says when one is met
	only by timing that pmicctl assumes.

A change may take several writes. pmicctl orders them so that the limits hold after each
one. If no order does, the change is refused while the outputs are on.

# PRODUCTION

This is the recipe that *pmicctl program* and *pmicctl station* follow. It stands in
the profile so that the hash in each unit's record covers it. Every key may be left
out. An option comes before the key of the same meaning, and the record then lists
it under *overrides*.

```
production:
  serial: "SN[0-9]{6}"
  calibrate: [vcom, gamma]
  max_flicker: 3
  gamma_tolerance: 3
  settle: 200 ms
```

*serial*
	A POSIX extended regular expression that the whole serial number must match.
	A unit with no serial number, or with another kind, is not powered. Write a
	digit as *[0-9]*, since POSIX has no *\\d*.

*calibrate*
	What to trim before the burn: *vcom*, *gamma* or both. The option is
	*--calibrate*, and *--calibrate none* trims nothing.

*max_flicker*
	A unit with more flicker than this fails. It is on the meter's own scale, and
	needs *vcom* under *calibrate*. The option is *--max-flicker*.

*gamma_tolerance*
	How far each grey may be from its target luminance, in percent. It needs *gamma*
	under *calibrate*. The option is *--tolerance*.

*settle*
	The wait before each reading. The option is *--settle*.

*ask*
	Up to 8 settings for which each unit has its own value, as in *ask: [vcom]* for
	an e-paper panel. *station* reads each from a line of its own, after the serial
	number. *program* needs each as _NAME_*=*_VALUE_. The limits hold for them too.

# HOW FILES ARE READ

This holds for rig files too.

A file may be UTF-8 or UTF-16, with or without a byte-order mark, and with any
line ending. Comments may be in any code page. Tabs on blank lines, upper case,
decimal commas, no-break spaces, a typographic minus, anchors and merge keys are
understood.

What is ambiguous is an error that gives the line and the cause: tab indentation,
a decimal comma inside brackets as in *{max: 18,4}*, a full-width colon, a second
document, a tag, or bytes outside a comment that are not UTF-8.

A file may have 1 MiB, 32 levels, and 100,000 keys and values, counting all that
aliases repeat.

# EDITORS

The JSON Schema that is installed with pmicctl lets an editor complete and check
profiles. With the YAML language server, start the file with:

```
# yaml-language-server: $schema=/usr/share/pmicctl/profile.schema.json
```

# SEE ALSO

*pmicctl*(1), *pmicctl-chips*(7), *pmicctl-rig*(5)
