/* Rows of a result for the bits that no setting holds. */
#ifndef ENGINE_CHIP_UNNAMED_BITS_H
#define ENGINE_CHIP_UNNAMED_BITS_H

#include "engine/session/result.h"

struct register_pair {
    const struct chip *chip;
    const struct image *before; /* where it is unknown, the factory's byte is compared */
    const struct image *after;  /* where it is unknown, there is no row */
    const struct image *named;  /* these get a row even if they are the same; may be NULL */
    bool only_stored;           /* bits that a burn leaves out are not compared */
};

/* Adds a row for each register whose unnamed bits differ, and returns whether any does. */
bool unnamed_bits_report(struct result *result, struct register_pair pair);

#endif
