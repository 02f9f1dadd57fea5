#include "lot/summary.h"

#include <string.h>

static json_t *share(json_int_t part, json_int_t whole)
{
    return whole > 0 ? json_real((double)part / (double)whole) : json_null();
}

/* A unit belongs to the group that its first attempt is in. */
static json_t *yields(struct lot_group group)
{
    json_int_t failures = 0;
    json_int_t units = 0;
    json_int_t passed_first = 0;
    json_int_t passed = 0;

    for (size_t i = 0; i < group.count; i++) {
        failures += !group.attempts[i]->passed;
        units += group.attempts[i]->opens_unit;
        passed_first += group.attempts[i]->verdict.passed_first;
        passed += group.attempts[i]->verdict.passed;
    }
    /* clang-format off */
    return json_pack("{s:I, s:I, s:I, s:I, s:I, s:I, s:o, s:o}",
        "attempts", (json_int_t)group.count,
        "failed_attempts", failures,
        "units", units,
        "passed", passed,
        "failed", units - passed,
        "passed_first", passed_first,
        "first_pass_yield", share(passed_first, units),
        "final_yield", share(passed, units));
    /* clang-format on */
}

/* Null when the group has none, or has those of different panels or chips. */
static json_t *mean_vcom(struct lot *lot, struct lot_group group)
{
    const int name = lot_name(lot, "vcom", false);
    const struct lot_attempt *last = NULL;
    double sum_uv = 0;
    double count = 0;
    int32_t uv;

    for (size_t i = 0; i < group.count; i++) {
        if (!group.attempts[i]->trims_stand || !lot_figure(group.attempts[i], name, &uv))
            continue;
        if (last && lot_compare_products(last, group.attempts[i]) != 0)
            return json_null();
        last = group.attempts[i];
        sum_uv += uv;
        count++;
    }
    return last ? lot_volts(sum_uv / count) : json_null();
}

static int compare_revisions(const struct lot_attempt *a, const struct lot_attempt *b)
{
    const int order = strcmp(a->setup->panel, b->setup->panel);

    return order ? order : strcmp(a->setup->revision, b->setup->revision);
}

static json_t *name_revision(const struct lot_setup *setup)
{
    return json_pack("{s:s?, s:s?}", "panel", lot_known(setup->panel), "revision",
                     lot_known(setup->revision));
}

static int compare_stations(const struct lot_attempt *a, const struct lot_attempt *b)
{
    const int order = strcmp(a->setup->host, b->setup->host);

    return order ? order : strcmp(a->setup->bus, b->setup->bus);
}

static json_t *name_station(const struct lot_setup *setup)
{
    return json_pack("{s:s?, s:s?}", "host", lot_known(setup->host), "bus", lot_known(setup->bus));
}

static json_t *split(struct lot *lot, lot_compare *compare,
                     json_t *(*name)(const struct lot_setup *setup))
{
    json_t *parts = json_array();

    for (struct lot_group group = {0}; lot_next_group(lot, compare, &group);) {
        json_t *part = name(group.attempts[0]->setup);

        if (json_object_update_new(part, yields(group)) != 0)
            lot->out_of_memory = true;
        lot_put(lot, part, "mean_vcom", mean_vcom(lot, group));
        lot_append(lot, parts, part);
    }
    return lot_largest_first(parts, "attempts");
}

static int compare_steps(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->step, b->step);
}

static json_t *failures(struct lot *lot)
{
    json_t *steps = json_object();

    for (struct lot_group group = {0}; lot_next_group(lot, compare_steps, &group);)
        if (*group.attempts[0]->step)
            lot_put(lot, steps, group.attempts[0]->step, json_integer((json_int_t)group.count));
    return steps;
}

/* What takes one walk through the attempts in order of time. */
static void add_timeline(struct lot *lot, json_t *summary, bool with_history)
{
    json_t *failed = json_array();
    json_t *burned_again = json_array();
    json_t *history = with_history ? json_array() : json_null();
    const char *times[2] = {NULL, NULL};
    json_int_t without_serial = 0;
    json_int_t cut_off = 0;

    lot_sort(lot, NULL);
    for (size_t i = 0; i < lot->count; i++) {
        const struct lot_attempt *attempt = lot->attempts[i];

        if (attempt->is_timed) {
            times[0] = times[0] ? times[0] : attempt->time;
            times[1] = attempt->time;
        }
        without_serial += !*attempt->serial;
        cut_off += !attempt->finished;
        if (attempt->opens_unit && !attempt->verdict.passed)
            lot_append(lot, failed, json_string(attempt->serial));
        if (attempt->verdict.burned_again)
            lot_append(lot, burned_again, json_string(attempt->serial));
        if (with_history)
            lot_append(lot, history, lot_attempt_json(lot, attempt));
    }
    lot_put(lot, summary, "from", json_pack("s?", times[0]));
    lot_put(lot, summary, "to", json_pack("s?", times[1]));
    lot_put(lot, summary, "without_serial", json_integer(without_serial));
    lot_put(lot, summary, "cut_off", json_integer(cut_off));
    lot_put(lot, summary, "failed_units", failed);
    lot_put(lot, summary, "burned_again", burned_again);
    lot_put(lot, summary, "history", history);
}

json_t *lot_summary(struct lot *lot, bool with_history)
{
    lot_judge_units(lot);
    json_t *summary = yields((struct lot_group){lot->attempts, lot->count});

    lot_put(lot, summary, "failures", failures(lot));
    lot_put(lot, summary, "causes", lot_causes(lot));
    add_timeline(lot, summary, with_history);
    lot_put(lot, summary, "trims", lot_spreads(lot));
    lot_put(lot, summary, "revisions", split(lot, compare_revisions, name_revision));
    lot_put(lot, summary, "stations", split(lot, compare_stations, name_station));
    lot_put(lot, summary, "skipped", json_integer((json_int_t)lot->skipped));
    lot_put(lot, summary, "skipped_lines", json_incref(lot->skipped_lines));
    return summary;
}
