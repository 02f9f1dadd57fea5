#include "engine/plan/timeline.h"

struct timeline timeline_of(const struct state *state)
{
    struct timeline timeline = {.on.count = 0};

    if (state->chip->timeline)
        state->chip->timeline(state, &timeline.on, &timeline.off);
    return timeline;
}

static int64_t end_us(const struct ramps *ramps)
{
    int64_t latest_us = 0;

    for (const struct ramp *ramp = ramps->items; ramp < ramps->items + ramps->count; ramp++)
        if (ramp->start_us + ramp->length_us > latest_us)
            latest_us = ramp->start_us + ramp->length_us;
    return latest_us;
}

int64_t timeline_on_us(const struct state *state)
{
    const struct timeline timeline = timeline_of(state);

    return end_us(&timeline.on);
}

int64_t timeline_settled_us(const struct state *state)
{
    return timeline_on_us(state) + state->chip->fault_delay_us;
}

int64_t timeline_off_us(const struct state *state)
{
    const struct timeline timeline = timeline_of(state);

    return end_us(&timeline.off);
}
