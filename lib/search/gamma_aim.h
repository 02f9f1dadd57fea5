/* Where a tap's target may lie, by the readings of all the taps: they drive the same crystal. */
#ifndef SEARCH_GAMMA_AIM_H
#define SEARCH_GAMMA_AIM_H

#include "search/gamma_evidence.h"

struct aim {
    int direction;     /* the step from the tap's best point toward its target */
    struct point near; /* the tap's own last point short of the target */
    struct point far;  /* its first one past it; count is 0 when there is none */
    double drive;      /* a guess, from near up to far */
};

struct aim gamma_aim(const struct evidence *evidence, const struct point *best);

#endif
