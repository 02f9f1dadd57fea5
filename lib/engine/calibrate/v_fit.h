/* Where the least flicker may lie, given the readings so far. */
#ifndef ENGINE_CALIBRATE_V_FIT_H
#define ENGINE_CALIBRATE_V_FIT_H

#include "engine/calibrate/search.h"

enum {
    V_FIT_PLACES = 64,
};

/* Evenly spaced places for the tip of the V, in codes. They may lie beyond the range searched. */
struct v_fit {
    double first_place;
    double spacing;
    double chance[V_FIT_PLACES]; /* that the tip is there; these add up to 1 */
    double regret[V_FIT_PLACES]; /* that it is there, and the kept code is not good enough */
};

/* lowest is the point with the least flicker, which must be above zero. */
struct v_fit v_fit_make(const struct search *search, const struct search_point *lowest,
                        uint32_t kept_code);

static inline double v_fit_place(const struct v_fit *fit, size_t index)
{
    return fit->first_place + fit->spacing * (double)index;
}

#endif
