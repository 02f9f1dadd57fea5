/* Names as users type them: case is ignored, and '-' equals '_'. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/base.h"

/* As strcmp(). */
int name_compare(const char *a, const char *b);
bool name_equal(const char *a, const char *b);
/* What follows the prefix in the name, or NULL when the name does not start with it. */
const char *name_after(const char *name, const char *prefix);

/* Whether a panel's sheet would write the one for the other: VON for vgh, VGMA1 for gamma1. */
bool name_stands_for(const char *typed, const char *own);

/* "gamma" for VGMA, and any other name as it is. */
const char *name_of_list(const char *typed);

/* Finds the known name nearest to a mistyped one. Start with {.typed = name}. */
struct guess {
    const char *typed;
    const char *best;
    size_t distance;
    char hint[80];
};

void guess_offer(struct guess *guess, const char *known);
/* "; did you mean NAME?", or the fallback when nothing offered was near. */
const char *guess_hint(struct guess *guess, const char *fallback);

#endif
