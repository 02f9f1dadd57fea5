/*
 * What the flicker readings so far show: the lowest code, the noise, and the bottom of the V. Any
 * scale will do on which lower is better, so nothing here compares a reading with zero.
 */
#ifndef SEARCH_FLICKER_CURVE_H
#define SEARCH_FLICKER_CURVE_H

#include "base/base.h"

enum {
    /* A survey of 33 codes, a search among them, and as much again for repeats. */
    MAX_FLICKER_SAMPLES = 96,
};

/* All the readings of one code. */
struct flicker_point {
    uint32_t code;
    size_t count;
    double value;        /* their median */
    double spread;       /* of those about the median */
    double upper_median; /* a real reading, which no single other one can bring down */
};

/* Zeroed, it has no readings. It points into itself, and so cannot be copied. */
struct flicker_curve {
    struct flicker_sample {
        uint32_t code;
        double flicker;
    } samples[MAX_FLICKER_SAMPLES]; /* in the order taken */
    size_t sample_count;
    struct flicker_point points[MAX_FLICKER_SAMPLES]; /* by rising code */
    size_t point_count;
    const struct flicker_point *lowest;
    /* The bottom runs between the outermost points that are within the margin of the lowest. */
    const struct flicker_point *bottom_first;
    const struct flicker_point *bottom_last;
    double margin;  /* what noise may add to the lowest */
    size_t repeats; /* that the margin rests on */
};

/* There must be room for it. */
void curve_add(struct flicker_curve *curve, uint32_t code, double flicker);
/* NULL for a code that has not been read. */
const struct flicker_point *curve_at(const struct flicker_curve *curve, uint32_t code);
/* From the lowest point to the highest that is in range. */
double curve_height(const struct flicker_curve *curve);
/* Whether this is so far above the bottom that no error in the margin could account for it. */
bool curve_rises_to(const struct flicker_curve *curve, double flicker);
/* Whether the margin rests on enough repeats. */
bool curve_knows_noise(const struct flicker_curve *curve);
/* Whether two of its readings agree. The point may be NULL. */
bool curve_confirms(const struct flicker_curve *curve, const struct flicker_point *point);
/* Finds a point that reads clearly less than another between it and the lowest, as no V does. */
bool curve_find_hump(const struct flicker_curve *curve, const struct flicker_point **inner,
                     const struct flicker_point **outer);

#endif
