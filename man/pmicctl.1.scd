pmicctl(1)

# NAME

pmicctl - program the power chips of TFT-LCD panels over I2C

# SYNOPSIS

*pmicctl* [_OPTION_...] _COMMAND_ [_ARGUMENT_...]

# DESCRIPTION

*pmicctl* turns a panel's voltages and timing into register writes, reads them
back, trims VCOM and gamma against a meter, burns the result into non-volatile
memory and reads faults. The panel is described by a profile, see
*pmicctl-profile*(5), and a station's wiring by a rig file, see
*pmicctl-rig*(5). *pmicctl-chips*(7) covers the chips, none of which has been
tried on silicon.

Every change takes the same steps:

. Lock the bus, and check that the chip is the one named.
. Read the registers that matter, and work out the voltages that would result.
. Check those against the chip's rules and the profile's limits.
. Write only what differs, in an order in which no rail overshoots.
. Read it back. After a failure, put the old values back on every chip.

A live change is checked only against the rules and limits that it bears on. So if
VGH is already over its limit, you can still change VGL. All of them are checked
before the outputs go on and before a burn. They are also checked before anything
that loads the stored settings: a restart, clearing a fault, or turning
*auto_refresh* on.

A chip that does not look like the one named is refused, with exit status 4. The signs
are a wrong ID, a second port that does not answer, set bits that the chip has no use
for, several undefined codes, or nothing but zeros.

A chip that reads FFh everywhere exits 3, since an empty bus can read so too. If its
memory is erased, repair it with *burn-mtp --force* and a profile. Whatever the profile
leaves out gets its factory default.

Results go to standard output, and all else to standard error.

# COMMANDS

## Look at a board

*detect*
	With no bus, list the adapters; each is only asked what it can do. With a bus,
	name the known chips that it may hold, each with its evidence and the command
	to try next. A chip is _certain_ only on an ID, and otherwise _possible_. With
	none it exits 1; a chip whose enable pin is low may not answer. A chip whose
	memory is erased cannot be recognised, so a note gives its address and the
	command that repairs it.

	It reads only at the addresses of known chips, and skips any register that a read
	would clear. It moves no pin, and sends nothing but register numbers. A device
	with no registers, such as a PCF8574 at 0x20, takes such a number for data. Do
	not run *detect* on a bus that has one. It skips an address that a kernel driver
	owns, and needs *--force* on a computer's own SMBus.

*describe* [_CHIP_ [_NAME_...]]
	List the chips, or one chip's settings, board values and faults: all, or those
	named. It also says what has been tried on silicon.

*describe* _CHIP_ *--source*
	Print the chip's file, to start one of your own from; see *pmicctl-chip*(5). A
	back end in C has none.

*read* [*--mtp*] [*--value*] [_NAME_ | _0xREG_ | _0xREG-0xREG_]...
	Show settings in their units, or raw registers. With no argument, show every
	setting. A register may have the maker's name, such as VCOM1, here and in
	*write*; *pmicctl-chips*(7) lists those names. *--value* is for scripts: it prints
	one bare value a line, in the order asked. Numbers are in volts, milliseconds
	or degrees.

*fault-status* [*--watch*] [*--clear*]
	Name each fault with its rail, meaning and recovery, and show the chip's
	status registers. *--clear* then restarts the chip's outputs, and exits
	0 if no fault comes back. Outputs that are switched off stay off, and a note
	says so. *--watch* reads ten times a second, lets go of the
	bus in between, and prints each change with its UTC time. When interrupted it
	exits 1 if it has seen a fault.

*verify* [*--mtp*] _PROFILE_
	List the settings, and the profile's *registers*, in which the chips differ
	from a profile.

*measure* [_RAIL_...] [*--sweep*] [*--tolerance* _PERCENT_] [*--settle* _MS_]
	Compare the rails' pins with the registers. See *MEASURING THE RAILS*.

*dump* [*--mtp*] [*--format* *yaml* | *bin* | *ihex*]
	Print the chips as a profile, with the optics, board values and limits of
	*--profile*. Applying it to a new chip gives that chip the same bits. Where a
	value would not give the same code, the raw code is printed. Bits that no
	setting holds are printed under *registers*, unless they are the factory's. A
	code that the datasheet does not define is left out, with a warning.
	*bin* and *ihex* give one chip's image.

## Change its live settings

*apply* _PROFILE_
	Write a profile to the live registers.

*set-voltage* _RAIL_ _VOLTS_ | _RAIL_=_VOLTS_...
	Set rails, and show every other rail that moved with them. A negative number
	needs no *--*.

