/* Every back end. */
#ifndef CHIPS_CATALOGUE_H
#define CHIPS_CATALOGUE_H

#include "device/chip.h"

/* Ends with NULL. */
extern const struct chip *const chips[];

/* Takes the name as users type it, and returns NULL for one that it does not know. */
const struct chip *chip_find(const char *name);

#endif
