pmicctl-chip(5)

# NAME

pmicctl-chip - describe a power chip to pmicctl in a file

# DESCRIPTION

A chip file gives *pmicctl*(1) a new chip, with no C and no rebuild. It is YAML.
It lists the chip's registers, says what their codes mean, and gives the steps
that store them. It is data only, and never runs a command.

A chip file suits a chip with 8-bit registers behind one I2C address. It cannot
describe 16-bit words, a chip with no register pointer, or a second address. On
such chips an ordinary read or write can be a burn, so they need a back end in
C. So do checksums, a count of burns, a programming voltage, rules between rails
and the timeline of *sequence show*.

*A wrong file can destroy a panel.* pmicctl checks that a file agrees with
itself and with its examples. Only you can check it against the datasheet.

# A FIRST FILE

Save this as _demo1.yaml_. It describes no real chip.

```
format: 1
chip: demo1
part: DEMO1
summary: Notebook panel supply
sources: ["Datasheet rev. 2, section 7"]
addresses: [0x23]
registers:
  0x02-0x06: stored
  0x10: status
voltages:
  avdd: {bits: "0x03[5:0]", from: 4 V, step: 50 mV, last: 0x3c, default: 0x28}
  vgl: {bits: "0x04[4:0]", from: -5 V, step: -200 mV, default: 5}
  vcom: {bits: "0x05[7:0]", between: [0 V, avdd], of: 256, default: 0x70}
sequence:
  soft_start: {bits: "0x06[1:0]", values: [4 ms, 6 ms, 8 ms, 12 ms], default: 1}
options:
  vgl_enable: {bits: "0x02[2]", switch: normal, starts: true, default: 1}
faults:
  avdd_uv: {bits: "0x10[1]", rail: avdd, meaning: AVDD is low}
memory:
  store: [{reg: 0xff, write: 0x80}, {wait: 120 ms}]
  show_stored: [{reg: 0xff, write: 0x01}, {wait: 10 ms}]
  show_live: [{reg: 0xff, write: 0x00}]
  canary: soft_start
examples:
  - {bytes: {0x03: 0x28, 0x05: 0x80}, means: {avdd: 6 V, vcom: 3 V}}
  - {bytes: {0x04: 0x1f, 0x06: 0x03}, means: {vgl: -11.2 V, soft_start: 12 ms}}
```

Check it, and rehearse on the simulator:

```
$ pmicctl check demo1.yaml
...
The chip file is valid. Compare this table with the datasheet.
$ export PMICCTL_BUS=sim:board.json
$ pmicctl -c demo1.yaml write avdd=6.5
...
$ pmicctl -c demo1.yaml dump > panel.yaml
$ pmicctl burn-mtp panel.yaml --yes
...
$ pmicctl sim board.json power-cycle
$ pmicctl -p panel.yaml read --value avdd
6.5
```

*pmicctl describe tps65132 --source* prints a real file to start from. *pmicctl
describe* lists the others. Give your copy a new name under *chip*.

Then go to a real board, with no panel attached:

. *read* it, and compare the values with a voltmeter.
. Run *measure --sweep*, which moves each rail a few codes while you measure it.
. Burn one chip, cycle its power, and *verify* it.
. Record under *tried* what has worked.

The simulator's model is made from your file, so it cannot catch the file's own
mistakes. *measure --sweep* on a real board can: it shows a wrong step, bit or
register.

# NAMING THE FILE

Give the file's path wherever a chip is named: in *--chip*, after *describe* or
*init*, or under *chip* in a profile. A path has a / in it, or ends in _.yaml_ or
_.yml_. In a profile it starts from the profile's folder. *dump*, *init* and *import*
write the path as you gave it, so save their output in the current folder.

Or put the file in a folder that *PMICCTL_CHIPS* lists, with colons between the
folders, and call it _NAME.yaml_. Then _NAME_ works like the name of a built-in
chip, and *describe*, *detect* and the shell's completion know it. A bad file in such
a folder stops only its own chip.

A file never replaces a built-in chip. The log records the SHA-256 of the file.
The hash also covers your files named by *like*.

# SPELLING

