# LP6281H

A supply for TV and monitor panels from LowPowerSemi: AVDD, HAVDD, VBK, VGH, VGL
and VSS, with 14 gamma channels and two VCOM outputs.

It answers at 0x20, which its datasheet writes as 40h. A second port, with the
fault register, is at 0x74 or 0x75 as *vcom_address* says. There is no ID
register, so pmicctl changes no setting until that port has answered too.

*This back end has not been tried on silicon.* It follows a preliminary
datasheet and is tested against a simulator.

## Wiring

- The rig needs no pins. With *en_pin: enable* the board must hold EN high, or
  the rig have an *enable* pin; with *sleep: on* it must hold SHDN low.
- *sequence on* and *off* set *outputs*, which switches every rail but VBK.
  *cycle* leaves them off for 1 s.
- Gamma needs an adapter that writes two bytes at once.
- An LP6299 on the same bus must have the address that the second port has not.

## Settings that move together

*mode: monitor* puts *avdd* 2.5 V lower at the same code, and gives *vbk_delay*
and *xon_threshold* other scales. Gamma, *havdd*, *vcom_min* and *vcom_max* scale
with *avdd*; *vcom* and *vcom2* scale with that window.

## Rules

- *vcom_min* is not above *vcom_max*.
- VSS is made from VGL. So while it is on, *vgl* is on and at least as negative.
- The limits of *vgh* bind *vgh_cold* while *temperature_compensation* is on.
  Those of *havdd* bind the pin, whichever source it has.

## Warnings

- *havdd* is set, but the pin follows gamma 7 and 8 to another voltage.
- A driven gamma channel is within 0.2 V of ground or AVDD, or a VCOM within
  0.5 V.
- The ladder of 14 channels changes direction.
- A burn would store *outputs* as off, as it is from the factory.

Not checked: that *mode*, *avdd_switch* and *isolation_switch* suit the board.
Raw codes can take VGL or VSS 0.25 V past its range, and so VGH - VGL past its
absolute maximum of 60 V; values in volts cannot.

## Burning

FFh=80h stores everything and FFh=40h, for *--only vcom*, stores *vcom* alone.
The bus then stays quiet for 500 ms; *burn_wait* can only add to that.
*vcom_output* is not stored.

The proof is a read of the memory, 10 ms after FFh=01h. *sleep_xon_delay* is
moved during that read, so that live values cannot pass for stored ones.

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
	10 kohm or 1 kohm. The setting is a switch, and names neither.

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
	Conditions of two current limits, and otherwise reserved. We keep them as
	found.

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
. The selector in FFh may have been left on the memory, and does not steer
  writes.
. The suffixes FF, F, S and SS in 30h mean *fastest* to *slowest*.
. FIMV1 and FIMV2 in 2Dh[2] are the precharge levels of 0.6 V and 1.2 V.
. The offset bits lower saturated codes of VGL and VSS as they do the others.
. "IC restart", which releases a latched fault, means cycling the power.
. The rails have discharged 1 s after they were switched off.
