/* Writes chips' states as a profile that gives a new chip the same bits again. */
#ifndef PROFILE_DUMP_H
#define PROFILE_DUMP_H

#include <stdio.h>

#include "device/state.h"
#include "profile/profile.h"

/* source is one line for a comment, and must not come from a file. The profile gives the panel's
 * name and optics, but not its revision, which the chips may not be at. */
void dump_heading(FILE *out, const char *source, const struct profile *profile);
/* With the entry's board values and limits. Settings whose registers are unknown are left out. */
void dump_chip(FILE *out, const struct entry *entry, const struct state *state,
               const struct diag *diag);

#endif
