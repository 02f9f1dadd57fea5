# TPS65185

TI's supplies for e-paper: VPOS and VNEG for the source drivers, the fixed VDDH
and VEE for the gates, a switch for 3.3 V, and VCOM. Each panel needs the VCOM
that is printed on its cable:

```
pmicctl -c tps65185 --rig rig.yaml sequence on
pmicctl -c tps65185 --rig rig.yaml set-voltage vcom -1.43
pmicctl -c tps65185 --rig rig.yaml burn-mtp
```

It answers at 0x68, and is known by its revision in 10h. Use this name for a
TPS651851 too. The TPS65180 and TPS65181 have other registers, and are refused.

*This back end follows public drivers and not a datasheet, and has not been
tried on silicon.* The drivers are those of Linux, Rockchip's U-Boot, Freescale,
Netronix and Inkplate, with chisl.io's register map.

## Wiring

- WAKEUP must be high for the chip to answer. Make it the rig's *enable* pin:
  without that the memory cannot be read, so a burn can be neither proved nor
  skipped. *sequence on* raises it, and *sequence off* leaves it high.
- Hold PWRUP low and VCOM_CTRL high. pmicctl drives neither.
- *temperature* needs the thermistor. *read* and *fault-status* run a conversion
  for it, except in a dry run.

## Outputs

*outputs* stands for all of 01h. Turning it on closes the 3.3 V switch, starts the
sequencer 20 ms later, and enables VCOM once every rail is good. If that takes
over 500 ms, all is switched off again and the exit status is 3. Turning it off
goes the other way. An export has the same bytes without the waits.

VDDH and VEE are set by resistors, so the timeline has no level for them, and draws
VEE upward although it is negative.

*vcom* lies in two registers. Between -2.55 V and -2.56 V it passes through a value
nearer to 0 V for one transfer. Limits hold for that value too, so they may refuse
such a change.

E-paper does not flicker, so *calibrate-vcom* is of use only by eye, or with a
meter command of your own that scores the picture.

## Faults

Reading 07h and 08h clears them and releases the rails. So only *fault-status*,
*burn-mtp* and *program* read them, and each reports what it finds. *sequence on* looks at the
power-good bits alone. A rail that is down with no flag to say why is reported
as *power_bad*.

## Warnings

- *vpos* is 14.25 V, a code on which the sources disagree.
- *vpos_strobe* is before *vneg_strobe*.

## Burning

*Only vcom is stored*, and only about 100 times; the chip does not count them. All
else returns to its default when WAKEUP falls, and a burn names those settings.

WAKEUP is cycled to see the memory, with *vcom* moved by 10 mV to prove that it
was. A value that is stored already is not stored again. Otherwise bit 6 of 04h is
set, 07h is polled for up to 1 s, and WAKEUP is cycled again for the proof. The
rails go off each time, and pmicctl then puts the settings back. With no *enable* pin
the store leaves them off.

## Left alone

The interrupt masks, the thermistor's thresholds, the kick-back measurement and
*long_off_delays* are never changed. Cycling WAKEUP may reset them.

## Where sources disagree

Code 6 of vpos
	Linux has 14.25 V, which continues the steps, and chisl.io has 15.25 V. We
	take the first, and warn.

Time to wake
	Linux waits 1.8 ms. Rockchip waits 50 ms at start-up, after 110 ms with
	WAKEUP low, and we take those.

Unused bits
	02h and 04h are said to start as 23h and 04h, and have read 03h and 00h on
	real parts. Those bits are kept as found.

## Assumptions

. The rails' bits in 01h follow the sequencer, so that bit 0 tells whether the
  outputs are on. One real part's dump agrees.
. Code 6 of *vpos* is as above.
. The first delay of power-on counts from when the converters are up. The ramps
  take no time in the timeline, since no source gives one.
. *thermal_warning*, *panel_hot* and *panel_cold* leave the rails on, and the
  other faults stop them.
. A store works with the rails on or off, and the chip answers during it.
