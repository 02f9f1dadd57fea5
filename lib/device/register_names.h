/* The maker's names for a chip's registers, which users quote in place of numbers. */
#ifndef DEVICE_REGISTER_NAMES_H
#define DEVICE_REGISTER_NAMES_H

#include "device/chip.h"

/* The register of this name, in any case; -1 when there is none. */
int register_by_name(const struct chip *chip, const char *name);
/* NULL for a register that has no name. */
const char *register_name(const struct chip *chip, unsigned reg);

#endif
