pmicctl-import(5)

# NAME

pmicctl-import - the dumps, tables, scripts and captures that pmicctl reads

# DESCRIPTION

*pmicctl import* turns another tool's file into a profile. *pmicctl diff* reads the
same files. No bus is opened, and no code is run.

```
$ echo 'VCOM1=0x8f VCOM2=0x04' | pmicctl import --chip tps65185 -
...
      vcom: -1.43 V
...
```

The form of a file is recognised by its content. If the file can be read in two
ways, or in none, the exit status is 2; name the form with *--as*. With no
*--chip*, the error says which chips the file fits.

A file may have up to 1 MiB. You can paste it as you found it: a mail's quote marks,
a forum's code tags, a terminal's colours and the kernel's time stamps are ignored.
A patch to one file is read without the lines that it removes.

# FORMS

[[ *--as*
:< *Files*
|  *bin*
:  A binary image, padded to any size
|  *ihex*, *srec*
:  Intel HEX and S-records; checksums are checked
|  *dump*
:  i2cdump, hexdump -C, xxd, od, U-Boot's i2c md
|  *list*
:  Bytes alone, in hex or as an array
|  *pairs*
:  Registers with values, in a table or an array
|  *decimal-pairs*
:  A table of pairs with its registers in decimal
|  *register-first*
:  One write: a register, and then its data
|  *commands*
:  A boot loader's table of type, length and bytes
|  *writes*
:  pmicctl's C export
|  *calls*
:  Calls in C or Python, and Arduino's Wire
|  *script*
:  A script or log of i2c-tools, and *--trace* output
|  *kernel-trace*
:  i2c and smbus events, from tracefs or trace-cmd
|  *sigrok*, *saleae*
:  A logic analyser's export, with 7-bit addresses
|  *sigrok8*, *saleae8*
:  The same, with the R/W bit in each address
|  *bus-pirate*
:  Bus Pirate's terminal or sniffer
|  *aardvark*
:  An Aardvark batch script, in XML

# IMAGES AND LISTS

A list is taken to start at the chip's first register, and an image at register 0.
If yours starts elsewhere, give *--start*. A short file gives a partial profile,
with a note that names the first register that was assumed.

Trailing FFh or 00h is taken for padding, and a note says if that drops a register.
If it is data, end the file with the data and give *--as*.

A list is refused if it could hold more than values: an address or a count in front,
say, or a column that counts up as registers do. If it is values alone, give
*--as list*.

# REGISTERS WITH THEIR VALUES

A row holds a register and then its value, in any punctuation. Each of these
lines sets the same byte:

```
03: 8f
| 0x03 VCOM1 | 0x8f | low byte |
VCOM1=0x8f
reg=0x03 val=0x8f
regs = {0x03: 0x8f}
pmic_write(client, 0x03, 0x8f);
```

A register may be a number, the maker's name for it, or a macro that the file defines
as a plain number. Bare digits are hex in a table, and decimal in code. If the numbers
around them make that uncertain, the file is refused; write every byte with 0x.

Below a heading such as "Register, Value, Meaning", only the register's column and the
value's are read, in either order. A column with "dec" in its heading is decimal. If
another column of bytes could be the value, as beside "Reset value", the table is
refused; keep one of the two.

Titles, prompts and waits are passed over, and a note lists their lines. Any other line
that cannot be read is an error: mend it, or remove it.

# SCRIPTS AND PROGRAMS

A write is believed only if it is sure to run, and its bytes are known. These are
refused, with their line:

- A write in a condition, a loop, an *#if* or a shell function.
- A value that comes from a condition, a sourced file, a function or arithmetic.
- A write or an assignment after *&&*. It is believed if the command before it is
  one of i2c-tools, *cd*, *echo*, *gpioset*, *modprobe*, *printf*, *sleep* or *true*.
- An *exit* or a *return* between two writes, unless it only handles a failed write.
- A program that writes in two functions, or calls two different functions to write.
- A fragment that starts inside an *if* or a *case* and has a write in another branch.
- Writes on two buses, or on two channels of a multiplexer.
- A write through a macro, or one that takes a mask.
- An array that the program changes, or that stands beside calls that write. To read
  the array and ignore the calls, give *--as*.

If your file is refused, keep only the writes that are sent, and write their numbers
out. Or run it on the board, and import a trace. For a script:

```
sh -x setup.sh 2> trace.txt
```

For a program or a driver, record the kernel's events:

```
trace-cmd record -e i2c -e smbus ./setup
trace-cmd report > trace.txt
```

A script that runs another file after a write gets a warning, as that file is not read.
A call of a shell function is taken to return, even if the function can exit.

# TRANSFERS

Scripts, calls, traces and captures are replayed through the chip's protocol. So other
addresses, selectors, parity and commands are not taken for settings. A note points out
a store command.

A failed write is left out, with a warning. If *i2cset -r* read back another byte, that
byte is used. A kernel trace that has lost events gets a warning.

Saleae's Logic 2 gives every packet of its CSV export the ID 0, so only the times show
where a transfer ends. A pause of more than ten byte times starts a new transfer. A
shorter pause is refused, as are rows with no usable time; give *--as* if it lies within one transfer. The export of the
data table has no such limit.

# WHAT THE BYTES SAY

Bytes that cannot be the chip's exit 4, unless you give *--force*. The signs are a wrong
ID or checksum, bits outside every field, several undefined codes, one byte repeated, and
random bytes. An *i2cdetect*(8) grid always exits 4. Settings that break one of the chip's
rules get a warning.

Bits that no setting holds go under *registers* in the profile, unless they are the
factory's. If the file shows the chip's fault or power-good bits, notes explain them.

# SEE ALSO

*pmicctl*(1), *pmicctl-profile*(5), *pmicctl-log*(5), *i2cdump*(8), *trace-cmd*(1)