- A number is decimal, or hex with 0x. Codes and registers are numbers.
- A value has its unit: V, s, Hz, ohm, C or %, with any usual prefix. A negative
  rail has negative values.
- A name has up to 31 small letters, digits and \_, and starts with a letter.
- Bits are written "0x05[5:0]" or "0x05[7]", in quotes. A code in two places has
  its more significant part first: "0x09[0] 0x08[7:0]".
- Inside [ ] or { }, text that has a comma or a colon needs quotes.

# THE CHIP

*format*
	1. Required.

*chip*, *part*, *summary*
	The name that users type, the maker's part number, and one line about it.
	Required.

*addresses*
	A list of up to eight 7-bit addresses. The first is the default. Required. If
	the datasheet gives the 8-bit form, such as 46h to write and 47h to read, halve
	it.

*sources*
	A list of the documents that the file follows.

*tried*
	A list of what has worked on silicon: any of *read*, *write* and *store*. *describe*
	and the question before a burn show it.

*bursts*
	*false* sends and reads one register a transfer. The default is *true*, which needs
	a chip whose register pointer advances by itself.

*like*
	The name or path of another chip file to start from; see *VARIANTS*.

# REGISTERS

*registers* is required. It gives each register, or range such as 0x02-0x0e, a
kind. A register that is not listed is never read, and only a step writes to it.

*stored*
	It takes writes, and a store copies it to the memory. This needs *memory*.

*live*
	It takes writes, and loses them at power-off.

*status*
	It is read-only: an ID, faults or a temperature.

*clears*
	Reading it clears it. It holds only faults, and is read only to get those.

*unused*
	A read of its neighbours may cross it. It is never written.

Bits that no setting holds are written back as they were read. *dump* carries them
under a profile's *registers*. To say more about them, give a map of *kind* and any
of these bit masks:

```
registers:
  0x03: {kind: stored, always_zero: 0x80, other_bits: 0x10}
```

*always_zero*
	Bits that read 0 on this part. A chip that has them set is taken for another
	part. This is the best guard for a chip with no ID.

*write_zero*
	Bits that start something, such as a reset. They are always written as 0.

*read_only*
	Bits that ignore writes. Faults and *status* settings may lie there.

*other_bits*
	The factory contents of the bits that no setting holds. *export* and the
	simulator use them. The default is 0.

# SETTINGS

Settings stand under *voltages*, *sequence* (times), *options* (all else that can be
set) and *status* (read-only). A chip has at most 80. Each has *bits*, one of the
*SCALES* below, and any of these:

*help*
	One line for *describe*.

*default*
	The *code* that the chip has from the factory, and not its value. So *default: 6*
	is code 6, and not 6 V. Leave it out if no source gives it. *export* and the repair
	of an erased chip then need a value from the profile.

*starts: true*
	For a switch that starts an output. It is turned on after all other changes, and
	off before them.

*measured: false*
	For a voltage that no pin gives, such as a threshold. *measure* skips it.

*power_good: true*
	For a bit under *status* that is 1 while the outputs are on and sound.

Some names have a meaning to pmicctl:

*vcom*
	The voltage that *calibrate-vcom* trims.

*gamma1*, *gamma2*, ...
	The references that *calibrate-gamma* trims, from the highest voltage down. It
	needs an even number from 6 to 32, listed together and all on one scale. A
	profile can give any numbered settings as one list.

*outputs*
	The switch for all rails, which *sequence on* and *off* move.

_RAIL_\_enable
	The switch of one rail. While it is off, the rail is taken to be at 0 V.

Name the source supplies *avdd* and *avee*, *pavdd* and *navdd*, or *vpos* and *vneg*.
Name the gate supplies *vgh* and *vgl*. pmicctl then also takes the names of panel
sheets, such as VSP and VON.

# SCALES

A scale says what each code means. pmicctl never writes a code that has no
meaning, and shows it as undefined. A scale's values must only rise or only fall.

## Even steps

```
avdd: {bits: "0x05[5:0]", from: 4 V, step: 50 mV, last: 0x3c}
```

Code 0 is *from*, and each code adds *step*. *last* is the highest code; the default
is the highest that fits the bits. With *signed: true* the code is in two's
complement.

## Runs of steps

