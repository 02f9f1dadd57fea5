# LM3632

The bias half of TI's backlight and flash driver, at 0x11. It stores nothing, and
its other registers are never touched.

*It has no ID, and shares its address with the LM36274, whose VNEG register is this
chip's VPOS.* Check the marking before you write to it.

*This chip file follows Linux and TI's flash driver, and has not been tried on
silicon.* The address, the top of *vboost* and the fault bits each have only one
source. Reading 10h is assumed to clear the faults.
