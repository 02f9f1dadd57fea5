/* Holds one rail less another to a limit, wherever temperature or a second source takes either. */
#ifndef ENGINE_PLAN_PAIR_LIMITS_H
#define ENGINE_PLAN_PAIR_LIMITS_H

#include "device/state.h"
#include "profile/entry.h"

struct pair_violation {
    const struct bound *bound; /* NULL when the limit holds */
    int64_t excess_uv;         /* how far outside it; INT64_MAX for a rail with no known value */
    int64_t value_uv;
    const struct setting *rail; /* what stands for each side there, such as vgh_cold for vgh */
    const struct setting *minus;
};

/* The worst violation of this severity. A rail whose registers were not read breaks nothing. */
struct pair_violation pair_limit_violation(const struct state *state,
                                           const struct pair_limit *difference,
                                           enum severity severity);
struct message pair_violation_message(const struct state *state,
                                      const struct pair_limit *difference,
                                      const struct pair_violation *pair_violation);

#endif