```
vgl:
  bits: "0x06[4:0]"
  runs:
    - {codes: 2-15, from: -5 V, step: -200 mV}
    - {codes: 16-27, from: -8.5 V, step: -500 mV}
    - {codes: 28-31, from: -14 V, step: 0 V}
```

In each run, *from* is the value of the run's first code. Use runs also for a scale
that does not start at code 0. A step of 0 describes codes that saturate.

## A table

```
soft_start: {bits: "0x0a[1:0]", values: [4 ms, 6 ms, 8 ms, 12 ms]}
vdd: {bits: "0x0b[2:0]", values: {0-1: 1.2 V, 2: 1.8 V, 5: 3.3 V}}
```

A list gives codes 0, 1 and so on. A map gives codes, or ranges of them. If the
datasheet's table or runs really go up and down, add *unordered: true*.

## Words and switches

```
limit: {bits: "0x03[6:5]", words: [1A, 1.5A, 2A, off]}
discharge: {bits: "0x03[1]", switch: normal}
```

*words* is a list or a map too, for codes up to 31. A word has no spaces. Use words
for any unit that pmicctl lacks, such as amperes. A *switch* is one bit. With
*normal* 1 is on, and with *inverted* 0 is on.

## An offset from another voltage

```
gamma1: {bits: "0x0e[5:0]", base: avdd, from: 0 V, step: -20 mV}
```

The value is base + from + step × code. *base* names a setting or a board value.

## A fraction between two voltages

```
vcom: {bits: "0x08[7:0]", between: [0 V, vref], first: 1, of: 256}
```

The value is low + (high - low) × (first + code) / of. Each end of *between* is a
voltage, a setting or a board value. *first* is 0 unless given, and *last* may give
the highest code.

## A range that another bit chooses

```
vgh:
  bits: "0x07[4:0]"
  by: vgh_range
  scales: [{from: 10 V, step: 1 V}, {from: 6 V, step: 200 mV}]
```

*by* names a one-bit setting that has words or is a switch. The first scale holds
while that bit is 0, and the second while it is 1.

## A rail that follows another

```
vneg: {mirrors: vpos}
```

It has no bits. Its voltage is the negative of the named rail's. It can be read,
measured and given limits.

# BOARD VALUES

```
board:
  vref: {min: 2 V, max: 18 V, help: Voltage on VREF}
```

These are voltages that the board decides and a scale depends on. A profile gives
them under its own *board*, between *min* and *max*. Until it does, the settings that
need them are shown and set as codes.

A time named *burn_wait* lets a profile change the wait after a store.

# IDENTITY

```
identity:
  - {bits: "0x10[7:4]", is: [0xa, 0xb]}
  - {bits: "0x04[1:0]", is_not: [1], as_on: AW37503}
```

pmicctl reads these bits before it changes a setting, and refuses a chip that
does not match. *is* lists the part's own codes. *is_not* lists those of another part
at the same address, and *as_on* names that part. Their registers must be listed
under *registers*.

*detect* is certain only of a chip that has *is*. It never looks for a chip that has
*before_read*, since it writes nothing.

# FAULTS

```
faults:
  vgh_uv: {bits: "0x10[1]", rail: vgh, meaning: VGH is low}
  thermal: {bits: "0x11[3:0]", is: 5, meaning: too hot, recovery: let it cool}
```

A fault stands while its *bits* are not zero. Where one field holds a fault number,
give each fault its number with *is*. *meaning* is required. *rail*, a word, and
*recovery* are free text for the report: a fault may be on a rail that has no setting.
A chip has at most 32 faults.

# STEPS

Commands are lists of up to 16 steps:

*{reg: 0xff, write: 0x80}*
	Write a byte, or a list of up to eight in one transfer. The register must not be
	*stored* or *live*, since the step would undo its settings.

*{wait: 120 ms}*
	Keep the bus quiet, for up to 10 s.

*{reg: 0x04, set: 0x40}*
	Write a register's present byte with these bits set. Use it for a command bit
	in a register that also holds settings. Only for *store* and *show_stored*.

*{rewrite: 0x00}*
	Write a stored register's present byte again. Use it for a chip that stores
	each write while a mode is on. Only for *store*. An earlier step must turn that
	mode on, and *before_write* must turn it off.

