#include "chart/timeline_words.h"

#include <stdio.h>
#include <string.h>

#define MICROSECOND (AXIS_UNIT / 1000)

struct sentence source_sentence(const struct pmicctl_result *result)
{
    struct sentence sentence = {""};

    if (result->source)
        snprintf(sentence.text, sizeof sentence.text, "Drawn from %s.", result->source);
    return sentence;
}

struct sentence phase_sentence(const struct phase *phase)
{
    struct sentence sentence = {NO_TIMING};

    if (!phase->first)
        return sentence;
    const struct basis basis = ramp_basis(phase->first);

    for (const struct pmicctl_ramp *ramp = phase->first; ramp; ramp = phase_next(phase, ramp))
        if (ramp_end(ramp) > 0 || strcmp(ramp_basis(ramp).text, basis.text) != 0 ||
            !phase_next(phase, phase->first))
            return (struct sentence){""};
    snprintf(sentence.text, sizeof sentence.text, "all rails at once%s%s",
             basis.text[0] ? "; " : "", basis.text);
    return sentence;
}

/* A limit may be of any size, and the axis's unit is finer than its own. */
static int64_t on_axis(int64_t us)
{
    const int64_t most_us = INT64_MAX / 4 / MICROSECOND;

    return (us > most_us ? most_us : us < -most_us ? -most_us : us) * MICROSECOND;
}

struct sentence gap_sentence(const struct pmicctl_gap *gap)
{
    const bool has_max = gap->max_us < INT64_MAX;
    const char *verdict = gap->met ? "met" : "BROKEN";
    struct sentence sentence;

    if (!gap->timed)
        snprintf(sentence.text, sizeof sentence.text, "%s then %s: %s, as %s is switched off",
                 gap->first, gap->then, verdict,
                 gap->met == gap->power_on ? gap->then : gap->first);
    else
        snprintf(sentence.text, sizeof sentence.text, "%s then %s: %s ms, limit %s %s %s ms: %s%s",
                 gap->first, gap->then, numeral(on_axis(gap->to_us - gap->from_us)).text,
                 has_max ? numeral(on_axis(gap->min_us)).text : "at", has_max ? "to" : "least",
                 numeral(on_axis(has_max ? gap->max_us : gap->min_us)).text, verdict,
                 gap->assumed ? ", by assumed timing" : "");
    return sentence;
}

bool gap_leads_to(const struct pmicctl_gap *gap, const struct pmicctl_ramp *ramp)
{
    return gap->timed && gap->power_on == ramp->power_on && strcmp(gap->then, ramp->rail) == 0;
}

struct window gap_window(const struct pmicctl_gap *gap, const struct axis *axis, int length)
{
    const int64_t high = axis_tick(axis, axis->steps);
    const int64_t open = on_axis(gap->from_us) + on_axis(gap->min_us);
    const int64_t close = on_axis(gap->from_us) + on_axis(gap->max_us);
    const int start = axis_position(axis, on_axis(gap->to_us), length);

    if (open > high || close < 0)
        return (struct window){0, -1, start};
    return (struct window){axis_position(axis, open > 0 ? open : 0, length),
                           axis_position(axis, close < high ? close : high, length), start};
}
