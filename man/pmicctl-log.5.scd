pmicctl-log(5)

# NAME

pmicctl-log - the record of every burn and every unit, and the report on them

# DESCRIPTION

The log is a file of JSON objects, one a line. Name it with *--log*, or with *log*
in the rig file. There are three kinds of record:

*intent*
	A chip is about to be burned. This record is on the disk before the store
	command is sent. If it cannot be written, nothing is burned.

*result*
	How that burn ended. A chip that needed no burn gets a result alone. An intent
	with no result means that the run was killed: check that unit.

*unit*
	How one run of *program*, or one scan at a *station*, ended. It comes after the
	intents and results of the unit's chips, whether the unit passed or not.

*burn-mtp* writes only the first two kinds. A dry run writes nothing.

Any number of stations may append to one file. Each record is one write under
*flock*(2), and a station waits up to 30 seconds for the lock.

*program* also reads the log. It starts the VCOM search from the last good units,
and it refuses a unit or a serial number that the log contradicts; see *--rework*
in *pmicctl*(1). It reads only the one file that it writes to, so a log that has
been moved away no longer protects its serial numbers.

# RECORDS

Later releases may add keys, and will read every earlier log. A record from an
earlier release may lack some of these keys. What is not known is null.

## In every record

*format*
	1.

*record*
	*intent*, *result* or *unit*.

*id*
	An intent and its result have the same id. A unit record has its own.

*time*
	In UTC, such as 2026-03-01T06:00:00Z.

*station*
	The rig file's *name*. Without one it is the host and the bus, such as pi:1.

*host*, *bus*, *simulated*
	The computer's name, its bus, and whether that bus is the simulator.

*chip*, *address*
	The chip that is burned. A unit record names the chip whose VCOM was trimmed,
	or else the one whose gamma was, or else the profile's first.

*serial*
	The serial number, without blanks at its ends.

*profile*
	The profile's *file*, its *panel*, and the *sha256* of its bytes.

*revision*
	The profile's revision.

*chip_files*
	For each chip that a chip file describes, the SHA-256 of that file.

*no_panel*
	Whether *--no-panel* was given.

*writes_left*
	How many more burns the chip allows, if it counts them.

## In an intent and a result

*before*, *after*
	The stored registers, as a list of runs. A run has an *address*, a *start* and
	its *bytes* in hex. In an intent, *after* is what is to be stored. In a result,
	it is what was read back. Either is null when the memory is blank, and also
	when it was not read.

*was_blank*
	True if the memory was read before the burn, and was blank.

*unit*
	Under *program*, the id of the unit record that is to follow.

*outcome*
	In a result only: one of the outcomes under JSON in *pmicctl*(1).

## In a result and a unit record

*status*
	The exit status, for this chip or for this unit.

*error_id*
	Why it failed: a word from ERROR IDS in *pmicctl*(1).

*station_error*
	Whether the failure says nothing about the unit; see *Station errors* below.

## In a unit record

*passed*
	The verdict.

*step*, *cause*
	The step that failed, and the text of the first error.

*burned*
	Whether a store command was sent.

*trims*
	The volts of each setting that was trimmed, or that this unit was given on its
	own.

*limits*
	The profile's *min* and *max* for each of those settings, in volts.

*flicker*, *max_flicker*, *readings*
	The last flicker that was read, its limit, and how many readings the VCOM search
	and the inspection took.

*gamma_error*, *gamma_tolerance*
	The error of the worst grey and its limit, in percent.

*measured*
	The volts that the rig's voltmeter read on each rail.

*values*
	The _NAME_=_VALUE_ that this unit alone was given, as they were typed.

*overrides*
	The options that took the place of something in the profile, as they were typed.
	For example, *--calibrate* is under *calibrate*.

*rework*
	Whether *--rework* was given.

*adapter*
	The name of the I2C adapter.

*steps_ms*
	The milliseconds of each step that began: *check*, *power*, *apply*, *faults*,
	*vcom*, *gamma*, *burn*, *inspect* and *off*.

