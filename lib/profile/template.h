/* Writes a short, commented profile for a newcomer to fill in. */
#ifndef PROFILE_TEMPLATE_H
#define PROFILE_TEMPLATE_H

#include <stdio.h>

#include "device/state.h"
#include "profile/entry.h"

/* The values are the state's. They have been read from a board, or are the factory's. */
void template_print(FILE *out, const struct entry *entry, const struct state *state, bool is_read);

#endif
