/* Whether readings rise on both sides of a code, as those of a V must. */
#ifndef SEARCH_SLOPES_H
#define SEARCH_SLOPES_H

#include "search/spots.h"

/* Whether a is at the tip, at b, or between them, and yet reads more than b by over the margin. */
bool slopes_disagree(struct point a, struct point b, uint32_t tip, double margin);
/* By far more than they scatter, though a few may be spoilt. Noise all but never does so. */
bool slopes_rise_from(const struct readings *readings, uint32_t tip);
bool slopes_fall_from(const struct readings *readings, uint32_t peak);

#endif
