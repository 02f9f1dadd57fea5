/*
 * The readings of a gamma calibration, and what they show. Each is a ratio to white.
 *
 * A tap is a pair of references and the grey that it sets; tap 0 is black and the last is white.
 * Its drive is the pair's span in codes, negated on a normally white panel, so that more drive is
 * always more light.
 */
#ifndef SEARCH_GAMMA_EVIDENCE_H
#define SEARCH_GAMMA_EVIDENCE_H

#include "profile/optics.h"

enum {
    MAX_TAPS = MAX_GAMMA_LEVELS,
    CONFIRMED = 2,         /* readings that agree, which every code that is kept has in the end */
    MAX_GAMMA_ROUNDS = 64, /* a search takes ten, and a tie on a noisy meter the rest */
    DRIVE_STEP = 2,        /* both references move by a code, so that their midpoint stays */
};

struct drives {
    int at[MAX_TAPS];
};

struct gamma_sample {
    size_t tap;
    struct drives drives; /* of the whole ladder at the time */
    double ratio;
};

/* All that was read of one tap at one drive. */
struct point {
    size_t tap;
    int drive;
    double mean; /* of the readings that agree with their median */
    /* How many more agree than do not, but at least 1. It is 0 when there is no reading. */
    unsigned count;
};

/* Set the first four members, and zero the rest. */
struct evidence {
    struct gamma_target target;
    double tolerance;
    size_t tap_count;
    double greys[MAX_TAPS]; /* from 0 to 1 */

    struct gamma_sample samples[MAX_GAMMA_ROUNDS * MAX_TAPS];
    size_t sample_count;
    /* The first samples are one of each tap in turn, so points[tap] is where that tap started. */
    struct point points[MAX_GAMMA_ROUNDS * MAX_TAPS];
    size_t point_count;
    double white; /* in cd/m2, as it read last */
    double targets[MAX_TAPS];
    double black_share[MAX_TAPS]; /* how far an error in reading black carries into each target */
    double noise;                 /* of one ratio, as a part of it */
};

/* Adds a round's samples, and the white that ended it. */
void evidence_add(struct evidence *evidence, const struct gamma_sample *samples, size_t count,
                  double white);
struct point evidence_at(const struct evidence *evidence, size_t tap, int drive);
/* The tap's point that is nearest to its target. */
struct point evidence_best(const struct evidence *evidence, size_t tap);
/* Whether two of the tap's readings agree, and its latest on this very ladder is such a one. */
bool evidence_confirms(const struct evidence *evidence, size_t tap, const struct drives *drives);

/* As a part of the target; above zero is too bright. */
double evidence_error(const struct evidence *evidence, const struct point *point);
/* The standard deviation of that error, were the point and black each read at least so often. */
double evidence_deviation(const struct evidence *evidence, const struct point *point,
                          unsigned count);
/* 1 if the grey has clearly followed its drive from the start, -1 if it went against it, or 0. */
int evidence_response(const struct evidence *evidence, const struct point *point);

/* The exponent of the power law that fits one luminance a tap best; 0 when none does. */
double evidence_fit_exponent(const struct evidence *evidence, const double *luminances);

#endif