# REPORTING

*pmicctl report* _LOG_... reads any number of logs, and *-* for standard input.
A record that is in two of them counts once. A line that is torn, or is no record,
is skipped with a warning that gives its place.

```
pmicctl report burns.jsonl --since 2026-03-01 --svg lot.svg
zcat burns.jsonl.1.gz | pmicctl report - burns.jsonl --serial SN1234
```

*--since* _TIME_, *--until* _TIME_
	Take only the attempts from the first time on, and before the second. Write
	2026-03-01, 2026-03-01T06:00 or 2026-03-01T06:00:30. That is UTC unless you add
	a zone to the time, such as +08:00. A date alone means the start of its day.

*--station* _NAME_
	Take only the attempts of this station, or of all stations on this host. It
	exits 1 if there are none.

	These three options count as if the logs held no other attempt. A unit that failed
	before *--since* and passed after it has then passed at once.

*--serial* _TEXT_
	Show one unit's history. It exits 1 if the logs have none.

*--csv*
	Print a row for each attempt, station errors included. Text that a spreadsheet
	would take for a formula gets an apostrophe before it.

*--svg* _FILE_
	Draw VCOM's histogram and run chart for each panel, for eight panels at most.
	The limits are red lines, and each of the eight busiest stations has a colour.
	The run chart leaves out a limit that is far from every unit.

*--profile* _FILE_
	Take the board values from this profile. Some chips need them before the bytes
	of a *burn-mtp* record can be read as volts.

*--verbose*
	Show all of each list, and not just the first eight.

## Units and yield

An _attempt_ is one run of *program*, or one chip's burn by *burn-mtp*. A _unit_ is
one serial number on one panel. A serial that was used on two panels is two units,
and the report lists it. An attempt with no serial belongs to no unit.

Within one file, the order of the lines says which attempt came last, whatever the
clock did. Between files, the times say it. Where a file's time goes back by over a
minute, there is a warning, and its later attempts count as no earlier than those above
them. So name each log separately, and do not join them with *cat*(1).

A unit has passed if its last run of *program* passed. A later *burn-mtp* that
fails makes it fail. A later *burn-mtp* or *program --no-panel* that passes does not
make a failed unit good, because it tests less. A unit that *program* has never
seen has passed if the last burn of each chip did. A run that was killed during
its burn counts as a failure. A pass counts even if an option such as *--calibrate none*
overrode the recipe; its record shows that under *overrides*.

The _first-pass yield_ is the share of units that passed without a second try. The
_final yield_ is the share that have passed in the end. In the tables by revision,
recipe and station, a unit counts where its first attempt was made.

A unit is _burned more than once_ if it was burned again after *program* had burned
it with its panel, or if one of its chips was burned twice before that. So it is
normal to burn the bare board once, and then once more with the trims.

Failures are grouped by step and *error_id*, and each group shows its commonest
text. Records that have no *error_id* are grouped by their text, without its
numbers.

The _cycle time_ is the sum of the steps of a run that passed. It leaves out the
time that the operator takes between units.

A _recipe_ is a profile with one *sha256*. The report warns when one revision of a
panel was made with several, which means that the profile was edited.

If the logs hold both real and simulated attempts, the simulated ones are left
out, and a note says how many.

## Station errors

Some failures say nothing about the unit. They are counted apart, as
*station_errors*, and are in no yield and no count of attempts:

- any failure of the *check* step, such as a mistyped path, a missing *--yes*, a
  refused scan or a refusal by *hooks.before*;
- an empty fixture, where no chip answers at the *power* step;
- a bus that cannot be opened, or a failure of a pin, the meter, the display or
  the log;
- a run that was stopped by a signal;
- a unit or a serial number that the log contradicts.

Once a store command has been sent, every failure is the unit's.

A dead chip looks like an empty fixture. The report therefore lists the serials
that had only station errors, as "scanned but never tested". Check those units.

