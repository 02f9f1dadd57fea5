pmicctl-log(5)

# NAME

pmicctl-log - the record of every burn and every unit

# DESCRIPTION

With *--log*, or *log* in the rig file, *pmicctl burn-mtp* appends JSON objects,
one a line. For each chip, an intent record reaches the disk before the store
command is sent; if it cannot be written, nothing is burned. A result record
follows. A chip that needed no burn gets a result record alone. An intent with no
result means that the run was killed, and the unit must be checked.

*pmicctl program* writes those too, and then one unit record for each attempt,
whether it passed or not.

Any number of stations may append to one file at once: each record is one write
under *flock*(2), which waits up to 30 seconds.

# KEYS

Later releases may add keys, and read every earlier format.

*format*
	1.

*record*
	*intent*, *result* or *unit*.

*id*
	The same in the two records of one burn. Under *program*, their key *unit* is
	the id of the unit record.

*time*, *host*, *bus*, *chip*, *address*
	When, in UTC, and where. A unit record names the chip that was trimmed, or else
	the first.

*serial*
	The text of *--serial*, or null.

*profile*
	Its *file*, its *panel* and the *sha256* of its bytes; or null.

*writes_left*
	A number, or null for a chip that does not count.

## Intent and result

*before*, *after*
	The stored registers, as a list of runs with *address*, *start* and hex
	*bytes*. In an intent, *after* is what is to be stored; in a result, what was
	read back. Null stands for a memory that is blank or was not read.

*outcome*, *status*
	In a result: the outcome, as under JSON in *pmicctl*(1), and this chip's exit
	status.

## Unit

*passed*, *step*, *cause*, *status*
	The verdict; for a failure, its step and the first error's text; and the exit
	status.

*burned*
	Whether a store command was sent.

*trims*
	The volts of each setting that was trimmed.

*flicker*, *readings*, *gamma_error*
	The flicker at the VCOM kept, how many readings that took, and the worst error
	of a grey in percent. What was not measured is null.

*revision*, *adapter*
	The profile's revision and the adapter's name, or null.

*steps_ms*
	The time of each step that began.

# REPORTING

*pmicctl report* reads any number of logs, of any size, in order of time. A torn or
foreign line is counted, located and skipped, and a record that two files hold
counts once.

An _attempt_ is a run of *program*, or a burn of one chip by *burn-mtp*. A _unit_ is
a serial number, and its last attempt decides whether it passed. Trims are those that
good units were left with. Their _drift_ is the rise of the least-squares line from the
first unit to the last; from ten units on, it is flagged beyond four standard errors.

*--serial* _TEXT_
	One unit's history, in volts.

*--svg* _FILE_
	VCOM's histogram and run chart.

*--csv*
	A row for each attempt. Text that a spreadsheet would take for a formula gets
	an apostrophe before it.

With *--json*, the object *report* has:

*attempts*, *failed_attempts*, *units*, *passed*, *failed*, *passed_first*
	Counts. *first_pass_yield* and *final_yield* run from 0 to 1, or are null.

*failures*, *causes*
	The failed attempts: a count for each step, and a list by cause.

*failed_units*, *burned_again*
	Lists of serial numbers.

*trims*
	For each *panel*, *chip* and *address*: *settings*, each with *units*, *mean*,
	*min*, *max*, *sd* and *drift* in volts, and *drifting*. *vcom* adds *histogram*
	and *run*.

*revisions*, *stations*
	The counts again, and *mean_vcom*, by *panel* and *revision*, and by *host* and
	*bus*.

*from*, *to*, *without_serial*, *cut_off*, *skipped*, *skipped_lines*
	The first and last time; how many attempts have no serial, and how many no last
	record; how many lines were skipped, and where the first are.

*history*
	With *--serial*, its attempts, with the names of the CSV's columns; else null.

# RESTORING

*pmicctl import* prints, as a profile, what the chip held before the last burn
that matches *--serial* and *--chip*. The log may have any size.

```
pmicctl import --serial SN1234 burns.jsonl > old.yaml
pmicctl burn-mtp old.yaml
```

# SEE ALSO

*pmicctl*(1), *pmicctl-rig*(5)
