/* Seeded panels and meters for the VCOM search. Only one shape is the simulator's. */
#ifndef TESTS_SEARCH_FLICKER_PANEL_H
#define TESTS_SEARCH_FLICKER_PANEL_H

#include "chance.h"
#include "search/vcom_search.h"

struct flicker_panel {
    uint32_t codes;
    double tip;
    double width;     /* of the tip, in codes */
    double slopes[2]; /* below the tip, and above */
    double least;
    unsigned shape;
};

struct flicker_meter {
    const char *name;
    double (*scale)(double flicker); /* NULL for percent */
    double noise;                    /* 2% unless given */
    double carry;                    /* the share of the last reading in the next */
    double drift;                    /* of its gain, at most, from one reading to the next */
    double spoilt;                   /* the share of its readings that are far too high or low */
    double floor;                    /* it reads no less than up to so many times the least */
    double lot_spread;               /* the search is told of a lot, with this share of the range */
    /* Changes a reading. since counts from a random one of the first 16, and is negative before. */
    double (*mishap)(double flicker, int since);
    unsigned delay; /* it hands over the reading of so many before */
    bool is_blind;  /* at some time it cannot see, so a refusal is right */
};

/* A meter that looks at a panel. */
struct flicker_rig {
    struct flicker_panel panel;
    const struct flicker_meter *meter;
    struct vcom_request request;
    struct vcom_result result;
    int readings;
    int mishap_at;
    double floor;
    double gain;
    double drift;
    double history[4]; /* what it saw, latest first */
};

/* Those that the search was written against, and those thought of later. Each ends with no name. */
extern const struct flicker_meter flicker_meters[];
extern const struct flicker_meter later_flicker_meters[];

/* Draws a panel of so many codes, and asks for a search of them all. */
void flicker_rig_make(struct flicker_rig *rig, const struct flicker_meter *meter, uint32_t codes);
enum vcom_end flicker_rig_search(struct flicker_rig *rig);
double true_flicker(const struct flicker_panel *panel, uint32_t code);
/* The kept code's flicker over the least in the range; 1 when it is within a code of that. */
double flicker_excess(const struct flicker_rig *rig);
struct tally flicker_trials(const struct flicker_meter *meter, unsigned runs);

#endif
