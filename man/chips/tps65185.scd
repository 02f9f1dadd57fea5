# TPS65185

TI's supplies for e-paper. VPOS and VNEG feed the source drivers, and the fixed
VDDH and VEE feed the gates. The chip also has a switch for 3.3 V, and VCOM.

It answers at 0x68, and pmicctl knows it by the revision ID in 10h. The first
revision, with ID 45h, answers at 0x48 instead: give *--address 0x48*. Use the name
*tps65185* for a TPS651851 too. The TPS65180 and TPS65181 have other registers, so
they are refused.

*This back end follows public drivers and not a datasheet, and has not been
tried on silicon.* The drivers are those of Linux, Rockchip's U-Boot, Freescale,
Netronix and Inkplate, with chisl.io's register map.

## Storing a panel's VCOM

Each panel needs the VCOM that is printed on its cable. Wire WAKEUP to a GPIO line,
here GPIO17, and name the bus and that line in _rig.yaml_:

```
format: 1
bus: 1
pins:
  enable: {gpio: GPIO17}
```

Put the panel's value in _panel.yaml_:

```
format: 1
chips:
  - chip: tps65185
    voltages: {vcom: -1.43 V}
```

Then burn it. This wakes the chip and does not start the rails, so the panel
never sees the old VCOM. A chip that was asleep is left asleep; *sequence on*
wakes it and starts the rails.

```
$ pmicctl --rig rig.yaml burn-mtp panel.yaml --yes
...
TPS65185 at 0x68: burned and verified.
```

## Wiring

- The chip answers only while WAKEUP is high. Make that the rig's *enable* pin.
  Without it pmicctl cannot read the memory, so it can neither prove a burn nor
  skip a needless one. *sequence on* raises the pin, and *sequence off* leaves it high.
- Hold PWRUP low and VCOM_CTRL high. pmicctl drives neither.
- *temperature* needs the thermistor. *read* and *fault-status* start a conversion
  before they show it, except in a dry run.

## Outputs

*outputs* is *on* only when the four rails and VCOM are all on. A chip whose rails
run with VCOM off, as a PineNote's do, reads *rails_only*. The reverse is
*vcom_only*. A script that asks whether the rails are up should accept *on* and
*rails_only*.

Turning the outputs on closes the 3.3 V switch, starts the sequencer 20 ms later,
and enables VCOM once every rail is good. If the rails are not good within 500 ms,
pmicctl switches everything off again and exits 3.

Turning them off takes the same steps in reverse. pmicctl waits out the power-down
delays, and 100 ms more, before it opens the 3.3 V switch. It always stops the
rails in this way before it lowers WAKEUP. An export has the same bytes, but not
the waits.

In an imported write to 01h, the start bit (7) means on and the standby bit (6)
means off, whatever the rails' own bits say. With both set, standby wins.

VDDH and VEE are set by resistors, so the timeline gives no level for them. The
names *vgh* and *vgl* stand for *vddh* and *vee*, as in *vgh_strobe*.

*vcom* lies in two registers, which are written one after the other. A change
across the step from -2.55 V to -2.56 V therefore passes through a value nearer to
0 V for one transfer. Limits hold for that value too while the outputs are on. If
they refuse the change, make it with the outputs off.

E-paper does not flicker. *calibrate-vcom* is of use only by eye, or with a meter
command of your own that scores the picture.

## Registers

*read*, *write*, *import* and a profile's *registers* take TI's names for 00h to 10h.
In order, they are TMST_VALUE, ENABLE, VADJ, VCOM1, VCOM2, INT_EN1, INT_EN2, INT1,
INT2, UPSEQ0, UPSEQ1, DWNSEQ0, DWNSEQ1, TMST1, TMST2, PG and REVID.

No setting holds the interrupt masks, the thermistor's thresholds or the options of
the kick-back measurement. They keep their values unless a raw write or *registers*
changes them.

Bit 7 of 04h starts the kick-back measurement, bit 5 floats VCOM for it, and bits 4
and 3 average it. The measurement overwrites the live VCOM, and needs a display
controller that scans the panel. pmicctl cannot run it, and refuses to set bit 7.

## Faults

Reading 07h and 08h clears the flags in them, and lets the rails be started again.
So only *fault-status*, *burn-mtp* and *program* read them, and each reports what it
finds. *sequence on* reads only the power-good bits in 0Fh.

The power-good bits decide whether the rails are down:

- If a flag is set and every rail is good, the flag is reported as old or false.
  One board has given false flags while its rails stayed up.
- If a rail is down and no flag says why, the fault is *power_bad*.
- If a converter stays up for 500 ms with every rail down, the fault is *locked_up*.
  No command or pin ends that. Remove VIN, and apply it again.

The rails do not come back by themselves. *fault-status --clear* restarts them if
*outputs* is still on. After a failed start it is off: use *sequence on*.

## Warnings

- *vpos_strobe* is before *vneg_strobe*.
- The rails are on and the 3.3 V switch is open.
- VCOM is left floating for the kick-back measurement.

## Burning

*Only vcom is stored.* The memory takes about 100 burns, and the chip does not count
them. Every other setting returns to its default when WAKEUP falls. A burn names
the settings of the profile that it cannot store.

The memory shows only after WAKEUP is cycled. So pmicctl moves the live *vcom* by
10 mV, cycles WAKEUP, and checks that *vcom* has changed. If the wanted value is stored
already, it stops there. Otherwise it sets bit 6 of 04h, polls 07h for up to 1 s, and
cycles WAKEUP again for the proof.

Rails that were running go off at each cycle, and pmicctl then puts the live
settings back. With no *enable* pin, the store leaves the rails off.

## Where sources disagree

Code 6 of vpos
	Three sources have 14.25 V, which continues the steps, and chisl.io has
	15.25 V. We take 14.25 V.

Time to wake
	Linux waits 1.8 ms. At start-up, Rockchip holds WAKEUP low for 110 ms and then
	waits 50 ms. We take Rockchip's times.

Unused bits
	02h and 04h are said to start as 23h and 04h, but real parts have read 03h and
	00h. We keep those bits as found, and a dump lists them under *registers*.

## Assumptions

. The rails' bits in 01h follow the sequencer, so they tell whether the rails are
  on. One real part's dump agrees.
. Bit 0 of 0Ch, *long_off_delays*, makes the last three power-down delays 16 times
  as long. Only one source says so.
. The first delay of power-on counts from when the converters are up. The ramps
  take no time in the timeline, since no source gives one.
. *thermal_warning*, *panel_hot* and *panel_cold* leave the rails on, and the
  other faults stop them.
. A store works with the rails on or off, and the chip answers during it.
