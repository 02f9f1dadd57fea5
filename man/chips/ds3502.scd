# DS3502

Maxim's 128-step potentiometer with an EEPROM, used to trim VCOM. It answers at
0x28 to 0x2b, and has no ID. Give the voltages on its RL and RH pins as the board
values *low* and *high*.

*This chip file follows Linux and the libraries of Adafruit and Meadow, and has
not been tried on silicon.*

*After power-up, every write to its wiper is a burn*, until 02h is set to 80h.
pmicctl sends that twice before each write, and so do the scripts from *export*. Take
care with *i2cset*.

A burn writes 02h=00h and the wiper, waits 100 ms, and writes 02h=80h. The stored
value shows only after a power cycle, so the proof needs the rig's *supply* pin.
The wait and the need for a power cycle each have only one source.
