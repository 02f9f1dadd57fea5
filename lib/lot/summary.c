#include "lot/summary.h"

#include <string.h>

static int compare_steps(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->step, b->step);
}

static json_t *failures(struct lot *lot, struct lot_group attempts)
{
    json_t *steps = json_object();

    for (struct lot_group group = {0}; lot_next_group(attempts, compare_steps, &group);)
        if (!group.attempts[0]->passed)
            lot_put(lot, steps, group.attempts[0]->step, lot_count(group.count));
    return steps;
}

static bool has_failed(const struct lot_attempt *attempt)
{
    return attempt->opens_unit && !attempt->verdict.passed;
}

static bool was_burned_again(const struct lot_attempt *attempt)
{
    return attempt->verdict.burned_again;
}

static bool shares_serial(const struct lot_attempt *attempt)
{
    return attempt->verdict.shares_serial;
}

static bool has_no_serial(const struct lot_attempt *attempt)
{
    return !*attempt->serial;
}

static bool was_cut_off(const struct lot_attempt *attempt)
{
    return !attempt->finished;
}

static bool is_simulated(const struct lot_attempt *attempt)
{
    return attempt->simulated;
}

static bool is_station_error(const struct lot_attempt *attempt)
{
    return attempt->station_error;
}

static size_t count_where(struct lot_group attempts,
                          bool (*test)(const struct lot_attempt *attempt))
{
    size_t count = 0;

    for (size_t i = 0; i < attempts.count; i++)
        count += test(attempts.attempts[i]);
    return count;
}

static json_t *serials_where(struct lot *lot, struct lot_group attempts,
                             bool (*test)(const struct lot_attempt *attempt))
{
    json_t *serials = json_array();

    for (size_t i = 0; i < attempts.count; i++)
        if (test(attempts.attempts[i]))
            lot_append(lot, serials, json_string(attempts.attempts[i]->serial));
    return serials;
}

/* A dead chip looks like an empty fixture, so these must not drop out of sight. */
static json_t *untested_serials(struct lot *lot, struct lot_group all)
{
    json_t *serials = json_array();

    for (struct lot_group unit = {0}; lot_next_group(all, lot_compare_serials, &unit);)
        if (*unit.attempts[0]->serial && count_where(unit, is_station_error) == unit.count)
            lot_append(lot, serials, json_string(unit.attempts[0]->serial));
    return serials;
}

static json_t *history(struct lot *lot, struct lot_group all)
{
    json_t *attempts = json_array();

    lot_sort(all, NULL);
    for (size_t i = 0; i < all.count; i++)
        lot_append(lot, attempts, lot_attempt_json(lot, all.attempts[i]));
    return attempts;
}

static void add_units(struct lot *lot, json_t *summary, struct lot_group tests,
                      const struct diag *diag)
{
    lot_put(lot, summary, "failures", failures(lot, tests));
    lot_put(lot, summary, "causes", lot_causes(lot, tests));
    lot_put(lot, summary, "without_serial", lot_count(count_where(tests, has_no_serial)));
    lot_put(lot, summary, "cut_off", lot_count(count_where(tests, was_cut_off)));
    lot_put(lot, summary, "simulated", lot_count(count_where(tests, is_simulated)));
    lot_sort(tests, NULL);
    lot_put(lot, summary, "failed_units", serials_where(lot, tests, has_failed));
    lot_put(lot, summary, "burned_again", serials_where(lot, tests, was_burned_again));
    lot_put(lot, summary, "shared_serials", serials_where(lot, tests, shares_serial));
    lot_put(lot, summary, "trims", lot_spreads(lot, tests));
    lot_put(lot, summary, "revisions", lot_revisions(lot, tests, diag));
    lot_put(lot, summary, "recipes", lot_recipes(lot, tests));
}

static int compare_blame(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return a->station_error - b->station_error;
}

json_t *lot_summary(struct lot *lot, bool with_history, const struct diag *diag)
{
    const struct lot_group all = {lot->attempts, lot->count};
    const struct lot_group tests = {all.attempts, all.count - count_where(all, is_station_error)};
    const struct lot_group errors = {tests.count < all.count ? all.attempts + tests.count : NULL,
                                     all.count - tests.count};

    lot_sort(all, compare_blame);
    lot_judge_units(lot, tests);
    json_t *summary = lot_yields(all);

    lot_put_all(lot, summary, lot_period(all));
    lot_put_all(lot, summary, lot_cycle_time(lot, tests));
    add_units(lot, summary, tests, diag);
    lot_put(lot, summary, "station_causes", lot_causes(lot, errors));
    /* From here on, sorting mixes the tests and the errors again. */
    lot_put(lot, summary, "untested", untested_serials(lot, all));
    lot_put(lot, summary, "stations", lot_stations(lot, all));
    lot_put(lot, summary, "history", with_history ? history(lot, all) : json_null());
    lot_put(lot, summary, "simulated_left_out", lot_count(lot->simulated_left_out));
    lot_put(lot, summary, "skipped", lot_count(lot->skipped));
    lot_put(lot, summary, "skipped_lines", json_incref(lot->skipped_lines));
    return summary;
}
