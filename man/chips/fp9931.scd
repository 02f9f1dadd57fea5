# FP9931

Fitipower's e-paper supply, at 0x18. It has no ID and stores nothing, so VCOM must
be set at each power-up. Its rails are started by its EN pin, which is the rig's
*enable*. The time for which that pin stays low is assumed.

*This chip file follows the drivers of Linux, Rockchip and NXP, and has not been
tried on silicon.* The delays in 03h and the current limits in 0Ch are left alone.