*before_read*, *before_write* and *after_write* are steps that go with each transfer
of registers, such as a key or a page selector. They are not sent around the steps
of *memory*, so repeat the key there. A write step with *for* goes only with
transfers that include that register.

```
before_read: [{reg: 0x00, write: [0x65, 0x9a]}]
before_write: [{reg: 0x21, write: 0x4c, for: 0x03}]
after_write: [{reg: 0x21, write: 0x00, for: 0x03}]
```

# MEMORY

Leave *memory* out for a chip that stores nothing. *burn-mtp* then exits 6, *export*
gives the bytes for your firmware, and *program* applies and checks with no burn.

*store*
	The steps that copy every *stored* register to the memory. Required. A wait must
	follow the write: give the datasheet's longest programming time.

*show_stored*
	The steps after which reads give the stored copy.

*show_live*
	The steps after which reads give the live registers again. Leave it out if
	*show_stored* loads the memory into the live registers.

*canary*
	The name of a harmless stored setting, such as a soft start or a discharge
	switch. pmicctl moves it by a code or two for a moment, to prove that it is reading
	the memory and not the live registers.

*write_protect: true*
	The chip has a pin that blocks a store. A burn releases the rig's *write_protect*.

A burn counts only once it has been read back from the memory. With *show_stored*
and a *canary*, that needs no wiring. Otherwise pmicctl restarts the chip, by the
rig's *supply* pin. The *enable* pin can do the restart if its role is *wakes* or
*starts* and the file names a *canary*. See *pmicctl-rig*(5).

A file with registers and a store but no settings is valid. Its chip can be
dumped, compared and cloned.

# THE ENABLE PIN

```
enable: {role: starts, start: 10 ms, off: 20 ms}
```

This says what the rig's *enable* pin does to the chip. *start* is the time from
raising it until the chip is ready, and is required. *off* is how long it must stay
low for a restart. Leave that out if no source gives it, and 500 ms is used. *role*
is one of:

*gates*
	The outputs are off while it is low. The registers answer, and keep their values.

*wakes*
	The chip is silent while it is low, and loads its memory as it rises. The
	*outputs* setting then starts the rails.

*starts*
	As *wakes*, but the rails start at once, at their stored voltages.

# EXAMPLES

```
examples:
  - {bytes: {0x05: 0x28}, means: {avdd: 6 V}}
  - {bytes: {0x08: 0x7f}, board: {vref: 10 V}, means: {vcom: 5 V}}
```

Every load of the file turns each example's *bytes* into values, and its *means* back
into codes. Both must agree, voltages to within 5 mV. Give the bytes of all that
a value depends on, and under *board* any board value that it needs.

Copy examples from the datasheet's tables, and never work them out from your own
file. The first and last row of each table catch most slips. *check* names each
setting that has no example beyond its first code.

# VARIANTS

```
format: 1
chip: demo2
part: DEMO2
like: demo1.yaml
addresses: [0x24]
voltages:
  avdd: {last: 0x3f}
faults: null
```

Maps are merged key by key, so this *avdd* keeps its bits and its step. A list or a
single value replaces the earlier one, and *null* removes it. To change the kind of
a scale, set its old keys to *null*. To change part of a range of registers, set
the range to *null* and list its parts.

*chip*, *part*, *sources*, *tried* and *examples* are never inherited. A path starts from
this file's folder.

# CHECKS

Each load refuses a file with any of the following. It gives the file and line of
each error, exits 2, and does not open the bus.

- An unknown key, or a value of the wrong kind.
- Fields that overlap, or that lie outside the registers or in the wrong kind.
- A code that does not fit its bits, or a default that has no meaning.
- A name that refers to nothing, or references that form a circle.
- A scale that turns back.
- An example that does not hold.
- Steps by which an ordinary read or write would be a burn.

The limits on size and nesting are those of *pmicctl-profile*(5).

# FILES

_/usr/share/pmicctl/chip.schema.json_
	A JSON Schema for editors. It knows the keys; *pmicctl check* knows their meaning.

# SEE ALSO

*pmicctl*(1), *pmicctl-profile*(5), *pmicctl-rig*(5), *pmicctl-sim*(5), *pmicctl-chips*(7)
