/* Where the least flicker may lie, if the readings follow a V. It proves nothing. */
#ifndef SEARCH_V_FIT_H
#define SEARCH_V_FIT_H

#include "search/spots.h"

/* Places are in codes, and may lie beyond the range. */
struct v_fit {
    double tip;
    double risk_below; /* that a code below the best is far better */
    double risk_above;
    bool has_doubt; /* such a code, not yet read, is likely... */
    double doubt;   /* ...and this is the one to try */
};

/* lag is the share of each reading in the next. Returns false when the readings contradict it. */
bool v_fit_make(const struct readings *readings, double lag, struct v_fit *fit);

#endif
