# RTQ6749

An automotive supply from Richtek: PAVDD, NAVDD, VGH with a boost in the cold,
VGL, a RESET output, and a VCOM made of a coarse and a fine part.

It answers at 0x6b, and keeps the fine part at 0x30; the datasheet writes these
as D6h and 60h. It has no ID register, so pmicctl changes no setting until both
have answered.

*This back end has not been tried on silicon.* It follows revision 05 of the
datasheet and is tested against a simulator.

## Wiring

- EN must be high, or the chip is silent. *sequence on*, *off* and *cycle* need
  the rig's *enable* pin, and each start reloads the stored settings.
- WP has a pull-up of 175 kohm, and must be low for a burn: give the rig a
  *write_protect* pin, or ground it by hand.
- The fault register records undervoltage alone. A *fault* pin also shows
  overheating and shorts, and tells a present fault from an old record. Without that
  pin, pmicctl makes the chip clear its record whenever it lowers EN.

## VCOM

*vcom* is the sum of both parts, in steps of 10 mV. The fine part reaches from
1.27 V below *vcom_coarse* to 1.28 V above it. For a value beyond that, pmicctl
moves *vcom_coarse* too, unless you have set it yourself. *verify* accepts any
pair that gives the right sum.

## Rules

- *vgh* must be at least 2 V above *pavdd*.
- *vgl* must be nearer to 0 V than *navdd* - *pavdd*. With *vgl_topology: external*,
  the bound is *navdd* - 2 x *pavdd*.
- Given *vin* under *board*, *pavdd* must be at least 1.3 V above it. At 2.2 MHz it
  must be 2.2 V above it.
- *vcom* must lie between -3 V and 2 V.
- A code past the end of its table is shown as undefined, and cannot be set.

## Warnings

- *vgh* with *vgh_cold_boost* passes 30 V, where the chip caps it, or passes
  the profile's limit on *vgh*.
- *vcom* is 0 V while its output is on.
- *vgh_delay* or *vgl_delay* is 0 ms.
- One of the three protections is off.
- A stored setting is changed while *auto_refresh* is on.

These depend on the board, and are not checked: the VGL pump's headroom and
diode drops (section 16.10); whether the order of VGL and NAVDD suits its
circuit (Table 2); and turning off the discharge of an unused rail (16.20).

## Burning

There are two memories, and each is burned only if it differs. FFh=80h stores
the main registers, followed by 500 ms of silence; *burn_wait* can cut that to
150 ms. The fine part has its own store of 15 ms, which is all that
*--only vcom* sends. Section 17.7.2 asks for an input of 3 V to 3.6 V, and
another *vin* gets a warning. It also asks that all rails be up, which
*sequence on* waits for.

Both memories are then read and compared. During that read pmicctl moves the live
*vcom_off_delay* by a step, so that live values cannot pass for stored ones. With WP high
the chip accepts a store and does nothing, and the burn exits 5.

## Datasheet contradictions

Wait after a store
	500 ms in section 17.3, and 150 ms in 17.7.3. We take the longer.

Steps of the coarse VCOM
	256 in section 16.17, and 251 in the tables. We take 251.

Range of VCOM
	The two parts could add up to between -4.27 V and 3.28 V. We keep to
	section 15's -3 V to 2 V.

Steps of the off delays
	7 in the register map, and 8 in section 16.22 and the table. We take 8.

Order of VGL and NAVDD
	Section 16.10 wants the external pump when NAVDD rises before VGL. But the
	defaults have that order with the internal pump. We neither refuse nor warn.

## Assumptions

. At 0x30, register 00h is the fine value, and 02h selects its live copy (80h)
  or its memory (00h). The datasheet's text lacks this; it comes from the
  public tool SlaveGUI, by cnbright.
. Writing the fine value while its memory is selected burns it, and either copy may
  be selected at the start. So pmicctl writes 02h=80h before every live access.
. FFh=80h does not store the fine part.
. FFh=01h may reload the live registers as well as select the memory. They
  are saved first and put back.
. Register 15h is safe to read within a burst. It is never written.
. The chip answers 60 ms after EN rises, whatever its sequence. Note 14 asks
  for longer after a slower one.
. *vcom_delay* starts when the later of PAVDD and NAVDD is half up. The
  timeline leaves out the loading of the memory, 0.5 ms as a rule.
. *power_off_delay* starts when EN falls, and the rails' off delays follow it
  even with *reset_sync: vgh*. A rail with its discharge on falls in 2 ms; one
  without is drawn as a step.
. *refresh_signals_fault* pulls FAULT low when a refresh corrects a register.
  The datasheet gives the bit and not its trigger.
. The rules hold for a rail that is disabled, too.