## Trims

The report takes the trims that good units hold now. A trim counts at the time and
the station where it was made, and a retest does not move it. A later burn drops
it, unless that burn's record has the same trim. For *burn-mtp*, the VCOM and gamma
that were stored count as trims. They are read from the stored bytes, so a chip
that a chip file describes needs that file on this computer.

_Drift_ is judged within each station. It is the rise of the least-squares line
from that station's first unit to its last. It is marked "drifting" when there are
at least ten units and the slope is over four standard errors. The lot's drift is
the largest that is so marked, or else the busiest station's.

The stations _differ_ when two of them, with at least five units each, have means
that are over four standard errors apart. Suspect a meter or a fixture then.

_Cpk_ is the distance from the mean to the nearer limit, divided by three standard
deviations of all the good units. It needs both limits in the records, and some
spread. If the recipes had different limits, the tightest count.

# THE REPORT AS JSON

With *--json*, the object *report* has these keys. Voltages are in volts.

## Counts

*attempts*, *failed_attempts*, *station_errors*
	Counts of attempts. The first two leave out station errors.

*units*, *passed*, *failed*, *passed_first*
	Counts of units.

*first_pass_yield*, *final_yield*
	From 0 to 1, or null when there is no unit.

*from*, *to*
	The earliest and the latest time.

*cycle_time*
	*median_ms*, *mean_ms* and *max_ms*, of so many *attempts*; or null.

## Parts of the lot

Each row of these lists has all the keys under *Counts*, and *mean_vcom*. That is
null if the row covers several panels or chips.

*revisions*
	A row for each *panel* and *revision*.

*recipes*
	A row for each *sha256*, with its *file*, *panel* and *revision*.

*stations*
	A row for each *station*, with its *host* and *bus*.

## Failures

*failures*
	The number of failed attempts for each step.

*causes*, *station_causes*
	The failed attempts, and the station errors, with the commonest first. A row has
	*step*, *error_id*, *attempts*, the commonest *cause*, and in *in_these_words*
	how many had just that text.

*failed_units*, *burned_again*, *shared_serials*, *untested*
	The serials that failed, were burned more than once, were used on several
	panels, or had only station errors.

## Spread

*trims*
	A row for each *panel*, *chip* and *address*, with its number of *units* and its
	*settings* by name.

Each setting has:

*units*, *mean*, *min*, *max*, *sd*, *drift*, *drifting*
	The figures under *Trims* above. *sd* and *drift* are null for one unit.

*limits*, *cpk*
	The *min* and *max* that Cpk is taken against, and Cpk or null.

*stations*, *stations_differ*
	The figures from *units* to *drifting* for each *station*, and whether the
	stations differ.

*histogram*
	For *vcom* only: bins of one *width* that start at *from*, and their *counts*.

*run*
	For *vcom* only: the points of the run chart. In a lot of over 500, a point
	stands for several *units*, with their *mean*, *min* and *max*. *at* is its place
	among all the units, from 1.

## The rest

*without_serial*, *cut_off*
	How many attempts have no serial, and how many were killed during their burn.

*simulated*, *simulated_left_out*
	How many simulated attempts were counted, and how many were left out.

*skipped*, *skipped_lines*
	How many lines were skipped, and the *file*, *line* and *reason* of the first
	1000. The reason is *torn*, *foreign* or *newer*.

*history*
	With *--serial*, that unit's attempts; otherwise null. Each has the columns of
	*--csv* as its keys, but with the trims under *trims* and the times under
	*steps_ms*.

# RESTORING

*pmicctl import* prints, as a profile, what a chip held before its last burn. Choose
the burn with *--serial* and *--chip*.

```
pmicctl import --serial SN1234 burns.jsonl > old.yaml
pmicctl burn-mtp old.yaml
```

# SEE ALSO

*pmicctl*(1), *pmicctl-profile*(5), *pmicctl-rig*(5)
