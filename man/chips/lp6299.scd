# LP6299

A buffer from LowPowerSemi, with 14 gamma channels in two banks and one VCOM. It
makes no supplies, and has no sequencer and no way to report a fault.

It answers at 0x74, or at 0x75 with its Addr pin high. It has no ID register.
The second port of an LP6281H has the same addresses. pmicctl tells them apart
because that port has no gamma banks.

*This back end has not been tried on silicon.* It follows the datasheet and is
tested against a simulator.

## Wiring

- WRP must be low to burn the memory, and also to read it: give the rig a
  *write_protect* pin, or ground it by hand.
- The BANK pin picks *gamma* when low and *gamma_b* when high. pmicctl neither
  sees nor drives it.
- Gamma in volts needs *vref* under *board*. VCOM in volts needs *avdd*, *r1*,
  *r2* and *rset*. Codes need nothing.
- *sequence on* and *off* set *outputs*.
- An adapter that writes fewer than three bytes at once works, but a channel may
  pass through a wrong value between two transfers.

## Rules

- *vcom* falls as its code rises. A code for which the formula goes below 0 V
  has no value in volts, and is shown as a code.
- A raw write may not set the store or the load bit of 00h.

## Warnings

- *vcom* draws more than 120 uA through SET.
- *vref* is above *avdd*, or more than 4 V below it.
- A bank's ladder changes direction.

## Burning

Bit 3 of 00h stores VCOM and both banks together, so there is no *--only vcom*.
The bus then stays quiet for 430 ms, or for *burn_wait*. The memory is rated for
1000 burns, and the chip does not count them.

The only way to read the memory is to load it into the live registers, with bit 4.
So during a burn, and with *--mtp*, the panel shows the stored values for a moment.
pmicctl then puts the live ones back. Both commands leave *outputs*
and *thermal_protection* as they are.

With WRP high the chip takes either command and does nothing. So pmicctl moves
*gamma_b14* before a load, and checks that the load moves it back. If it does not, no
store is sent. The exit status is then 6, or 3 when the rig has a *write_protect* pin.

## Datasheet contradictions

Code of VCOM
	The formula for the SET current has CODE + 1, and the one for the voltage
	has CODE. We take each as printed: the first for the warning, the second
	for volts.

Direction of a load
	The table of 00h says that LD_ROM copies to the memory. The text on WRP says
	that it copies from the memory. We take the text.

## Assumptions

. VCOM is bits 7:1 of 01h, since its preset is 80h. Bit 0 is kept as found.
. Two channels lie in three bytes as bits 5:0 and 7:4, then bits 1:0 and 7:0.
  That makes the preset 20h 02h 00h mid-scale for both.
. A store takes 10 ms for each of its 43 bytes, and a load takes 10 ms in all.
. 00h is not stored, so both of its switches are on after power-up.
. While WRP is high, a command bit may read back as 1. It is never written back.
. The register address advances within a transfer, though the datasheet shows
  single bytes only.
. The VCOM amplifier is wired as a follower, with *r1* to AVDD and *r2* to
  ground.
