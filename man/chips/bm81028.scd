# BM81028

A supply for notebook and tablet panels from ROHM: AVDD, HAVDD, VGH, VGL, VCOM
and two logic rails.

It answers at 0x40. An LP6281H does not, although its datasheet says 40h. There
is no ID register; pmicctl doubts a chip whose registers 01h to 08h do not add
up to zero.

*This back end has not been tried on silicon.* It follows revision 003 of the
datasheet and is tested against a simulator.

## Wiring

- EN must be high. Proving a burn, *--mtp* and *sequence on*, *off* and *cycle*
  need the rig's *enable* pin.
- *fault-status* needs a *fault* pin, which is active low and wants a pull-up of
  10 kohm to 220 kohm. It cannot tell which protection has tripped.
- For anything but *vcom*, the adapter must write eight bytes at once.

## Rules

- A wrong checksum latches the chip off. So 01h to 08h are always sent in one
  transfer, with 08h worked out afresh, in raw writes too. An adapter that is
  too small is refused.
- *vdd1* has no values between 1.9 V and 2.4 V.
- Raw writes reach neither the memory at 11h to 19h nor test mode, from 80h up.

## Warnings

- Only *avdd*, *havdd*, *vgh*, *vgl* and *vcom* act at once. A note names any
  other setting that is changed, since it waits for a burn and a restart.
- *havdd* and *vcom* move with *avdd*, and are listed when they do.

Not checked: whether the pumps can reach *vgh* and *vgl* from *avdd*.

## Burning

The settings are first written live and read back. The same bytes then go to 11h
to 18h and, for VCOM, to 19h, each followed by 200 ms of silence or *burn_wait*.
*--only vcom* sends just the second.

The memory cannot be read, but the chip loads it when EN rises. So pmicctl moves
the live *vcom*, pulses EN and reads what has come back. *Every rail goes off
and restarts with the stored values* each time, with *--mtp* too.

With no *enable* pin the store is sent and the burn exits 6, or 0 with
*--no-verify*. To prove it, cycle the power and run *verify*.

## Datasheet contradictions

The checksum example
	It prints D1h for bytes that need 51h. We follow the stated method, which
	also gives the stated 42h for the defaults.

Meaning of a zero sum
	Good data in one paragraph, and an error in the next. We take it as good.

Delay bits of 07h
	The parameter table has DELAY2 in 2:0 and DELAY3 in 6:3. We take 3:0 and
	6:4, from the map and the command tables.

Width of 06h and 07h
	7 bits in the parameter table, whose own fields fill 8. We take 8.

Register of VCOM
	The text on live writes lists it under 01h to 04h. We take 09h.

## Assumptions

. A store takes at most 200 ms.
. EN low for 15 ms restarts the chip, and it answers 10 ms after EN rises.
. Each rise of EN loads the memory, and not only the first after power-up.
. Registers 05h to 07h read back what is written, though they do not act on it.
. *delay1* lies between the two logic rails, and *delay2* follows the second.
. HAVDD and VCOM start once AVDD is up, and *delay3* counts from there to VGH.
. Ramps take their typical times. The 2 ms of the load switch is not drawn.
. At power-off the panel's rails fall with EN, and the logic rails
  *discharge_time* later.
