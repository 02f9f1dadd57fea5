/* Luminance meters and backlights for the gamma search, and batches of searches with them. */
#ifndef TESTS_SEARCH_GAMMA_METERS_H
#define TESTS_SEARCH_GAMMA_METERS_H

#include "chance.h"
#include "gamma_panel.h"

struct gamma_meter {
    const char *name;
    double noise;  /* 0.5% unless given */
    double carry;  /* the share of the last reading in the next */
    double spoilt; /* the share of its readings that are far too high or low */
    /* Changes a reading. since counts from a random one of the first 28, and is negative before. */
    double (*mishap)(double luminance, int since);
    unsigned delay;      /* it hands over the reading of so many before */
    bool starts_evenly;  /* from an evenly spaced ladder */
    bool ignores_ladder; /* the other bank drives the panel */
    bool is_blind;       /* at some time it cannot see, so a refusal is right */
};

struct gamma_rig {
    struct panel panel;
    const struct gamma_meter *meter;
    struct gamma_search search;
    struct drives start;
    int mishap_at;
    double history[4]; /* what it saw, latest first */
};

/* Those that the search was written against, and those thought of later. Each ends with no name. */
extern const struct gamma_meter gamma_meters[];
extern const struct gamma_meter later_gamma_meters[];

/* The number decides the panel, and drand48() the meter's errors. */
void gamma_rig_make(struct gamma_rig *rig, const struct gamma_meter *meter, uint64_t number);
/* It aborts if the ladder ever leaves its order or its room. */
enum gamma_end gamma_rig_search(struct gamma_rig *rig);
struct tally gamma_trials(const struct gamma_meter *meter, unsigned runs);

#endif
