#include "engine/plan/timing_limits.h"

#include <stdlib.h>
#include <string.h>

#include "engine/plan/dependencies.h"
#include "engine/plan/timeline.h"

static bool timing_is_known(const struct state *state)
{
    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (setting->section == SECTION_SEQUENCE &&
            state_meaning(state, setting).kind == PMICCTL_VALUE_ABSENT)
            return false;
    return true;
}

/* NULL for a rail that is switched off. */
static const struct ramp *ramp_of(const struct state *state, const struct ramps *ramps,
                                  const char *rail)
{
    const struct setting *enable = chip_rail_switch(state->chip, rail);

    if (enable && state_is(state, enable->name, "off"))
        return NULL;
    for (const struct ramp *ramp = ramps->items; ramp < ramps->items + ramps->count; ramp++)
        if (strcmp(ramp->rail, rail) == 0)
            return ramp;
    return NULL;
}

struct gap_finding timing_limit_find(const struct state *state, const struct timing_limit *gap)
{
    if (!timing_is_known(state))
        return (struct gap_finding){.kind = GAP_IDLE};
    const struct timeline timeline = timeline_of(state);
    const struct ramps *ramps = gap->power_on ? &timeline.on : &timeline.off;
    const struct ramp *first = ramp_of(state, ramps, gap->first);
    const struct ramp *then = ramp_of(state, ramps, gap->then);

    /* The rail that rises last, or falls first, is the one that must not be up alone. */
    if (!(gap->power_on ? then : first))
        return (struct gap_finding){.kind = GAP_IDLE};
    if (!first || !then)
        return (struct gap_finding){GAP_ALONE, .broken = &gap->limit.min};
    const int64_t from_us = first->start_us + first->length_us;
    /* Only a logic signal moves in no time; a rail with no length has none in the datasheet. */
    const bool end_is_assumed = first->length_us == 0 && chip_setting(state->chip, first->rail);

    return (struct gap_finding){GAP_TIMED, from_us, then->start_us,
                                first->assumed || then->assumed || end_is_assumed,
                                limit_broken_by(&gap->limit, then->start_us - from_us)};
}

bool timing_gaps_equal(struct gap_finding a, struct gap_finding b)
{
    return a.kind == b.kind && a.to_us - a.from_us == b.to_us - b.from_us;
}

/* A timeline is a back end's own code, so what bears on a gap is found by trying. */
static bool is_lever(const struct state *state, const struct timing_limit *gap,
                     const struct setting *setting, struct gap_finding now)
{
    struct state tried = *state;

    for (uint32_t code = 0; code <= field_max_code(&setting->field); code++) {
        field_put(&setting->field, &tried.image, code);
        if (state_meaning(&tried, setting).kind != PMICCTL_VALUE_UNDEFINED &&
            !timing_gaps_equal(timing_limit_find(&tried, gap), now))
            return true;
    }
    return false;
}

struct setting_set timing_limit_settings(const struct state *state, const struct timing_limit *gap)
{
    const struct gap_finding now = timing_limit_find(state, gap);
    struct setting_set levers = settings_of_timing(state->chip);

    for (size_t i = 0; i < MAX_SETTINGS; i++)
        levers.has[i] = levers.has[i] && is_lever(state, gap, &state->chip->settings[i], now);
    return levers;
}

static struct message remedy_for(const struct state *state, const struct timing_limit *gap)
{
    const struct setting_set levers = timing_limit_settings(state, gap);
    struct message remedy = {""};

    for (size_t i = 0; i < MAX_SETTINGS; i++) {
        const struct message earlier = remedy;

        if (levers.has[i] && state->chip->settings[i].section == SECTION_SEQUENCE)
            explain(&remedy, "%s%s%s", earlier.text, earlier.text[0] ? ", " : "it is set by ",
                    state->chip->settings[i].name);
    }
    if (!remedy.text[0])
        explain(&remedy, "no timing of the %s changes that", state->chip->part);
    return remedy;
}

struct message timing_limit_message(const struct state *state, const struct timing_limit *gap)
{
    const struct gap_finding found = timing_limit_find(state, gap);
    const int64_t length_us = found.to_us - found.from_us;
    const bool is_too_long = found.broken == &gap->limit.max;
    const struct bound *bound = is_too_long ? &gap->limit.max : &gap->limit.min;
    const char *guarded = gap->power_on ? gap->then : gap->first;
    const char *needed = gap->power_on ? gap->first : gap->then;
    struct message message;

    if (found.kind == GAP_ALONE)
        explain(&message,
                "%s: the panel needs %s up while %s is, and it is switched off; switch both on, "
                "or both off",
                gap_key(gap->power_on), needed, guarded);
    else
        explain(&message, "%s: %s starts %s %s %s is %s%s, and the panel needs at %s %s after; %s",
                gap_key(gap->power_on), gap->then,
                quantity_label(llabs(length_us), PMICCTL_UNIT_SECOND).text,
                length_us < 0 ? "before" : "after", gap->first, gap->power_on ? "up" : "down",
                found.assumed ? " (by assumed timing)" : "", is_too_long ? "most" : "least",
                quantity_label(bound->micro, PMICCTL_UNIT_SECOND).text,
                remedy_for(state, gap).text);
    return message;
}
