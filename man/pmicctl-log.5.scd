pmicctl-log(5)

# NAME

pmicctl-log - the record of every burn

# DESCRIPTION

With *--log*, or *log* in the rig file, *pmicctl burn-mtp* appends JSON objects,
one a line. For each chip, an intent record reaches the disk before the store
command is sent; if it cannot be written, nothing is burned. A result record
follows. A chip that needed no burn gets a result record alone. An intent with no
result means that the run was killed, and the unit must be checked.

Any number of stations may append to one file at once: each record is one write
under *flock*(2), which waits up to 30 seconds.

# KEYS

Later releases may add keys, and read every earlier format.

*format*
	1.

*record*
	*intent* or *result*.

*id*
	The same in the two records of one burn.

*time*, *host*, *bus*, *chip*, *address*
	When, in UTC, and where.

*serial*
	The text of *--serial*, or null.

*profile*
	Its *file*, its *panel* and the *sha256* of its bytes; or null.

*before*, *after*
	The stored registers, as a list of runs with *address*, *start* and hex
	*bytes*. In an intent, *after* is what is to be stored; in a result, what was
	read back. Null stands for a memory that is blank or was not read.

*writes_left*
	A number, or null for a chip that does not count.

*outcome*, *status*
	In a result: the outcome, as under JSON in *pmicctl*(1), and this chip's exit
	status.

# RESTORING

*pmicctl import* prints, as a profile, what the chip held before the last burn
that matches *--serial* and *--chip*. The log may have any size.

```
pmicctl import --serial SN1234 burns.jsonl > old.yaml
pmicctl burn-mtp old.yaml
```

# SEE ALSO

*pmicctl*(1), *pmicctl-rig*(5)
