/* What can be counted of any group of attempts. */
#include <stdlib.h>

#include "base/median.h"
#include "lot/summary.h"

static json_t *share(json_int_t part, json_int_t whole)
{
    return whole > 0 ? json_real((double)part / (double)whole) : json_null();
}

/* A unit belongs to the group that its first attempt is in. */
json_t *lot_yields(struct lot_group attempts)
{
    json_int_t station_errors = 0;
    json_int_t failures = 0;
    json_int_t units = 0;
    json_int_t passed_first = 0;
    json_int_t passed = 0;

    for (size_t i = 0; i < attempts.count; i++) {
        const struct lot_attempt *attempt = attempts.attempts[i];

        station_errors += attempt->station_error;
        failures += !attempt->passed && !attempt->station_error;
        units += attempt->opens_unit;
        passed_first += attempt->verdict.passed_first;
        passed += attempt->verdict.passed;
    }
    /* clang-format off */
    return json_pack("{s:I, s:I, s:I, s:I, s:I, s:I, s:o, s:o, s:I}",
        "attempts", (json_int_t)attempts.count - station_errors,
        "failed_attempts", failures,
        "units", units,
        "passed", passed,
        "failed", units - passed,
        "passed_first", passed_first,
        "first_pass_yield", share(passed_first, units),
        "final_yield", share(passed, units),
        "station_errors", station_errors);
    /* clang-format on */
}

json_t *lot_period(struct lot_group attempts)
{
    int64_t from = LOT_NO_TIME;
    int64_t to = LOT_NO_TIME;

    for (size_t i = 0; i < attempts.count; i++) {
        const int64_t time = attempts.attempts[i]->time;

        if (time != LOT_NO_TIME && (from == LOT_NO_TIME || time < from))
            from = time;
        to = time > to ? time : to;
    }
    return json_pack("{s:o, s:o}", "from", lot_time(from), "to", lot_time(to));
}

static bool add_steps(const struct lot *lot, const struct lot_attempt *attempt, double *ms)
{
    bool has_step = false;

    *ms = 0;
    for (size_t i = 0; i < attempt->figure_count; i++)
        if (lot->names[attempt->figures[i].name].is_step) {
            *ms += attempt->figures[i].value;
            has_step = true;
        }
    return has_step;
}

static json_t *describe_times(double *ms, size_t count)
{
    double sum_ms = 0;

    if (count == 0)
        return json_null();
    const double median_ms = median(ms, count);

    for (size_t i = 0; i < count; i++)
        sum_ms += ms[i];
    return json_pack("{s:o, s:I, s:I, s:I}", "attempts", lot_count(count), "median_ms",
                     llround(median_ms), "mean_ms", llround(sum_ms / (double)count), "max_ms",
                     llround(ms[count - 1]));
}

/* A failure stops early, and would make the line look faster than it is. */
json_t *lot_cycle_time(const struct lot *lot, struct lot_group attempts)
{
    double *ms = calloc(attempts.count + 1, sizeof *ms);
    size_t count = 0;

    if (!ms)
        return NULL;
    for (size_t i = 0; i < attempts.count; i++)
        count += attempts.attempts[i]->passed && add_steps(lot, attempts.attempts[i], &ms[count]);
    json_t *keys = json_pack("{s:o}", "cycle_time", describe_times(ms, count));

    free(ms);
    return keys;
}
