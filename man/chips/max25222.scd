# MAX25222

An automotive supply from Maxim: AVDD and its mirror image NAVDD, two gate
pumps, and a nine-bit VCOM that can follow temperature. *max25222c* names the
MAX25222C, which has the same settings but starts its outputs by itself.

The address is 0x21 with ADD at ground and 0x29 with ADD at V18. With ADD open
there is no I2C. At 0x29 the MAX25222C can only be read, and a write exits 6.
A device ID other than 0x22 exits 4.

*This back end has not been tried on silicon.* It follows revision 1 of the
datasheet and is tested against a simulator.

## Wiring

- The chip is silent while EN is low. *sequence on* raises the rig's *enable*
  pin and sets the start bit, *outputs*; *off* clears the bit alone.
- A burn needs 8.5 V at 25 mA on VPROG: give the rig a *vprog* pin, or apply
  it by hand.
- A fault's flag can be read only once. A *fault* pin on FLTB still shows a
  shutdown after its flag has been read.

Reading 05h or 06h erases the faults in it, so *read*, *dump* and *apply* stay
clear of both unless you name them. pmicctl reads *parity* from the chip, and adds
the parity bit to its writes when it is on.

## Temperature compensation

The curve has four points, at *temp_cold*, *temp_room*, *temp_warm* and
*temp_hot*. Give its voltages as *vcom_cold*, *vcom_warm* and *vcom_hot*, or as
the shifts that the chip really holds. Shifts suit a profile that leaves *vcom*
to a trim. Each shift reaches 212 mV, downward for the cold point and upward for
the other two.

Degrees need *ntc* and *rref* under *board*, with *r1* (across the thermistor)
and *r2* (in series) where they are fitted. With *temperature_sensor: internal*
they need nothing.

## Rules

- *vcom* must stay between *vcom_min* and *vcom_max*. When those two change as well,
  pmicctl first widens the window, then moves *vcom*, and then narrows the window.
- With compensation on and any shift set, the curve must stay within VCOM's range,
  and its four temperatures must rise in order. Otherwise the chip's arithmetic
  could wrap around.
- Given *vin* under *board*, *avdd* must be at least 1 V above it.
- *order* changes only after a running sequence has ended. An exported script
  does not wait for that.
- With compensation on, a limit on *vcom* also applies to both ends of the curve.

## Warnings

- *vgon* is more than its pump can make: three times *avdd*, or twice with
  *two_stage_pump*.
- A stored setting is changed while *auto_refresh* is on.

## Burning

The memory takes six burns and holds 07h to 15h; *outputs*, *parity* and the
masks are not in it. The sixth burn needs *--last-write*.

pmicctl applies VPROG, sends 78h once and waits 20 ms. Three things prove the burn:
*nv_fault* is clear, *writes_used* has risen, and the copy at 17h to 25h matches after
the reload command 79h. A *vin* outside 3.3 V to 5 V gets a warning.

With *auto_refresh* on, a chip that was burned before keeps reloading its old values.
To store that setting as on, pmicctl waits for one refresh and burns before the next.

79h is not sent unless *nv_fault* was read as clear. If a burn ends in any other way, the
copy may be out of date. Cycle the power before the next burn or *--mtp*.

## Datasheet contradictions

Number of burns
	Five on the first page; six in REG_CTRL and both sections on the memory.
	We take six.

Switching frequency
	NV_CONFIG has 2.2 MHz and 440 kHz. We take 2.1 MHz and 420 kHz, as
	everywhere else.

Table 6 at -30 C
	Its 13 mV is 2.7 counts, printed as 2, while its other rows are rounded
	to the nearest. We write 3; *code:2* gives the printed value.

Power-off in orders 7 and 8
	Table 2 calls it the reverse of power-on, which would use *delay2* and
	*delay1*. Its columns show *delay3* and *delay2*. We draw the columns, and mark
	them as assumed.

Bit 0 of 18h
	It is described as the compensation switch. We take it as VCOM's lowest
	bit, as its name and 08h have it.

Reach of 79h
	The command's own entry says that it copies the memory onto itself. We take the section on
	commands: it loads 07h to 15h.

## Assumptions

. The window is compared with VCOM's top eight bits and includes both ends.
  So *vcom_max* shows one step more than *vcom_min* at the same code.
. The window is worth keeping with compensation on, though the chip enforces
  it only with compensation off.
. Compensation has to be off for any write of VCOM, and not just for a burn.
  pmicctl pauses it for the write.
. "Wraparound" means a curve that leaves VCOM's range, or temperatures that
  are out of order.
. Between the points of *ntc*, and past its ends, the thermistor follows the
  beta model. A count of the ADC is 1.25 V / 256.
. The internal sensor's voltage rises with heat. Codes outside -60 C to 175 C
  are shown as codes.
. At power-on a delay begins when the step before is up. AVDD and NAVDD take
  5 ms; the other rails have no stated rise time and are drawn as steps.
. The chip still answers after *outputs* goes off. It shuts down 200 ms after the
  power-off sequence only when EN has gone low.
. Reads may be bursts and carry no parity, and writes may be bursts while
  *parity* is off.
. A failed burn may use up one of the six, so it is never repeated.
. 79h is done within 1 ms, and is unsafe while the memory is blank.
. 7Ah, which *fault-status --clear* sends, may load the memory too.
