pmicctl-sim(5)

# NAME

pmicctl-sim - the simulated board and its file

# DESCRIPTION

The bus *sim* is a new simulated board for each run. The bus *sim:*_FILE_ is one
that persists. A chip is fitted, as it leaves the factory, when a command first
names it at a free address.

The chips are models of their datasheets, with the assumptions of
*pmicctl-chips*(7). A bad checksum latches one off, bad parity is not
acknowledged, reading can clear faults, a busy memory does not answer, and write
protection ignores a store in silence.

Time is virtual, so a burn takes no real time. The bus runs at 100 kHz, and two
seconds pass between commands.

# PANEL, METER AND DISPLAY

The board's meter and display stand in for those of the rig file. A reading
takes no time, and has 2% noise for flicker and 0.5% for luminance.

The panel has a hidden best VCOM, and dot inversion. *calibrate-vcom* uses the
meter when the rig file names one, when *--meter sim* is given, or when there is
no terminal to trim by eye. If the rig file names a display, the wrong pattern
reads near zero; if not, the right one is taken to be showing.

A chip's gamma references set the luminance, through an uneven resistor string
and a hidden response. The panel takes its *levels* from the profile, and is
normally white if they rise.

# ACTIONS

*pmicctl sim* _FILE_ *power-cycle*
	The chips load their stored settings and forget their faults.

*pmicctl sim* _FILE_ *new-unit*
	Fit the next unit of the lot: chips from the factory, and a panel of its own.
	The lot's best VCOM spreads by 2% of the range.

*pmicctl sim* _FILE_ *remove*
	Take the unit away, so that nothing answers until *new-unit*.

*pmicctl sim* _FILE_ *erase*
	Set a chip's memory to FFh, as on a dead board.

*pmicctl sim* _FILE_ *fault* _NAME_[*=standing*]
	Raise a fault that *pmicctl describe* lists, or *fault_pin* on a chip that can
	signal with its pin alone. A standing fault comes back after each clearing,
	until a power cycle.

*pmicctl sim* _FILE_ *pin* _NAME_=_LEVEL_
	Set *write_protect*, *vprog*, *enable* or *bank* to *on* or *off*. A new board
	has only *enable* on. pmicctl switches a pin itself only if the rig file names
	it. With *bank* on, *gamma_b* drives the panel.

	*mtp_reload* is no real pin. It picks the reading of the datasheets in which
	selecting the memory for a read reloads the live registers from it.

*pmicctl sim* _FILE_ *panel* _NAME_=_VALUE_
	*inversion=*_SCHEME_ sets the panel's scheme, and *seed=*_NUMBER_ fits a panel
	that is not of the lot, with its own best VCOM and response.
	*levels=255,223,191,127,63,31,0* fixes the greys that the pairs set, whatever a
	profile says, until *levels=profile*.

# FORMAT

The file is JSON of at most 256 KiB, with *"format": 2*. It holds the pins, the
panel, the clock, counts of transfers, stores and forbidden acts, and each
chip's memories in hex. Later releases read every earlier format; its other keys
are no interface.

It is locked while a command runs, and replaced atomically. A file that is
damaged, or is no board, is refused and left as it is.

# SEE ALSO

*pmicctl*(1), *pmicctl-rig*(5), *pmicctl-chips*(7)
