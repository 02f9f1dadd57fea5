# TPS65132

TI's pair of source-driver supplies for small panels, from 4 V to 6 V on either
side of ground. It has no VCOM to calibrate, no sequencer to set and no way to
report a fault.

It answers at 0x3e, as many other chips do, and has no ID register. So pmicctl
reads it before sending any byte, and refuses one whose unused bits are set, or
whose 04h is that of the look-alike AW37503. A part may really hold 00h
everywhere, so that is only a warning.

*This back end follows public drivers and not a datasheet, and has not been
tried on silicon.* The drivers are those of Linux, coreboot, Qualcomm, Huawei and
MikroElektronika.

## Wiring

- ENP and ENN must be high for the chip to answer. Join them as the rig's
  *enable* pin, which *sequence on*, *off* and *cycle* need, or tie them high.
- The same pins start the rails, so those are *live at their stored voltages*
  before anything can be read or set. Burn the chip before attaching a panel that
  cannot take them. The defaults below are those of the A and B variants, and
  stand in for those of the others.

## Burning

FFh=80h stores every register, and the bus then stays quiet for 60 ms, or for
*burn_wait*. One source rates the memory for over 1000 burns. FFh=01h shows the
memory, and *vneg_discharge* is moved for a moment to prove that it did.

## The TPS65132S

02h and bits 5:2 of 03h time the rails of the S variant. Their meaning is not
established, so they have no settings. *dump* and *import* put them under a profile's
*registers*, and every command takes them from there. Without that they are kept
and burned as found, and an export has zeros for them.

The name *tps65132s* is the same chip, so a profile, dump or log may have either.

## Where sources disagree

Discharge bits
	Linux 6.1 and 6.12 have VPOS in bit 0 of 03h and VNEG in bit 1. Qualcomm
	and Huawei have the reverse, and we take that.

Time of a store
	One version of coreboot waits 50 ms. We take the 60 ms of the other sources.

## Assumptions

. Reading 04h does no harm, and does not give 1 in its two low bits.
. The discharge bits are as above.
. 20 ms with the pins low is enough for the chip to load its memory again.
. FFh=01h may select the memory or load it. Either is handled.
