# LP6281H

A supply for TV and monitor panels from LowPowerSemi: AVDD, HAVDD, VBK, VGH, VGL
and VSS, with 14 gamma channels and two VCOM outputs.

It answers at 0x20, which its datasheet writes as 40h. A second port, with the
fault register, is at 0x74 or 0x75 as *vcom_address* says. There is no ID
register, so pmicctl changes no setting until that port has answered too.

*This back end has not been tried on silicon.* It follows a preliminary
datasheet and is tested against a simulator.

## Wiring

- The rig needs no pins. If *en_pin* is *enable*, then the board or the rig's
  *enable* pin must hold EN high. If *sleep* is *on*, the board must hold SHDN low.
- *sequence on* and *off* set *outputs*, which switches every rail but VBK.
  *cycle* leaves them off for 1 s.
- Gamma needs an adapter that writes two bytes at once.
- An LP6299 also answers at 0x74 or 0x75. On a shared bus, give one address to it
  and the other to the second port.

## Settings that move together

*mode: monitor* puts *avdd* 2.5 V lower at the same code, and gives *vbk_delay*
and *xon_threshold* other scales. Gamma, *havdd*, *vcom_min* and *vcom_max* are
fractions of *avdd*. *vcom* and *vcom2* are fractions of the span from *vcom_min* to
*vcom_max*.

## Rules

- *vcom_min* must not be above *vcom_max*.
- VSS is made from VGL. So while VSS is on, *vgl* must be on and at least as negative.
- While *temperature_compensation* is on, the limits of *vgh* also apply to *vgh_cold*.
- The limits of *havdd* apply to the pin, even when it follows the gamma channels.

## Warnings

- *havdd* is set, but the pin follows gamma 7 and 8, which give another voltage.
- A driven gamma channel is within 0.2 V of ground or AVDD, or a VCOM is
  within 0.5 V of either.
- The ladder of 14 channels changes direction.
- A burn would store *outputs* as off, as it is from the factory.

Not checked: that *mode*, *avdd_switch* and *isolation_switch* suit the board.
A raw code can take VGL or VSS 0.25 V past its range. VGH - VGL can then pass its
absolute maximum of 60 V. A value in volts cannot do that.

## Burning

FFh=80h stores everything. With *--only vcom*, FFh=40h stores *vcom* alone.
The bus then stays quiet for 500 ms. *burn_wait* can lengthen that, but not shorten it.
*vcom_output* is not stored.

The proof is a read of the memory, 10 ms after FFh=01h. During that read pmicctl
moves the live *sleep_xon_delay*, so that live values cannot pass for stored ones.

## Datasheet contradictions

What FFh=01h does
	The command examples read the memory with it, and the register map reloads
	the live registers. We allow for both, by saving and restoring them.

Delay bits of 2Bh
	Bits 6:5, 4:3 and 2:0 in the map; 5:4, 3:2 and 1:0 in the description. We
	take the map, whose default delays make up the stated 28h.

Second port with 2Bh[7] set
	EAh in the map, and E9h in the description. We take EAh, which is 0x75.

Polarity of 2Ch[7]
	The map turns discharge on with 1, and the description with 0. We take the
	map.

Reloading VCOM at the second port
	Bit 4 in the tables, and 40h in the example. We take bit 4, and never
	send it.

Defaults
	The map implies 81h for 2Dh and gives 7Fh for 45h; we take the
	descriptions' 80h and 7Eh. The operating conditions give -12 V for VGL
	and -8 V for VSS; we take the registers' -8 V and -6 V.

HAVDD discharge
	It is given as 10 kohm and as 1 kohm. The setting is only on or off.

VCOM window
	The electrical table divides AVDD by 127 at the top, and the row for
	VCOM_MAX code 3Fh prints 63 steps. We take the formulas: steps of AVDD/128,
	and 64 of them there.

Top of the gamma range
	AVDD in the map, and 1023/1024 of it by the formula. We take the formula.

Steps of VGH
	26 in the electrical table, and 23 in the code table. We take 23.

Lowest XON threshold in monitor mode
	3.63 V in the map, and 3.62 V elsewhere. We take 3.62 V.

03h[7] and 05h[6]
	The tables name them as conditions of two current limits, and elsewhere as
	reserved. We keep them as found.

## Assumptions

. A 1 in 2Ch[7] turns discharge on, so that the factory's FFh has it on.
. The power-on delays run in the order of their numbers, each from the end of
  the ramp before, even if that rail is disabled. HAVDD and gamma rise with
  AVDD. At power-off all rails are drawn as falling together.
. Every live change acts at once, *mode* and *vcom_address* included.
. A gamma channel could glitch between its two bytes, so they are sent together.
. The dummy bytes 06h, 09h and 2Fh and the dummy bits may hold a maker's data.
  Only a profile's *registers*, a raw write or the repair of an erased chip
  changes them. 32h to 43h are never read or written.
. Another tool may have left FFh selecting the memory for reads. Writes go to the
  live registers either way.
. The suffixes FF, F, S and SS in 30h mean *fastest* to *slowest*.
. FIMV1 and FIMV2 in 2Dh[2] are the precharge levels of 0.6 V and 1.2 V.
. The offset bits of VGL and VSS lower the rail at every code, even past the end of
  the code table.
. "IC restart", which releases a latched fault, means cycling the power.
. The rails have discharged 1 s after they were switched off.
