/* What a search's readings say by their order, whatever the meter's scale. */
#ifndef SEARCH_SPOTS_H
#define SEARCH_SPOTS_H

#include "base/base.h"

#define TIE 1.1 /* two readings this close may differ by noise alone */

enum {
    MAX_READINGS = 56,
    REACH = 2, /* a code that beats those this far away is within one of the best */
};

enum side {
    BELOW = -1,
    ABOVE = 1,
};

struct readings {
    uint32_t first_code; /* the range, ends included */
    uint32_t last_code;
    bool in_db; /* they are known to be */
    struct point {
        uint32_t code;
        double flicker;
    } items[MAX_READINGS]; /* in the order that they were taken */
    size_t count;
};

/* All the readings at one code. */
struct spot {
    uint32_t code;
    unsigned count;
    double value; /* their lower median, since a late reading is too high */
    size_t index; /* of their upper median, which no single reading can bring down */
};

struct spots {
    const struct readings *readings;
    struct spot items[MAX_READINGS]; /* by rising code */
    size_t count;
    const struct spot *best;
    double highest;
    bool in_db; /* known, or guessed from a reading below zero */
};

/* There must be a reading. */
void spots_gather(struct spots *spots, const struct readings *readings);
/* NULL for a code that has not been read. */
const struct spot *spots_at(const struct spots *spots, uint32_t code);
/* Gives the code in the range that is nearest to the place. Returns whether it is still unread. */
bool spots_offer(const struct spots *spots, double place, uint32_t *code);
/* The next spot on that side of this one, or NULL. */
const struct spot *spots_beyond(const struct spots *spots, const struct spot *spot, enum side side);
/* The nearest spot on that side of the best that reads clearly more, or NULL. */
const struct spot *spots_wall(const struct spots *spots, enum side side);
/* In codes, from the best. */
double spots_distance(const struct spots *spots, uint32_t code);
/* Whether this is at most so many times the best's flicker. */
bool spots_within(const struct spots *spots, double flicker, double factor);
/* What noise may add to the best's reading. */
double spots_noise(const struct spots *spots);

static inline double readings_width(const struct readings *readings)
{
    return readings->last_code - readings->first_code;
}

static inline uint32_t readings_end(const struct readings *readings, enum side side)
{
    return side == BELOW ? readings->first_code : readings->last_code;
}

#endif
