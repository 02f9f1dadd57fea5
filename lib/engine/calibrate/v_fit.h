/* Where the least flicker may lie, given the readings so far. */
#ifndef ENGINE_BELIEF_H
#define ENGINE_BELIEF_H

#include "engine/search.h"

enum {
    BELIEF_PLACES = 64,
};

/* Evenly spaced places for the tip of the V, in codes. They may lie beyond the range searched. */
struct belief {
    double first_place;
    double spacing;
    double chance[BELIEF_PLACES]; /* that the tip is there; these add up to 1 */
    double regret[BELIEF_PLACES]; /* that it is there, and the kept code is not good enough */
};

/* lowest is the point with the least flicker, which must be above zero. */
struct belief belief_form(const struct search *search, const struct search_point *lowest,
                          uint32_t kept_code);

static inline double belief_place(const struct belief *belief, size_t index)
{
    return belief->first_place + belief->spacing * (double)index;
}

#endif
