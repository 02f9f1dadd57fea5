/* Whether a chip's tables make sense. Every chip file passes this as it is loaded. */
#ifndef DEVICE_CHIP_CHECK_H
#define DEVICE_CHIP_CHECK_H

#include "device/chip.h"

/* row is the chip, or its setting, span, fault, board key, ID or memory, that is wrong. */
typedef void chip_check_listener(void *user, const void *row, const char *text);

/* Returns whether the tables are sound. Nothing else may be done with tables that are not. */
bool chip_check(const struct chip *chip, chip_check_listener *listener, void *user);

#endif
