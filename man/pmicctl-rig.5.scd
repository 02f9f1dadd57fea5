pmicctl-rig(5)

# NAME

pmicctl-rig - how a programming station is wired

# DESCRIPTION

A rig file tells pmicctl which bus, pins, meters and display a station has. Give
it with *--rig*, and name only what you have. It is YAML, read as
*pmicctl-profile*(5) describes. It names commands that will be run, so trust it
as you would a script.

```
format: 1
name: line-2
bus: 1
log: burns.jsonl
pins:
  write_protect: {gpio: GPIO17}
  enable: {gpio: "pinctrl-rp1:27"}
  fault: {gpio: GPIO22, active: low}
  vprog:
    on: [psu, output, "1"]
    off: [psu, output, "0"]
    settle: 50 ms
meter:
  type: ca-410
  port: /dev/ttyACM0
  volts:
    vgh: [read-adc, "0"]
display: {connector: HDMI-A-1}
hooks:
  after: [tell-line]
```

*pmicctl check* _PROFILE_ *--rig* _FILE_ finds the mistakes in a rig file, and
touches no device.

# KEYS

*format*
	Required; 1. Later releases read every earlier format.

*name*
	The station's name in the log and in reports. The default is the host's name
	and the bus.

*bus*, *log*
	Used when *--bus* or *--log* is not given. A relative path starts from the
	rig file's folder.

*pins*, *meter*, *display*, *hooks*
	See the sections below.

*timeout*
	The time limit of each command; 10 s unless given. A bare number is
	milliseconds. If given, it is also the limit on a serial meter's replies.

# PINS

A pin is _asserted_ when its function is active, whichever level that takes.

## The board's pins

*write_protect*
	Asserted: the memory is protected. pmicctl lifts the protection only for a
	store, and to read the memory of a chip that needs that.

*vprog*
	Asserted: the programming voltage is applied. It is on only for a store.

*enable*
	Asserted: the chip runs. *program*, *station* and *sequence* switch it. Other
	commands use it to restart a chip whose memory can be seen in no other way.

*supply*
	Asserted: the board has power. With it any chip can be restarted, so *program*
	can prove that a unit starts with what was burned. It takes the place of
	*enable* if the rig or the chip has none. pmicctl waits 200 ms after switching
	it off, and 50 ms after switching it on. If your board needs longer, add
	*settle*.

*fault*
	An input. Asserted: the chip signals a fault.

Every command that opens the bus first turns *vprog* off and *write_protect* on,
in case an earlier run was killed. It leaves *enable* and *supply* as they are. A
dry run moves no pin.

## The operator's pins

*start*
	An input, from a button or the fixture's lid. After each scan, *station* waits
	until it is asserted. It must be released between two units. *program* does
	not wait for it.

*busy*, *pass*, *fail*
	Outputs, for lamps or a PLC. *busy* is asserted while a unit runs. *pass* or
	*fail* is asserted before *busy* is released, and stays until the next unit.

## How a pin is wired

Each pin has either *gpio* or commands:

*gpio*
	A line's name, or _CHIP-LABEL_:_OFFSET_, as *gpioinfo* and *gpiodetect* show
	them. A name that two lines share is refused. This needs a pmicctl built with
	libgpiod.

*active*
	With *gpio*: the level, *high* or *low*, that asserts the pin. The default is
	*low* for *fault*, and *high* for the others.

*on*, *off*
	The commands that assert and release an output. If one fails or times out,
	the pin's state is unknown, and a warning says so.

*read*
	The command that reads an input. It prints 1 when the pin is asserted, and
	0 when it is not.

*settle*
	How long to wait after switching an output.

A GPIO line is released when pmicctl ends. Raspberry Pi kernels then keep its
level. Other kernels let it float, so pull each output to its safe level with
10 kohm.

*sequence* checks *enable* and *supply* after releasing them, and exits 6 if one
has moved. On such a kernel, give the pin commands that hold it, such as those of
a relay board. *program* is not affected, since it holds the lines until the unit
is off.

pmicctl biases an input line to its idle level. Where the kernel cannot do that,
the line keeps a Raspberry Pi's own pull-down of 33 to 73 kohm, which overcomes a
pull-up above 20 kohm. So pull *fault* up with 10 kohm.

# METER

*meter* names what reads the panel's light: either a serial instrument, or
commands. Beside either, or alone, it may name voltmeters.

## A Konica Minolta analyser

*No instrument was at hand.* The protocol follows public drivers, and is tested
against the replies that they captured.

*type*
	*ca-410*, *ca-310* or *ca-210*. It reads luminance, and flicker in percent by
	the contrast method.

*port*
	Its serial port, such as _/dev/ttyACM0_. Set the instrument to 38400 baud.

A CA-410 keeps its last user's settings, so pmicctl sets these three on each run.
The other models do not take them, and are always set to universal sync.

