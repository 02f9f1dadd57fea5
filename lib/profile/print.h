/* The parts of a profile that no chip holds, written so that they are read back the same. */
#ifndef PROFILE_PRINT_H
#define PROFILE_PRINT_H

#include <stdio.h>

#include "profile/entry.h"
#include "profile/optics.h"

/* A label is rounded, which a board value or a limit must not be. */
void print_exactly(FILE *out, int64_t micro, enum pmicctl_unit unit);
/* These print their key too, or nothing when there is nothing to say. */
void print_board(FILE *out, const struct entry *entry);
void print_limits(FILE *out, const struct entry *entry);
void print_optics(FILE *out, const struct optics *optics);

#endif
