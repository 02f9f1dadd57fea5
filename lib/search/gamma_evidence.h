/*
 * The readings of a gamma calibration, and what they show.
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
    MAX_GAMMA_READINGS = 160,
    DRIVE_STEP = 2, /* both references move by a code, so that their midpoint stays */
};

struct drives {
    int at[MAX_TAPS];
};

struct sample {
    size_t tap;
    struct drives drives; /* of the whole ladder at the time */
    double luminance;
};

/* All that was read of one tap at one drive. */
struct point {
    size_t tap;
    int drive;
    unsigned count; /* of the readings that agree with the latest; 0 when there is none */
    bool disputed;  /* the latest stands alone against earlier ones */
    double mean;
    double latest;
    double scatter; /* the sum of their squared relative deviations */
};

/* Set the first four members, and zero the rest. */
struct evidence {
    struct gamma_target target;
    double tolerance;
    size_t tap_count;
    double greys[MAX_TAPS]; /* from 0 to 1 */
    struct sample samples[MAX_GAMMA_READINGS];
    size_t sample_count;
    /* The first readings are one of each tap in turn, so points[tap] is where that tap started. */
    struct point points[MAX_GAMMA_READINGS];
    size_t point_count;
    /* These are known once each tap has been read. */
    double targets[MAX_TAPS];
    double black_share[MAX_TAPS]; /* how far an error in reading black carries into each target */
    double noise;                 /* of one reading, as a part of it */
};

void evidence_add(struct evidence *evidence, size_t tap, const struct drives *drives,
                  double luminance);
struct point evidence_at(const struct evidence *evidence, size_t tap, int drive);
/* Whether this inner tap has been read at this drive, with its neighbours all but where they are.
 */
bool evidence_holds_for(const struct evidence *evidence, size_t tap, const struct drives *drives);
/* The tap's point that is nearest to its target. */
struct point evidence_best(const struct evidence *evidence, size_t tap);

/* As a part of the target; above zero is too bright. */
double evidence_error(const struct evidence *evidence, const struct point *point);
/* The standard deviation that the readings of black and white give to a tap's target. */
double evidence_target_noise(const struct evidence *evidence, size_t tap);
/* The tap itself, black or white: the one of which another reading would tell most. */
size_t evidence_weakest(const struct evidence *evidence, const struct point *point);

/* Whether a reading has changed by more than noise since its tap started. */
bool evidence_shows_response(const struct evidence *evidence);
/*
 * Finds two readings that cannot both be true if the pairs set the greys that they are said to.
 * Returns the later, or NULL. Sets unsure to one of the two that has been read only once, or NULL.
 */
const struct sample *evidence_contradiction(const struct evidence *evidence,
                                            const struct sample **unsure);

/* The exponent of the power law that fits one luminance a tap best; 0 when none does. */
double evidence_fit_exponent(const struct evidence *evidence, const double *luminances);

#endif
