# AW37503

Awinic's pair of source-driver supplies, at 0x3e. It has the TPS65132's voltage
codes, but stores nothing. The two low bits of 04h are 1, which tells it from that
part.

*This chip file follows the drivers of Linux and Awinic, and has not been tried
on silicon.*

As Awinic's driver does, pmicctl writes 21h=4Ch before a write to 03h, and 21h=00h
after it. Bit 5 of 03h resets the chip, so it is always written as 0. The times of
the *enable* pin are assumed to be the TPS65132's.