*write* _NAME_=_VALUE_... | _0xREG_=_0xBYTE_...
	Change live settings or raw registers. A raw write keeps the chip's checksum
	or parity, its rules and the limits. It sets the whole byte, including the bits
	that no setting holds, so give those the values that *read* shows if they are
	to stay. It refuses command, read-only and undocumented registers, and a byte
	that would set a command, read-only or reserved bit.

*sequence* [*show*] [*--svg* _FILE_]
	Draw the power-on and power-off timeline of the chip or, when there is no
	bus, of *--profile*, with the profile's limits on the order. A time that the
	datasheet's text does not settle is marked as assumed.

*sequence set* _NAME_=_VALUE_...
	Change delays, soft starts or the order.

*sequence on* | *off* | *cycle*
	Switch the outputs. *on* raises the rig's *enable* pin, and sets *outputs* on a
	chip that has that setting. It waits for the rails to rise, and then reads the
	faults or the power-good bits. *off* clears *outputs*. It lowers the pin only
	for a chip that has no *outputs*, since most chips are silent while it is low.

	A chip that is switched by the pin starts from its stored settings. *cycle*
	checks those first if it can read them. Otherwise they are checked once the chip
	runs, and it is switched off again if they break a rule or a limit.

## Calibrate

*calibrate-vcom* [*--meter* _COMMAND_] [*--from* _VOLTS_] [*--to* _VOLTS_] [*--settle* _MS_] [*--max-flicker* _N_] [*--svg* _FILE_]
	Find the VCOM with the least flicker. See *CALIBRATING VCOM*.

*calibrate-gamma* [*--target* _CURVE_] [*--tolerance* _PERCENT_] [*--bank* *a* | *b*] [*--meter* _COMMAND_] [*--settle* _MS_] [*--svg* _FILE_]
	Trim the gamma references to a luminance curve. See *CALIBRATING GAMMA*.

*pattern* *grey* _LEVEL_ | *flicker* _SCHEME_ [_LEVEL_]
	Show a test pattern on the rig's display until interrupted. A flicker pattern
	lights the sub-pixels that share a polarity, at a middle grey unless _LEVEL_ is
	given. *optics* in *pmicctl-profile*(5) lists the schemes.

## Burn, and answer for the lot

*program* _PROFILE_ [_NAME_*=*_VALUE_...] [*--calibrate* *vcom*[,*gamma*]] [*--max-flicker* _N_] [*--serial* _TEXT_] [*--rework*] [*--no-panel*]
	Take one unit from power-on to a burn, an inspection and power-off. See
	*PROGRAMMING A UNIT*.

*station* _PROFILE_ *--yes*
	Run a shift: read a serial number a line from standard input, and do for each
	what *program* does. See *RUNNING A STATION*.

*burn-mtp* [_PROFILE_] [*--only vcom*] [*--last-write*] [*--no-verify*]
	Store the live settings, with those of _PROFILE_ laid over them. See
	*BURNING*.

*report* _LOG_... [*--since* _TIME_] [*--until* _TIME_] [*--station* _NAME_] [*--serial* _TEXT_] [*--csv*] [*--svg* _FILE_]
	Show a lot's yield, cycle time and failures, and the spread and drift of its
	trims. With *--serial*, show one unit's history. *pmicctl-log*(5) explains the
	options, and how each figure is counted.

## Work on files, with no bus

*init* _CHIP_
	Print a short profile to start from: the main rails with their ranges, and
	limits and a *production* recipe to fill in. The values are the factory's. If
	a bus is named, they are read from the board instead. For a profile with every
	setting, use *dump*.

*check* _PROFILE_
	Validate a profile, and the rig file if one is given, with no bus. Show what
	it sets: as asked, as obtained and as register bytes.

*check* _CHIP_FILE_
	Validate a chip file, run its examples, and describe its chip.

*import* [*--as* _FORM_] [*--start* _REG_] _FILE_
	Print a dump, a table, a script or a capture as a profile. _FILE_ may be *-*.
	*--as* names its form, and *--start* the register of its first byte. A script
	whose writes depend on a condition is refused; import its trace. See
	*pmicctl-import*(5), and for a burn log *pmicctl-log*(5).

*diff* _A_ _B_
	List the settings whose codes differ, and the registers that differ in bits
	that no setting holds. Exit 1 if there is any. A difference in the limits,
	optics, board values or *production* recipe of two profiles gets a note, and
	does not change the exit status.

	Each file is a profile, or a file that *import* reads. A setting that a profile
	leaves out counts as the factory's. Settings whose volts differ only because
	another rail does are summed up in one line, here and in *verify*.

