/* A chip's power sequences, by the settings that it holds. */
#ifndef ENGINE_PLAN_TIMELINE_H
#define ENGINE_PLAN_TIMELINE_H

#include "device/state.h"

struct timeline {
    struct ramps on;
    struct ramps off;
};

/* Empty for a chip that has no sequencer. */
struct timeline timeline_of(const struct state *state);
/* From the start until every rail is up, and a bad one would have been flagged. */
int64_t timeline_settled_us(const struct state *state);
int64_t timeline_on_us(const struct state *state);
int64_t timeline_off_us(const struct state *state);

#endif
