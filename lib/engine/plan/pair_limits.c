#include "engine/plan/pair_limits.h"

#include <string.h>

enum {
    MAX_REACHES = 8,
};

/* The values that a rail takes: its own, and those of its excursions that are switched on. */
struct reaches {
    struct reach {
        const struct setting *setting;
        struct meaning meaning;
        enum severity severity;
    } items[MAX_REACHES];
    size_t count;
};

static void add_reach(struct reaches *reaches, const struct state *state,
                      const struct setting *setting, enum severity severity)
{
    const struct meaning meaning = state_meaning(state, setting);

    if (meaning.kind != PMICCTL_VALUE_ABSENT && meaning.kind != PMICCTL_VALUE_WORD &&
        reaches->count < MAX_REACHES)
        reaches->items[reaches->count++] = (struct reach){setting, meaning, severity};
}

/* No rail is ground. */
static struct reaches reaches_of(const struct state *state, const struct setting *rail)
{
    struct reaches reaches = {{{.meaning.kind = PMICCTL_VALUE_NUMBER}}, .count = !rail};

    if (!rail)
        return reaches;
    add_reach(&reaches, state, rail, REFUSES);
    for (const struct excursion *trip = state->chip->excursions; trip && trip->rail; trip++)
        if (strcmp(trip->rail, rail->name) == 0 &&
            (!trip->when || state_is(state, trip->when, "on")))
            add_reach(&reaches, state, chip_setting(state->chip, trip->setting), trip->severity);
    return reaches;
}

static struct pair_violation compare(const struct reach *rail, const struct reach *minus,
                                     const struct limit *limit)
{
    const int64_t value_uv = rail->meaning.micro - minus->meaning.micro;
    const bool is_known =
        rail->meaning.kind == PMICCTL_VALUE_NUMBER && minus->meaning.kind == PMICCTL_VALUE_NUMBER;
    const struct bound *bound = limit_broken_by(limit, value_uv);

    if (!is_known && (limit->min.given || limit->max.given))
        return (struct pair_violation){limit->min.given ? &limit->min : &limit->max, INT64_MAX, 0,
                                       rail->setting, minus->setting};
    if (!bound)
        return (struct pair_violation){0};
    return (struct pair_violation){
        bound, bound == &limit->min ? bound->micro - value_uv : value_uv - bound->micro, value_uv,
        rail->setting, minus->setting};
}

struct pair_violation pair_limit_violation(const struct state *state,
                                           const struct pair_limit *difference,
                                           enum severity severity)
{
    const struct reaches rails = reaches_of(state, difference->rail);
    const struct reaches minuses = reaches_of(state, difference->minus);
    struct pair_violation worst = {0};

    for (const struct reach *rail = rails.items; rail < rails.items + rails.count; rail++)
        for (const struct reach *minus = minuses.items; minus < minuses.items + minuses.count;
             minus++) {
            const bool only_warns = rail->severity == WARNS || minus->severity == WARNS;
            const struct pair_violation pair_violation = compare(rail, minus, &difference->limit);

            if (only_warns == (severity == WARNS) && rail->setting != minus->setting &&
                pair_violation.excess_uv > worst.excess_uv)
                worst = pair_violation;
        }
    return worst;
}

struct message pair_violation_message(const struct state *state,
                                      const struct pair_limit *difference,
                                      const struct pair_violation *pair_violation)
{
    const struct pair_name limited = difference_name(difference->rail, difference->minus);
    const struct pair_name found = difference_name(pair_violation->rail, pair_violation->minus);
    const bool is_own = strcmp(limited.text, found.text) == 0;
    struct message message;

    if (pair_violation->excess_uv == INT64_MAX) {
        const bool first = state_meaning(state, pair_violation->rail).kind != PMICCTL_VALUE_NUMBER;
        const struct setting *unknown = first ? pair_violation->rail : pair_violation->minus;
        const char *missing = converter_for(state, unknown).missing;

        explain(&message, "%s has no known value%s%s, so %s cannot be held to its limit",
                unknown->name, missing ? " without " : "", missing ? missing : "", limited.text);
    } else {
        explain(&message, "%s: %s is %s the panel's limit of %s%s%s", found.text,
                volts(pair_violation->value_uv).text,
                pair_violation->bound == &difference->limit.min ? "below" : "above",
                volts(pair_violation->bound->micro).text, is_own ? "" : " for ",
                is_own ? "" : limited.text);
    }
    return message;
}
