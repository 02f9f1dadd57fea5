/* Seeded panels for the gamma search. They share no formula with it, or with the simulator. */
#ifndef TESTS_GAMMA_PANEL_H
#define TESTS_GAMMA_PANEL_H

#include "search/gamma_search.h"

enum {
    TAPS = 7,
    KNOTS = 65,
};

enum crystal {
    VERTICAL, /* a retarder that switches on above a threshold */
    TWISTED,  /* one that switches off: normally white */
    STEPPED,  /* a table, with flat and falling steps */
    CRYSTALS,
};

struct panel {
    uint64_t seed;
    enum crystal crystal;
    double black;
    double white;
    double threshold;
    double softness;
    double knots[KNOTS];
    int ends[2];          /* the drives of black and white */
    double offsets[TAPS]; /* each pair's converters are out by so many codes */
};

/*
 * Makes a panel, and a search for it with a tolerance of 3% and a target of the seed's choice.
 * A blind start is an evenly spaced ladder, on which a grey can be ten times too bright.
 */
void panel_make(struct panel *panel, struct gamma_search *search, uint64_t seed, bool is_blind);
double panel_luminance(const struct panel *panel, size_t tap, int drive);

#endif
