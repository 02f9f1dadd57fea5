pmicctl-sim(5)

# NAME

pmicctl-sim - the simulated board and its file

# DESCRIPTION

Every command can run on a simulated board, which has chips, pins, a panel,
meters and a display. With *--bus sim* the board is new for each run. With
*--bus sim:*_FILE_ it is kept in that file.

A chip is fitted, as it leaves the factory, when a command first names it at a
free address. *pmicctl sim* then does to the board what hands would:

```
$ pmicctl -b sim:board.json -c tps65132 read --value vpos
5.4
$ pmicctl sim board.json rails 90
$ pmicctl -b sim:board.json -c tps65132 measure vpos || echo failed
TPS65132 at 0x3e
  rail   register   measured  difference
  vpos    5.400 V    4.860 V  -540 mV     wrong
...
failed
```

The chips are models of their datasheets, with the assumptions of
*pmicctl-chips*(7). So a run here proves nothing about silicon. The models keep
the real chips' traps:

- A bad checksum latches a chip off, and bad parity is not acknowledged.
- Reading a fault register can clear it.
- A chip does not answer while its memory is busy.
- A write-protected chip accepts a store, and does nothing.

A chip from a chip file gets a plain model, which does just what the file says;
see *pmicctl-chip*(5). The TPS65132 and the DS3502 have models of their own.

Time is virtual, so a burn takes no real time. The bus runs at 100 kHz, and two
seconds pass between commands.

# INSTRUMENTS

The board's pins, meters and display stand in for those of the rig file.
pmicctl switches a pin only if the rig file names it. A reading takes no time.

*Flicker*
	The panel has a hidden best VCOM, and dot inversion. The meter reads percent,
	with 2% of noise. It reads decibels if the rig file has *scale: db* and
	*--meter* is not given.

	*calibrate-vcom* uses this meter when the rig file names a meter, when
	*--meter sim* is given, or when there is no terminal to trim by eye.

	If the rig file names a display, a wrong pattern reads near zero. If it names
	none, the right pattern is taken to be showing.

*Luminance*
	The chip's gamma references set the luminance, through an uneven resistor
	string and a hidden response. The meter has 0.5% of noise. The panel takes its
	*levels* from the profile, and is normally white if they rise.

*Volts*
	Every rail has a voltmeter, with no noise. The chip's model works the volts out
	from its registers and the profile's *board* values. A rail that is off reads
	0 V. *program* measures only the rails that the rig file names under
	*meter.volts*.

	A chip's own model shares no table with its back end, so each checks the other.
	A plain model takes its volts from the chip file, so it cannot find a mistake
	in that file.

# ACTIONS

Each is given as *pmicctl sim* _FILE_ _ACTION_.

## The unit

*power-cycle*
	The chips load their stored settings and forget their faults.

*new-unit*
	Fit the next unit of the lot: chips from the factory, and a panel of its own.
	The lot's best VCOM spreads by 2% of the range. With *--bus sim*, *station* does
	this by itself for each new serial number.

*remove*
	Take the unit away, so that nothing answers until *new-unit*.

*erase*
	Set the chips' memories to FFh, as on a dead board.

*fault* _NAME_[*=standing*]
	Raise a fault that *pmicctl describe* lists, or *fault_pin* on a chip that can
	signal with its pin alone. A standing fault is a defect of the unit. It comes
	back after each clearing, and after a restart by a pin. Only the actions
	*power-cycle* and *new-unit* end it.

*rails* _PERCENT_
	Make every rail give this percentage of its right voltage, from 0 to 200. The
	registers do not show it. It lasts until *rails 100* or *new-unit*.

## The pins

*pin* _NAME_*=on*, *pin* _NAME_*=off*
	Assert or release *write_protect*, *vprog*, *enable*, *supply*, *start*, *busy*,
	*pass* or *fail*. A new board has only *enable* and *supply* on.

*pin* _NAME_*=stuck*
	Hold one of those pins at its present level, as a welded relay would. pmicctl
	cannot move it until you set it to *on* or *off* here.

*pin start=toggling*
	Make *start* change each time that it is read, as if an operator worked the
	button. A *station* then never has to wait.

*pin bank=on*, *pin bank=off*
	Set the LP6299's BANK pin. While it is on, *gamma_b* drives the panel.

*pin mtp_reload=on*, *pin mtp_reload=off*
	This is no real pin. Some datasheets leave open whether selecting the memory for
	a read also loads it into the live registers. With *on* it does. A new board has
	*off*.

## The panel

*panel inversion=*_SCHEME_
	Set the panel's inversion scheme.

*panel seed=*_NUMBER_
	Fit a panel that is not of the lot, with its own best VCOM and response. The
	units after it are of the lot again.

*panel levels=255,223,191,127,63,31,0*
	Fix the seven greys that the gamma pairs set, whatever a profile says.
	*levels=profile* undoes that.

# FORMAT

The file is JSON of at most 256 KiB, with *"format": 2*. It holds the pins, the
panel, the clock, each chip's memories in hex, and counts of transfers, stores and
acts that a datasheet forbids. Later releases read every earlier format. Do not
rely on any key but *format*.

The file is locked while a command runs, and replaced atomically. A file that is
damaged, or is no board, is refused and left as it is.

# SEE ALSO

*pmicctl*(1), *pmicctl-rig*(5), *pmicctl-chips*(7)