*export* _PROFILE_ *--format* *i2ctransfer* | *c* | *bin* | *ihex* [*--prefix* _WORD_]
	Print a shell script for *i2ctransfer*(8), a C table, or an image whose
	offset is the register. No bus is opened, and no store command is included.
	Bits that the profile does not set get the factory's values.

	The script and the table write each register that the profile sets or depends on.
	The image holds every register at the chip's main address.
	The script takes its bus from *--bus*, or else from its first argument, and
	reads nothing back. The table compiles by itself or as a header. Its names start
	with _WORD_, which is *pmic* unless given.

*sim* _FILE_ _ACTION_ [_ARGUMENT_]
	Act on a simulated board. See *pmicctl-sim*(5).

# OPTIONS

Options may stand before or after the command. It is an error to give one twice
with different values. A value that is empty or looks like an option is an error too,
since it most often comes from an unset shell variable. If a value really starts
with a dash, write it like *--serial=-x*.

*-b*, *--bus* _BUS_
	A number, a device node, an adapter's name, *sim* for a new simulated board,
	or *sim:*_FILE_ for one that persists. There is no default. The node is locked
	with *flock*(2), waiting up to 5 seconds.

*-c*, *--chip* _CHIP_
	The chip, in any case and with or without its ordering suffix, or the path of
	a chip file. With a profile of several chips it picks one.

*-a*, *--address* _ADDRESS_
	The 7-bit address, one of those that the chip can be strapped to. With a
	profile that has two of a kind it picks one.

*-p*, *--profile* _FILE_
	Give the command its chips, addresses, board values and limits. None of the
	profile's settings is written. If the command has a _PROFILE_ argument too, the
	limits of both files hold.

*--rig* _FILE_
	The station's wiring.

*--except* _NAME_
	With *apply*, *verify*, *program*, *burn-mtp* and *export*: treat a setting, or
	a list such as *gamma*, as left out of the profile. May be repeated.

*--mtp*
	Read the stored copy, and not the live registers. Meanwhile pmicctl moves one
	harmless live setting by a code or two, so that it can tell the two apart.

	Some chips show their memory only by loading it, or by a restart. *Their stored
	values are then on the outputs for a moment, whatever the limits say.* pmicctl
	puts the live settings back afterwards, on every chip that shares the *enable*
	pin, and tells you if they had changed.

*-n*, *--dry-run*
	Show the changes, and the transfers that would make them. No setting and no pin
	moves. So a dry run does not read faults that a read would clear, or a memory
	whose reading can move the outputs. On a chip with such a memory, *--mtp* exits 6.

*-y*, *--yes*
	Confirm a burn.

*--force*
	Go on although the chip's identity is in doubt, a kernel driver owns the
	address, or a fault stands. It never lifts a range, a rule or a limit.

*--log* _FILE_, *--serial* _TEXT_
	Record a burn, and the unit's serial number; see *pmicctl-log*(5). Every command
	drops blanks and a scanner's CR around the serial number. One that is not UTF-8
	exits 2, so convert it first, with *iconv*(1) for example.

*--svg* _FILE_
	Draw the picture in a file too. It overwrites only a file whose name ends in
	.svg.

*--json*
	Print one JSON object, for failures too. See *JSON*.

*--trace*
	Show every transfer in *i2ctransfer*(8) notation, and every wait and pin.

*-v*, *--verbose*
	List every setting. Without it, a command shows those that matter and counts
	the rest. JSON always has them all.

*-h*, *--help*, *-V*, *--version*
	Show the help of the program or of a command; show the version.

# VALUES

*18*, *18V*, *18 V*, *18.0v*, *18000mV* and *18,0 V* are one value, and a
typographic minus is a minus. A bare number is decimal, in volts, milliseconds
or degrees Celsius. *1,200 mV* is ambiguous and gets an error. Frequencies and
resistors are written like *1 MHz*, *1000kHz*, *100k* or *4k7*.

A switch takes *on* or *off*, *true* or *false*, *yes* or *no*; *on* means that
the function is active, whatever the polarity of its bit. *code:0x22* or
*code:34* gives any setting's raw code. Names ignore case, and *-* equals *\_*.

A rail also takes the names that panel sheets use, on any chip where they can
mean only one rail. A suffix or a number may follow, as in *avdd_enable*.

