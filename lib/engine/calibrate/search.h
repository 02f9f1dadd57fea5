/* Finds the bottom of a noisy, lopsided V in few readings. It chooses; the caller measures. */
#ifndef ENGINE_CALIBRATE_SEARCH_H
#define ENGINE_CALIBRATE_SEARCH_H

#include "base/base.h"

enum {
    SEARCH_MAX_READINGS = 16,
};

struct search_point {
    uint32_t code;
    double flicker;
};

/* Set the range, ends included, and zero the rest. */
struct search {
    uint32_t first_code;
    uint32_t last_code;
    struct search_point points[SEARCH_MAX_READINGS];
    size_t count;
};

/* Gives the code to measure next, or returns false when the search is over. */
bool search_next(const struct search *search, uint32_t *code);
/* flicker is finite and not negative. */
void search_add(struct search *search, uint32_t code, double flicker);
/* The point to keep. It is always one that was measured, so a pass mark can be held to it. */
size_t search_best(const struct search *search);
/*
 * Whether the readings vary no more than noise would, so that their least means nothing. A real
 * tip can be level over a narrow range, so there only identical readings count as flat.
 */
bool search_is_flat(const struct search *search);

#endif
