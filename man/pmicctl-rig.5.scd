pmicctl-rig(5)

# NAME

pmicctl-rig - how a programming station is wired

# DESCRIPTION

A rig file is YAML, read as *pmicctl-profile*(5) describes. It names commands
that will be run, so trust it as you would a script.

```
format: 1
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
meter: {type: ca-410, port: /dev/ttyACM0}
display: {connector: HDMI-A-1}
```

# KEYS

*format*
	Required; 1. Later releases read every earlier format.

*bus*, *log*
	Used when *--bus* or *--log* is not given. A relative path starts from the
	rig file's folder.

*pins*, *meter*, *display*
	See below.

*timeout*
	The time limit of each command; 10 s unless given. If given, it also replaces
	a serial meter's limits on each reply: 3 s, and for a reading 40 s on the
	CA-410 and 15 s on the others. Zeroing may always take 60 s.

# PINS

A pin is asserted when its function is active.

*write_protect*
	Asserted: the memory is protected. It is opened only for a store, and for a
	read of the memory on a chip that needs it.

*vprog*
	Asserted: the programming voltage is applied. It is on only for a store.

*enable*
	Asserted: the chip runs. It is switched by *program* and *sequence*,
	and to restart a chip whose memory can be seen in no other way.

*fault*
	An input. Asserted: the chip signals a fault.

Every command that opens the bus, but for a dry run, first turns *vprog* off and
*write_protect* on, in case an earlier run was killed. *enable* is left as it is.
After a command that fails or times out, its pin's state is unknown.

Each pin has either *gpio* or commands:

*gpio*
	A line's name, or _CHIP-LABEL_:_OFFSET_, as *gpioinfo* and *gpiodetect* show
	them. A name that two lines share is refused. This needs a pmicctl built with
	libgpiod.

*active*
	With *gpio*: the level, *high* or *low*, that asserts the pin. The default is
	*low* for *fault*, and *high* for the others.

*on*, *off*
	The commands that assert and release an output.

*read*
	The command for the input. It prints 1 when the pin is asserted, and else 0.

*settle*
	How long to wait after switching an output.

A GPIO line is released when pmicctl ends. Raspberry Pi kernels then keep its
level, and others let it float, so pull each output to its safe level with
10 kohm. *sequence* looks at *enable* after releasing it, and exits 6 if it has
moved. On such a kernel use *program*, which holds the line throughout, or give
the pin commands that hold it, such as those of a relay board.

The *fault* line is biased to its idle level. Where the kernel cannot do that, a
Raspberry Pi's own pull-down of 33 to 73 kohm hides an outside pull-up above
20 kohm; use 10 kohm.

# METER

*meter: {type:* _MODEL_*, port:* _DEVICE_*}*
	A Konica Minolta *ca-410*, *ca-310* or *ca-210* on a serial port, for flicker
	(by the contrast method, in percent) and for luminance. The port stays open and
	locked for the whole operation, and remote mode is left on every end. A CA-410
	is zeroed when it needs to be. The others have a ring to turn, so zero them by
	hand first.

	*No instrument was at hand.* The protocol follows public drivers, and is tested
	against their captured replies.

*meter: {flicker:* _COMMAND_*, luminance:* _COMMAND_*, scale: db}*
	Commands that each print one number: flicker on any scale for which lower is
	better, and luminance in cd/m2. Give either or both. *scale*, which is *db* or
	*linear*, is only a hint that makes the search for VCOM faster.

	_rigs/spotread-luminance_, among the example profiles, is such a command for
	ArgyllCMS. It has been tested against a stand-in only.

*meter:* _COMMAND_
	Short for a *flicker* command.

# DISPLAY

*display: {connector:* _NAME_*}*
	This computer's own output, such as *HDMI-A-1*, or *auto* for one that is
	connected. It needs a pmicctl built with libdrm, a user in the group *video*,
	and no desktop running on that card. The panel must get the picture unscaled.

*display: {show:* _COMMAND_*}*
	A pattern generator. It is run with *grey* _LEVEL_ or *flicker* _SCHEME_ _LEVEL_
	added, and exits once the pattern is showing.

# COMMANDS

A command is a list of arguments, run without a shell and with no input. It has a
process group of its own, so Ctrl-C does not reach it, and the whole group is
killed at the time limit. It must exit 0, and may print 255 bytes. The last line
of a failing command's standard error is quoted in the message.

On a simulated bus, no command of the rig file is run and no device is opened: the
board's own pins, meter and display stand in for those that the file names.

# SEE ALSO

*pmicctl*(1), *pmicctl-log*(5), *pmicctl-sim*(5), *pmicctl-chips*(7)
