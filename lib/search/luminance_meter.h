/*
 * Settled readings from a luminance meter that may be slow, or a reading or more behind. One step
 * from white to black shows how much of a step is left in each reading after it. From then on a
 * grey is read again until what is left of its own step no longer matters.
 */
#ifndef SEARCH_LUMINANCE_METER_H
#define SEARCH_LUMINANCE_METER_H

#include "search/gamma_evidence.h"

enum {
    LEAST_CONTRAST = 2,  /* of white to black; any panel has hundreds */
    MOST_TO_SETTLE = 24, /* a meter that carries half of each reading needs 17 to reach black */
};

/* Set the first three members, and zero the rest. */
struct luminance_meter {
    /* Sets the ladder, shows the tap's grey, and takes one reading. */
    enum pmicctl_status (*read)(void *user, const struct drives *drives, size_t tap,
                                double *luminance);
    void *user;
    double tolerance;

    unsigned readings;
    double latest;
    double highest;
    double left[MOST_TO_SETTLE]; /* of a step, in each reading after it */
};

/* Reads black, which must follow white. Sets has_settled if it came to rest well below white. */
enum pmicctl_status luminance_learn(struct luminance_meter *meter, const struct drives *drives,
                                    bool *has_settled);
/* Leaves the settled reading in latest. */
enum pmicctl_status luminance_read(struct luminance_meter *meter, const struct drives *drives,
                                   size_t tap);
/* Whether a first reading of white, taken before the meter was known, may have been far out. */
bool luminance_is_slow(const struct luminance_meter *meter);
/* Whether the latest reading is dark enough beside the highest to be black. */
bool luminance_has_contrast(const struct luminance_meter *meter);

#endif
