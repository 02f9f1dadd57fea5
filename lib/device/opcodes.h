/* What each command means, for following other tools' transfers. */
#ifndef DEVICE_OPCODES_H
#define DEVICE_OPCODES_H

#include "device/chip.h"

/* Ends with a zeroed row. */
struct opcode_list {
    struct opcode rows[16];
};

/* The chip's own opcodes, and those of the steps by which pmicctl selects, stores and loads. */
struct opcode_list chip_opcodes(const struct chip *chip);

#endif
