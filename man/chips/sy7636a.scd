# SY7636A

Silergy's e-paper supply, at 0x62. It has no ID and stores nothing, so VCOM must be
set at each power-up.

*This chip file follows Linux and the kernels of Kobo and reMarkable, and has not
been tried on silicon.* The range of *vpos* and the fault numbers each have only one
source.

Linux's driver takes the ninth bit of VCOM from bit 0 of 02h. Kobo's driver and a
patch to Linux have it in bit 7, and we take that. It matters beyond -2.55 V.
