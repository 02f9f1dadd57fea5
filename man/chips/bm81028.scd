# BM81028

A supply for notebook and tablet panels from ROHM: AVDD, HAVDD, VGH, VGL, VCOM
and two logic rails.

It answers at 0x40. The LP6281H's datasheet also says 40h, but means 0x20. There is
no ID register. pmicctl recognises the chip by its checksum: registers 01h to 08h
must add up to zero.

*This back end has not been tried on silicon.* It follows revision 003 of the
datasheet and is tested against a simulator.

## Wiring

- EN must be high. Proving a burn, *--mtp* and *sequence on*, *off* and *cycle*
  need the rig's *enable* pin.
- *fault-status* needs a *fault* pin, which is active low and wants a pull-up of
  10 kohm to 220 kohm. It cannot tell which protection has tripped.
- For anything but *vcom*, the adapter must write eight bytes at once.

## Rules

- A wrong checksum latches the chip off. So pmicctl always sends 01h to 08h in one
  transfer and works out 08h afresh, even for a raw write. It refuses an adapter
  that cannot send eight bytes.
- *vdd1* has no values between 1.9 V and 2.4 V.
- A raw write cannot reach the memory (11h to 19h) or test mode (80h and up).

## Warnings

- Only *avdd*, *havdd*, *vgh*, *vgl* and *vcom* act at once. Any other setting
  acts only after a burn and a restart, and a note says so when you change one.
- *havdd* and *vcom* are fractions of *avdd*. When *avdd* moves them, the output
  lists their new values.

Not checked: whether the pumps can reach *vgh* and *vgl* from *avdd*.

## Burning

The settings are first written live and read back. Two stores follow: the main
settings to 11h to 18h, and VCOM to 19h. After each, the bus stays quiet for 200 ms,
or for *burn_wait*. *--only vcom* sends only the store of VCOM.

The memory cannot be read, but the chip loads it when EN rises. So pmicctl moves
the live *vcom*, pulses EN and reads what has come back. Each pulse *turns every rail
off and restarts it with the stored values*. That also happens when you read with *--mtp*.

With no *enable* pin the store is sent and the burn exits 6, or 0 with
*--no-verify*. To prove it, cycle the power and run *verify*.

## Datasheet contradictions

The checksum example
	It prints D1h for bytes that need 51h. We follow the stated method, which
	also gives the stated 42h for the defaults.

Meaning of a zero sum
	One paragraph says that it means good data, and the next that it means an error.
	We take it as good.

Delay bits of 07h
	The parameter table has DELAY2 in 2:0 and DELAY3 in 6:3. We take 3:0 and
	6:4, from the map and the command tables.

Width of 06h and 07h
	The parameter table says 7 bits, but lists fields that fill 8. We take 8.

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
. At power-off the panel's rails fall with EN. The logic rails fall
  *discharge_time* later.