*sync*
	The panel's frame rate, such as *59.94 Hz*, or *universal* or *external*. The
	default is the frame rate of the display's *connector*. With no connector, it
	is *universal*.

*speed*
	*fast*, *slow* or *auto*. The default is *fast*.

*channel*
	The calibration channel, from 0 to 99. The default is 0, the maker's own.

pmicctl zeroes a CA-410 when the instrument asks for it. Zero the other models by
hand first, since they have a ring to turn.

The port stays locked until the command ends. Then the instrument leaves remote
mode, after a failure too, so that its keys work again. Flicker above its range
(ER50) counts as a high reading, and the search goes on.

Unless *timeout* is given, a reply may take 3 s. A reading may take 40 s on the
CA-410, and 15 s on the others. Zeroing may always take 60 s.

## Commands for flicker and luminance

```
meter:
  flicker: [read-flicker, --once]
  luminance: [read-luminance]
```

*flicker*
	A command that prints one number, on any scale where lower is better. If the
	flicker is too high for the meter, it may print *over range* instead.
	*meter:* _COMMAND_ is short for this key alone.

*luminance*
	A command that prints one number, in cd/m2. _rigs/spotread-luminance_, among
	the example profiles, is such a command for ArgyllCMS. It has been tested only
	against a stand-in.

*scale*
	*db* if *flicker* prints decibels; the default is *linear*. The search needs no
	such hint. It makes the simulated meter read decibels too, so that the same
	*--max-flicker* serves in a rehearsal.

## Voltmeters

*measure* and the inspection of *program* compare each rail that has a voltmeter
with its register.

*volts*
	For each rail, a command that prints one number: its volts, with the sign. A
	rail has the name of its setting, such as *vgh* or *gamma3*. If two chips have
	that name, write it like *lp6299.vcom* or *0x75.vcom*.

*volts_tolerance*
	How far a rail may be from its register, in percent; 3 unless given. 50 mV is
	always allowed.

_rigs/iio-volts_, among the example profiles, reads an ADC that has a Linux IIO
driver. It has been tested only on a folder that stands in for sysfs. Its
arguments are the ADC's name, the channel, and optionally a gain and an offset in
volts:

```
meter:
  volts:
    vgh: [/usr/share/pmicctl/profiles/rigs/iio-volts, ads1115, "0", "11"]
    vgl: [/usr/share/pmicctl/profiles/rigs/iio-volts, ads1115, "1", "11", "-33"]
```

Here each rail reaches the ADC through 100 kohm, with 10 kohm below it: a gain of
11. The 10 kohm of *vgl* goes to 3.3 V and not to ground, so that the ADC's input
stays positive. That gives the offset of -33 V.

# DISPLAY

The display shows the flicker pattern and the greys. It has one of these keys:

*connector*
	This computer's own output, such as *HDMI-A-1*, in its preferred mode. It needs
	a pmicctl built with libdrm, a user in the group *video*, and no desktop
	running on that card.

	*auto* is the one connector that reports a display as connected. If none does,
	it is the one that cannot tell, such as a Raspberry Pi's Composite. If there
	are several, the error lists them.

*show*
	The command of a pattern generator. It is run with *grey* _LEVEL_ or *flicker*
	_SCHEME_ _LEVEL_ added, and must exit once the pattern is showing.

The panel must get every pixel unchanged. So on a connector pmicctl clears the
overscan margins and the colour tables, and asks for the full range of greys. It
puts these back at the end. It cannot see a scaler between the connector and the
panel.

A warning says when a grey cannot be shown as asked. A pattern generator avoids
both cases:

- A connector shows 8 bits, so most 10-bit greys are rounded.
- Some Raspberry Pi kernels, such as 6.1, send greys as 16 to 235 in a TV mode
  over HDMI, and have no switch for that.

# HOOKS

Hooks let a factory's own system follow each unit of *program* and *station*. Each
is a command, run with the serial number as one more argument. That argument is
empty for a unit that has none. A dry run runs no hook.

*before*
	Runs before the unit is powered. Unless it exits 0, the unit is refused with
	*hook_refused*, and is not powered.

*after*
	Runs once the unit is off and logged, whether it passed or failed. It gets the
	unit's record of *pmicctl-log*(5) on standard input, as one line. It does not
	run for a unit that was refused at the step *check*. If it fails, there is a
	warning, and the verdict stands.

# COMMANDS

A command is a list of arguments, run without a shell. It must exit 0. If it does
not, the message quotes the last line of its standard error. A command that gives
a reading may print 255 bytes at most.

A command has a process group of its own, so Ctrl-C does not reach it. At the time
limit the whole group is killed.

# ON A SIMULATED BUS

The simulated board's pins, meters and display stand in for those that the file
names. Their commands are not run, and no device is opened.

*The hooks do run*, so that they can be tried out. The record that *after* gets
says that the unit was simulated.

# SEE ALSO

*pmicctl*(1), *pmicctl-log*(5), *pmicctl-sim*(5), *pmicctl-chips*(7)
