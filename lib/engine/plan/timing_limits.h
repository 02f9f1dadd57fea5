/* Holds a chip's power sequences to the order and the gaps that the panel needs. */
#ifndef ENGINE_PLAN_TIMING_LIMITS_H
#define ENGINE_PLAN_TIMING_LIMITS_H

#include "device/state.h"
#include "profile/entry.h"

enum gap_kind {
    GAP_IDLE,  /* the rail that needs the other is switched off, or the timing was not read */
    GAP_ALONE, /* it is on, and the other is switched off */
    GAP_TIMED,
};

struct gap_finding {
    enum gap_kind kind;
    int64_t from_us; /* the end of the first rail's ramp */
    int64_t to_us;   /* the start of the other's */
    bool assumed;
    const struct bound *broken; /* NULL when the limit holds */
};

struct gap_finding timing_limit_find(const struct state *state, const struct timing_limit *gap);
/* Whether the two have gaps of the same length. */
bool timing_gaps_equal(struct gap_finding a, struct gap_finding b);
/* The settings that would change the gap, each by itself. */
struct setting_set timing_limit_settings(const struct state *state, const struct timing_limit *gap);
/* For a limit that is broken: by how much, and what to change. */
struct message timing_limit_message(const struct state *state, const struct timing_limit *gap);

#endif