[[ *Type*
:[ *For the chip's*
|  AVDD, VSP
:  *avdd*, *pavdd* or *vpos*
|  AVEE, VSN
:  *navdd* or *vneg*
|  VGH, VON
:  *vgh*, *vgon* or *vddh*
|  VGL, VOFF
:  *vgl*, *vgoff* or *vee*
|  HVDD
:  *havdd*
|  VGMA1, GMA1
:  *gamma1*

A voltage, time or temperature between two steps takes the nearest, and the
output says so. Frequencies, resistors and percentages must be met exactly. A
value outside the range is refused, never clamped.

# PROGRAMMING A UNIT

*program* holds the bus for the whole unit. It prints a line a step, and ends with
*PASS*, or with *FAIL*, the step and the cause. It takes the options of
the calibrations that it runs, and those of *burn-mtp* except *--only*.

*check*
	Checks the profile, the rig file, the serial number, the log and the
	instruments, before any power. Blanks and a scanner's CR around the serial are
	dropped. Without *--yes*, a terminal is asked here and before the burn, and a
	script is refused. *--dry-run* ends here.

*power*, *apply*
	Restarts the unit if the rig can, reads its memory, and sets the profile. Where
	a chip allows it, that happens before its outputs start. Auto-refresh is off
	until the burn.

*faults*
	Reads the faults. They are read again before the burn and during *inspect*. A
	fault at any of these readings fails the unit with exit status 1, and one before
	the burn prevents it.

*vcom*, *gamma*
	With *--calibrate*. On a board of several chips, all are programmed and one is
	trimmed: the one that *--chip* names, or else the one whose VCOM the profile
	sets, limits or gives board values for. With a log, the search starts from the
	recent good units of the same panel and chip. After a gamma trim the flicker is
	read again, and too much of it prevents the burn.

*burn*
	Stores the chip's stored copy with the profile and this run's trims over it,
	and proves that. A live change from before the run is not stored; put it in the
	profile, or store it with *burn-mtp*. A chip that stores *outputs* is burned with
	them on, unless the profile says otherwise. A chip with no memory gets no burn.

*inspect*
	Gives the verdict; see below.

*off*
	The outputs, *enable*, *supply* and *vprog* go off, and *write_protect* on. This
	happens after a failure or a signal too. A signal exits 4, but a burn that has
	begun finishes. A chip that still answers when it should be off fails the unit.
	Silence is the only proof: if *enable* silences the chip, a *supply* relay that is
	stuck on goes unseen. A stuck *vprog* relay is never seen.

A retest spends no write. If the stored settings are the profile's, and the stored
trim meets *--max-flicker*, the unit keeps that trim. With no limit, the trim must
be as good as the best, within the noise. A retest is inspected like any unit.

Each attempt appends one *unit* record to the log; see *pmicctl-log*(5).

## The inspection

*PASS* rests on a last look at the finished unit, and not on the steps before it:

. The unit is restarted from its memory, by the rig's *enable* or *supply* pin.
  The chip must show that it has restarted, so a stuck relay fails the unit.
. Its identity and every stored byte are read twice. They must be what the burn
  should have left, and must keep the profile's limits.
. The rails that have a voltmeter in the rig are measured.
. If VCOM was trimmed, the flicker is read again and held to *--max-flicker*. A
  second reading, at a VCOM that must flicker, shows that the meter still sees.
. The faults and the live settings are read once more. A setting that has changed
  by itself means that the unit was reset or swapped.

The record holds the figures of the inspection.

If no pin restarts a chip, its memory is loaded afresh instead. That is a weaker
proof, and a note says so. A *supply* pin restarts any chip.

## What the log prevents

With a log and a serial number, these stop a unit before its burn, with exit
status 4. *--rework* overrules all three. Give it to *program* for the one unit,
since *station* would apply it to the whole shift.

*unit_not_changed*
	The serial number is new, but the unit holds just what the last unit on this
	station was left with. Either it needs no burn, or it has that unit's own trim
	or value. Most likely that unit is still in the fixture. To retest boards that
	are all alike and that the log has never seen, give *--rework*.

*serial_in_use*
	The serial number has passed before, and this unit does not hold what that one
	was left with. Scan the unit's own label. For a repaired board, give *--rework*.

*trim_in_use*
	The log has a trim for this serial number, and the profile would be burned over
	it. Trim again with *--calibrate*, or keep the trim with *--except vcom* or
	*--except gamma*.

## A new board's first start

Some chips start their outputs from the memory before they can be set. A new
RTQ6749 gives 6.7 V on *pavdd*, for example. If that breaks a limit of the profile,
the unit is switched off and fails at *power*. *check* and *--dry-run* warn of this
beforehand, unless the chip's factory settings are not known; *describe* then shows no
defaults. There are two ways out:

- If the panel's absolute maximum rating allows the factory's value, add the rating
  to the limit as *absolute*; see *pmicctl-profile*(5).
- Otherwise burn the board with no panel attached, and give *--no-panel*. The stored
  values may then break the limits until the burn. What is burned must keep them.
  The recipe's trims are left out, so program the unit again once it has its panel.

To repair a chip whose memory is erased, take the panel off and give
*--force --no-panel*.

## The recipe, and a unit's own values

*program* follows the profile's *production*; see *pmicctl-profile*(5). An option
comes before the key of the same meaning, and the record lists it under
*overrides*. *--calibrate none* trims nothing. When *--calibrate* leaves a trim
out, the recipe's limit for that trim is dropped too.

_NAME_*=*_VALUE_ replaces one of the profile's settings for this unit, as in
*vcom=-2.06* for an e-paper panel. The profile's limits hold for it. A setting
that is to be trimmed cannot be given.

*program* drives the rig's lamps and runs its hooks; see *pmicctl-rig*(5). It does
not wait for the *start* pin.

# RUNNING A STATION

*station* checks the profile, the rig file, the log and the instruments once. A
later edit of those files has no effect on the shift. It takes the options of
*program*, except *--serial*. With *--dry-run* it ends after these checks.

For each unit it does this:

. It reads the serial number from a line. Empty lines are ignored.
. It reads each setting under *production.ask* from a line of its own.
. If the rig has a *start* pin, it waits for that. The pin must have been
  released since the last unit.
. It programs the unit, logs it and shows the verdict.

A scan that breaks *production.serial*, or a bad value, powers nothing and lights
*fail*. It is logged as a station error and counts as no unit, and the next line
is read as a serial number. On a terminal, whatever is typed or scanned while a
unit runs is dropped. After a failure of an instrument or the bus, the next unit
opens them again.

A terminal of at least 80 by 24 shows one screen, with *PASS* or *FAIL* in large
letters until the next scan. Otherwise each unit gets one line, and the count goes
to standard error at the end:

```
PASS SN000001 burned, vcom -1.02 V, flicker 0.52
FAIL - check: "X" is not a serial number of the form SN[0-9]{6} (station error)
```

With *--json* each line is the unit's record, as in *pmicctl-log*(5). If the first
checks fail, the usual JSON object is printed instead.

On the bus *sim*, each new serial number gets the lot's next unit, and *start* counts
as pressed. On *sim:*_FILE_, do both with *pmicctl sim*.

A note that would repeat for each unit is shown only once. The count is of this shift alone,
and a unit that is scanned again at once counts once. The cycle time is the mean
time that a good unit took, without the wait for the operator.

The end of the input (Ctrl-D) ends the shift with exit status 0, whatever the units
did. So does Ctrl-C or SIGTERM between units. During a unit, these let a burn
finish, switch the unit off and log it; if that cut the unit short, the exit
status is 4.

# BURNING

A burn cannot be undone. *burn-mtp* goes through these steps:

. Read the stored copy, as *--mtp* does. On a terminal it asks first if that can
  move the outputs. If the copy matches, set the live registers and stop with
  success.
. Read the faults, before any restart. A fault stops the burn if it is still there
  on a second reading, or if it has shut the outputs down.
. Show what changes, what the profile did not name, and the writes left. Warnings
  come last, such as that the profile replaces a live trim.
. Ask on a terminal. A script must give *--yes*.
. Log the intent, write the live registers, and open write protection or apply
  VPROG.
. Send each store command once, never again, and wait out its time in silence.
. Restore the pins, read the stored copy back, and log the result.

Every byte that is stored or judged is read twice. From the confirmation on, no
signal that can be caught ends the run, and nor does a closed pipe: it finishes,
verifies and reports. The result line says "verified" only when the stored copy was
read and matched. After a failed burn the live settings are put back.

Some chips show their memory only after a restart, which takes an *enable* or a
*supply* pin in the rig file. With _PROFILE_, a chip that the rig's pin holds asleep
is woken for the burn and switched off after it. Its rails do not start. A chip
with no memory exits 6; use *export* to have firmware set it at each start.

*--only vcom*
	Store the trim alone, on chips that have such a command. VCOM may be a fraction of
	another rail. If that rail's live value is not stored, the burn is refused, since
	VCOM would change at the next start.

*--last-write*
	Spend the last write of a chip that counts them.

*--no-verify*
	Accept a burn that this wiring cannot prove. Without this option the store is
	sent all the same, but the exit status is 6.

# MEASURING THE RAILS

Registers do not prove what a pin gives. *measure* reads a voltmeter on each
rail and compares it with the register. A rail is right within 3% or 50 mV,
whichever is more; *--tolerance* or the rig file changes the percentage. It
exits 1 if a rail is wrong.

The voltmeters are the commands under *meter.volts* in *pmicctl-rig*(5). With no
_RAIL_, it measures the rails that have one. If the rig has none, it measures
every rail with a hand meter: on a terminal it asks for each reading, and an
empty line skips the rail. A simulated board has its own voltmeter.

_RAIL_ may be a list, such as *gamma*. If two chips have the name, write it like
*lp6299.vcom* or *0x75.vcom*. The bank *gamma_b* is measured only when named.

The outputs must be on. A rail that is switched off, or whose volts need a board
value that is not given, is left out. The exit status is 6 if a named rail is
left out, or if all are. Measure at room temperature, since compensation moves
some rails away from their registers.

*--sweep* shows that the right pin follows by the right step. It lists the moves
and asks first, unless *--yes* is given; *--dry-run* only lists them. Each rail
in turn is read, moved, read, moved back and read again. It never burns, and it
puts the settings back after a failure or Ctrl-C too.

- A rail moves by four codes or 100 mV, whichever is more, and toward 0 V if it
  can. The chip's rules and the profile's limits may shorten the move. *With a
  panel attached, give a profile that has its limits.*
- Each step must be right within a quarter.
- *--settle* is the wait after each move, 500 ms unless given.
- A rail whose first reading is wrong is not moved.
- Auto-refresh and VCOM's temperature compensation are off during a move.

With *--json*, the output is evidence that stands by itself; see *measurement*
under *JSON*.

# CALIBRATING VCOM

*calibrate-vcom* leaves the best VCOM in the live register and burns nothing. It
stays inside the profile's limits, the chip's window, and *--from* and *--to*,
and warns when the best lies at an edge of that range. *--settle* waits before
each reading. With *--max-flicker*, a least flicker above _N_ exits 1.

The meter is the rig's, or _COMMAND_, which is split into words at spaces and
quotes but not given to a shell. It prints one number for which lower is better,
on any scale: percent, negative decibels, squared, offset or saturating. With no
meter, on a terminal, trim by eye: the arrow keys move a step, Page Up and Page
Down ten, Enter keeps, and Esc restores.

A meter that is overloaded may print *over range*, which counts as a high reading.

The search first finds out whether the meter is slow or a reading behind, and from
then on discards the readings that it needs to settle. It keeps the middle of the
lowest stretch of codes. That code and the first higher one on each side are each
read until two readings agree. Last comes a control: a code that read high must
read high again, which shows that the meter still sees the panel.

If any of this fails, the exit status is 3 and the message gives the cause. A
script that is refused here needs a meter that follows the panel: check the probe
and the pattern, or give a longer *--settle*. Any failure, and a signal, restore
the original VCOM.

With a display in the rig, it shows the flicker pattern of *optics.inversion*. If
the profile names none, it tries each pattern and reports the panel's. With no
display, the panel must be showing that pattern already.

Temperature compensation and auto-refresh are off meanwhile. When VCOM has
changed, auto-refresh stays off, because it would undo the trim before the burn.
Burn with a profile that turns it on, and *--except vcom*.

# CALIBRATING GAMMA

*calibrate-gamma* needs a luminance meter, a display, and *optics.gamma* in the
profile. It measures black and white, and moves each inner pair of references
until its grey meets the target. The end pairs stay, each pair keeps its midpoint,
and the ladder stays in order and inside the limits at every moment. It ends only
when every grey has been read on the final ladder, and burns nothing.

Each grey is taken as a ratio to white, which is read before and after it. So a
backlight that warms up does no harm, and after a sudden change the greys are read
again. A slow meter is noticed, and given the readings that it needs to settle.

A miss exits 1. The exit status is 3 when white does not repeat within the
tolerance, when the meter never settles, or when a grey does not follow its
references. Steady the backlight, turn off the meter's averaging, or correct
*levels*, as the message says. All of these, and a signal, restore the ladder.
*--dry-run* measures and reports the present curve.

*--target* _CURVE_
	In place of the profile's: an exponent, *srgb*, *bt1886* or *gsdf* (DICOM).

*--tolerance* _PERCENT_
	Of each grey's target luminance; 3 unless given. A grey that is as near as one
	code allows is within it.

*--bank* *a* | *b*
	On a chip with two ladders, the one that its pin selects; *a* unless given.
	Moving the other changes nothing, which is noticed.

*--settle* _MS_
	The wait before each reading; 200 ms unless given.

# EXIT STATUS

*0*
	Done, and read back.

*1*
	The answer is no: *verify* or *diff* finds a difference, a fault is present,
	*detect* finds no chip, or a calibration misses its mark.

*2*
	The command line or a file cannot be understood. Nothing was changed.

*3*
	The bus, the chip or a rig part failed, or a read-back differs.

*4*
	Understood but refused: a range, a rule, a limit, the identity, a kernel
	driver, an adapter that is too small, no confirmation, or the last write.
	Nothing was changed, except that *sequence on* leaves a chip that it refuses
	switched off.

*5*
	A burn was tried and failed.

*6*
	It cannot be known or done with this chip or wiring.

# ERROR IDS

Each failure has one of these words as its *error_id*, in JSON and in the unit
record. The wording of a message may change, and its word will not. Later
releases may add words. The usual exit status is in brackets.

*differs* (1)
	The chip or the other file differs.

*fault* (1, 4)
	The chip reports a fault.

*flicker* (1)
	The least flicker is above the limit.

*gamma* (1)
	A grey is outside the tolerance.

*rail* (1)
	A rail's pin does not give what its register says.

*not_found* (1)
	No chip, or no such serial number, was found.

*invalid_input* (2)
	An argument or a file cannot be understood.

*bad_serial* (2)
	The serial number is refused.

*bus* (3)
	The bus cannot be opened or used.

*bus_locked* (3)
	Another program holds the bus.

*no_acknowledge* (3)
	The chip does not answer.

*transfer* (3)
	A transfer failed in another way.

*reads_all_ones* (3)
	Every register reads FFh: an empty bus, or an erased chip.

*unstable_read* (3)
	A register reads differently each time.

*read_back* (3)
	A register does not hold what was written.

*chip_timeout* (3)
	The chip did not finish in time.

*not_restored* (3)
	The old live settings could not be put back.

*memory_not_loaded* (3)
	The chip did not show its memory.

*store_not_sent* (3)
	The burn was given up just before the store.

*no_response* (3)
	The meter's readings do not follow the chip.

*meter* (3)
	The meter failed.

*display* (3)
	The display failed.

*pin* (3)
	A GPIO line failed.

*rig_command* (3)
	A command of the rig failed.

*log* (3)
	The log cannot be written.

*cannot_write* (3)
	The output, a picture or a simulator file cannot be written.

*stopped* (3, 4)
	A signal stopped it.

*out_of_memory* (3)
	Memory ran out.

*range* (4)
	A value is outside what the chip or the option takes.

*limit* (4)
	A limit of the panel would be broken.

*rule* (4)
	A rule of the datasheet would be broken.

*not_allowed* (4)
	The setting or register cannot be used in that way.

*identity* (4)
	The chip or the file may be another chip's.

*erased* (4)
	The chip's settings are all ones.

*address_clash* (4)
	Two chips would answer at one address.

*kernel_driver* (4)
	A kernel driver owns the address.

*adapter* (4)
	The adapter is too small, or is the computer's own SMBus.

*gamma_ladder* (4)
	The gamma ladder cannot be calibrated as it stands.

*last_write* (4)
	The burn would spend the chip's last write.

*no_writes_left* (4)
	The chip cannot be burned again.

*unit_not_changed* (4)
	The serial number is new, and the unit seems to be the last one.

*serial_in_use* (4)
	The serial number has passed on another unit.

*trim_in_use* (4)
	The burn would replace the trim that the log has for this serial number.

*not_confirmed* (4)
	The question was not answered with yes.

*hook_refused* (4)
	The rig's *hooks.before* did not exit 0.

*burn_failed* (5)
	A store was sent, and failed.

*unproven* (6)
	A store was sent, and this wiring cannot prove it.

*unsupported* (6)
	The chip, or this build of pmicctl, cannot do it.

*not_wired* (6)
	The rig lacks a pin, a meter or a display.

*dry_run* (6)
	It cannot be known without moving something.

# JSON

Later releases may add keys, and keep these.

The object has the same keys on failure as on success, with null where there is
nothing to give. They are *command*, *ok*, *exit_code*, *error* (the first
error's text), *error_id* (see ERROR IDS), *messages* and *chips*. *dump*,
*init*, *import*, *export* and *describe --source* add *output*: text, or a list of bytes for *bin*. A message
has *level*, *error_id*, *text*, *file*, *line* and *column*.

A _value_ has *value* (a number, a word, or null when only the code is known),
*unit* (V, ms, Hz, ohm, C, % or null), *text* and *code*. A chip has:

*chip*, *part*, *summary*, *address*, *panel*
	Who it is.

*outcome*
	*none*, *unchanged*, *planned* (a dry run), *written*, *restored* (failed and
	put back), *unknown* (failed, and the live registers are in doubt),
	*already_stored*, *verified*, *unproven* or *burn_failed*.

*settings*
	Each is a value with *name*, *section*, *before* (a value or null), *asked*,
	*bits*, *bytes* and the flags *named*, *differs*, *rounded*, *default*,
	*read_only*, *live_only* and *follows* (it differs only because another does).
	In *verify*, *before* is what the chip holds, and in *diff* what _A_ does.
	*describe* adds *help*, *range*, *step*, *words* and *alias*.

*registers*
	Each has *register*, *value*, *before*, *name* (the maker's, or null) and
	*other_bits_differ* (*before* and *value* differ in bits that no setting holds).

*transfers*
	The writes, as text.

*faults*
	Each has *name*, *rail*, *meaning* and *recovery*.

*ramps*
	Each has *rail*, *phase* (on or off), *start_ms*, *end_ms*, *level* (a value
	or null), *basis*, *assumed* and *negative* (the rail is below 0 V).

*gaps*, *source*
	A limit on the order has *first*, *then*, *phase*, *length_ms*, *min_ms*,
	*max_ms*, *met* and *assumed*. *source* says in words what the ramps are from.

*readings*, *best*, *at_edge*, *inversion*
	A reading has *vcom* (a value) and *flicker*, which is null when the meter was
	over range. *inversion* is the scheme whose pattern was shown, or null.

*writes_left*
	A number, or null for a chip that does not count.

*tried*, *chip_sha256*
	A sentence that says what has been tried on silicon, and the SHA-256 of the chip's
	file. That is null for a back end in C.

*confidence*, *evidence*, *next*
	From *detect* only: *certain* or *possible*, why, and the command to try.

Some commands add a key to the object itself:

*adapters*
	From *detect*. Each has *number*, *name*, *abilities* and *pc_smbus*.

*gamma*
	From *calibrate-gamma*: *list*, *target*, *tolerance_percent*, *readings*,
	*exponent_before*, *exponent_after* and *taps*. A tap has *level*, *names*,
	*target* (in cd/m2), *within*, and *before* and *after*, each with *references*
	(two values), *luminance* and *error_percent*.

*measurement*
	From *measure*: *version*, *time*, *bus*, *adapter*, *simulated*, *sweep*,
	*tolerance_percent*, *images* and *rails*. An image has *chip*, *address* and
	*registers*, as in *"0x6b:0x02": "0x06"*. A rail has *rail*, *chip*, *address*,
	*meter* (*command*, *hand* or *simulator*), *ok* (null if it was not read),
	*left_out* (why it was not read or not swept, or null) and *readings*. A
	reading has *phase* (*as_found*, *moved* or *back*), *code*, *expected* and
	*measured* in volts, and *ok*.

*unit*, *report*
	From *program* and *report*; see *pmicctl-log*(5).

*fault-status --watch* prints instead one object a line, at the start and at each
change, with *time*, *chip*, *address* and the lists *faults*, *raised* and
*cleared*.

# ENVIRONMENT

*PMICCTL_BUS*, *PMICCTL_PROFILE*, *PMICCTL_RIG*
	Stand in for *--bus*, *--profile* and *--rig*. An option comes before a
	variable, and a variable before the rig file.

*PMICCTL_CHIPS*
	Folders of chip files, with colons between them; see *pmicctl-chip*(5).

*NO_COLOR*
	Turns colour off. Colour and progress appear only on a terminal.

# FILES

_/usr/share/pmicctl/profiles_
	Example profiles, and an example rig file.

# EXAMPLES

These run on a simulated board, in a copy of that folder. Apply a profile, and
change one rail:

```
$ export PMICCTL_BUS=sim:board.json PMICCTL_PROFILE=rtq6749.yaml
$ pmicctl apply rtq6749.yaml
...
16 settings changed and read back.
...
$ pmicctl set-voltage vgl -10.1
RTQ6749 at 0x6b
  setting  old    asked  new
  vgl      -11 V  -10.1  -10 V  nearest step
1 setting changed and read back.
Live values are lost at power-off; burn-mtp stores them.
$ pmicctl read --value vgh vgl
17
-10
```

The profile's limits hold for every command:

```
$ pmicctl set-voltage vgh 25 2> /dev/null || echo "exit $?"
exit 4
```

Trim VCOM, burn it with the profile, and check after a power cycle:

```
$ pmicctl calibrate-vcom --meter sim
...
$ pmicctl burn-mtp rtq6749.yaml --except vcom --yes
...
RTQ6749 at 0x6b: burned and verified.
$ pmicctl sim board.json power-cycle
$ pmicctl verify rtq6749.yaml --except vcom
RTQ6749 at 0x6b
Matches the profile in 16 settings.
```

Raise a fault, and have it explained:

```
$ pmicctl sim board.json fault vgh_uv
$ pmicctl fault-status || echo "exit $?"
...
RTQ6749 at 0x6b
  vgh_uv
    rail      vgh
...
exit 1
```

Explain someone's bytes, and hand a profile to firmware:

```
$ unset PMICCTL_BUS PMICCTL_PROFILE
$ echo 9E A6 4E 84 22 00 86 42 B7 | pmicctl import -c bm81028 -
...
      avdd: 9.8 V
      vgh: 18 V
...
$ pmicctl export bm81028.yaml --format c > panel_init.c
...
```

# SEE ALSO

*pmicctl-profile*(5), *pmicctl-chip*(5), *pmicctl-rig*(5), *pmicctl-log*(5), *pmicctl-sim*(5),
*pmicctl-import*(5), *pmicctl-chips*(7), *libpmicctl*(3), *i2ctransfer*(8), *i2cdump*(8)
