# LM36274

The bias half of TI's backlight driver, at 0x11. It stores nothing. The backlight's
registers are never touched. Nor are its faults in 0Fh, which a read would clear
and whose bits are not established.

*This chip file follows Linux and Android vendors' kernels, and has not been
tried on silicon.*

The two low bits of 01h are 1 on TI's parts and 2 on Kinetic's KTZ8863A and KTZ8866.
That, the top of *vboost* and the discharge bits each have only one source.
