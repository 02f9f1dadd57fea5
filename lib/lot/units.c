/*
 * From a unit's attempts to its verdict. A unit can be tested in three ways: one chip by burn-mtp,
 * the bare board by program --no-panel, and the whole by program. A pass makes good the failures
 * of its own test and of the lesser ones, and never those of a greater one.
 */
#include <string.h>

#include "lot/summary.h"
#include "profile/profile.h"

struct test {
    bool tried;
    bool failing;
};

struct trim {
    struct lot_attempt *attempt; /* NULL for a setting that holds no known trim */
    struct lot_figure *figure;
};

struct chip_history {
    const struct lot_setup *setup;
    struct test test;
    unsigned burns;
    struct trim trims[LOT_MAX_NAMES];
};

struct unit_history {
    struct chip_history chips[MAX_CHIPS];
    size_t chip_count;
    struct test bare;
    struct test whole;
    unsigned bare_burns;
    bool has_panel_burn;
    struct lot_verdict verdict;
};

static struct chip_history *chip_of(struct unit_history *unit, const struct lot_setup *setup)
{
    for (size_t i = 0; i < unit->chip_count; i++)
        if (unit->chips[i].setup->chip == setup->chip &&
            unit->chips[i].setup->address == setup->address)
            return &unit->chips[i];
    if (unit->chip_count < MAX_CHIPS)
        unit->chips[unit->chip_count++] = (struct chip_history){.setup = setup};
    return &unit->chips[unit->chip_count - 1];
}

static void follow_verdict(struct unit_history *unit, struct chip_history *chip,
                           const struct lot_attempt *attempt)
{
    struct test *test = !attempt->whole_unit ? &chip->test
                        : attempt->no_panel  ? &unit->bare
                                             : &unit->whole;

    if (!attempt->passed && !test->tried && !unit->whole.tried)
        unit->verdict.passed_first = false;
    if (attempt->passed && attempt->whole_unit) {
        unit->bare.failing = false;
        for (size_t i = 0; i < unit->chip_count; i++)
            unit->chips[i].test.failing = false;
    }
    *test = (struct test){.tried = true, .failing = !attempt->passed};
}

/* A line may burn the bare board once, and then once more with the panel's trims. */
static void follow_burn(struct unit_history *unit, struct chip_history *chip,
                        const struct lot_attempt *attempt)
{
    unit->verdict.burned_again = unit->verdict.burned_again || unit->has_panel_burn;
    if (!attempt->whole_unit)
        chip->burns++;
    else if (attempt->no_panel)
        unit->bare_burns++;
    else
        unit->has_panel_burn = true;
    if (chip->burns + unit->bare_burns > 1)
        unit->verdict.burned_again = true;
}

static bool has_figure(const struct lot_attempt *attempt, const struct lot_figure *figure)
{
    for (size_t i = 0; i < attempt->figure_count; i++)
        if (attempt->figures[i].name == figure->name && attempt->figures[i].value == figure->value)
            return true;
    return false;
}

/* A unit record names one chip, though VCOM and gamma may have been trimmed on two. */
static bool is_on_another_chip(const struct lot *lot, const struct trim *trim)
{
    const struct chip *named = trim->attempt->setup->known_chip;

    return named && !chip_setting(named, lot->names[trim->figure->name].text);
}

/* A burn may have replaced any trim of its chips that its record does not repeat. */
static void forget_burned_over(const struct lot *lot, struct chip_history *chip, bool is_its_chip,
                               const struct lot_attempt *attempt)
{
    for (struct trim *trim = chip->trims; trim < chip->trims + lot->name_count; trim++)
        if (trim->attempt &&
            (attempt->whole_unit || is_its_chip != is_on_another_chip(lot, trim)) &&
            !(attempt->passed && has_figure(attempt, trim->figure)))
            trim->attempt = NULL;
}

/* A trim stays with the attempt that made it, so a retest does not move it in time. */
static void follow_trims(const struct lot *lot, struct unit_history *unit,
                         struct chip_history *chip, struct lot_attempt *attempt)
{
    for (size_t i = 0; attempt->burned && i < unit->chip_count; i++)
        forget_burned_over(lot, &unit->chips[i], &unit->chips[i] == chip, attempt);
    for (size_t i = 0; attempt->passed && i < attempt->figure_count; i++) {
        struct lot_figure *figure = &attempt->figures[i];
        struct trim *trim = &chip->trims[figure->name];

        if (!lot->names[figure->name].is_step &&
            (!trim->attempt || trim->figure->value != figure->value))
            *trim = (struct trim){attempt, figure};
    }
}

static void let_trims_stand(const struct lot *lot, const struct chip_history *chip)
{
    for (const struct trim *trim = chip->trims; trim < chip->trims + lot->name_count; trim++)
        if (trim->attempt)
            trim->attempt->trims_stand = trim->figure->stands = true;
}

static struct lot_verdict judge(const struct lot *lot, struct lot_group attempts)
{
    struct unit_history unit = {.verdict.passed_first = true};

    for (size_t i = 0; i < attempts.count; i++) {
        struct lot_attempt *attempt = attempts.attempts[i];
        struct chip_history *chip = chip_of(&unit, attempt->setup);

        follow_verdict(&unit, chip, attempt);
        if (attempt->burned)
            follow_burn(&unit, chip, attempt);
        follow_trims(lot, &unit, chip, attempt);
    }
    unit.verdict.passed = !unit.whole.failing && !unit.bare.failing;
    for (size_t i = 0; i < unit.chip_count; i++)
        unit.verdict.passed = unit.verdict.passed && !unit.chips[i].test.failing;
    for (size_t i = 0; unit.verdict.passed && i < unit.chip_count; i++)
        let_trims_stand(lot, &unit.chips[i]);
    return unit.verdict;
}

int lot_compare_serials(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->serial, b->serial);
}

static int compare_unit_panels(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->unit_panel, b->unit_panel);
}

/* An attempt that names no panel is of the panel named before it, or else of the first. */
static void assign_panels(struct lot_group serial)
{
    const char *panel = "";

    for (size_t i = 0; i < serial.count && !*panel; i++)
        panel = serial.attempts[i]->setup->panel;
    for (size_t i = 0; i < serial.count; i++) {
        if (*serial.attempts[i]->setup->panel)
            panel = serial.attempts[i]->setup->panel;
        serial.attempts[i]->unit_panel = panel;
    }
}

static void judge_serial(const struct lot *lot, struct lot_group serial)
{
    size_t units = 0;

    assign_panels(serial);
    for (struct lot_group unit = {0}; lot_next_group(serial, compare_unit_panels, &unit);) {
        struct lot_attempt *first = unit.attempts[0];

        first->opens_unit = true;
        first->verdict = judge(lot, unit);
        first->verdict.shares_serial = ++units == 2;
    }
}

void lot_judge_units(const struct lot *lot, struct lot_group attempts)
{
    for (struct lot_group serial = {0}; lot_next_group(attempts, lot_compare_serials, &serial);)
        if (*serial.attempts[0]->serial)
            judge_serial(lot, serial);
        else
            /* Nothing tells a retest from another unit, so each gives its trims and no verdict. */
            for (size_t i = 0; i < serial.count; i++)
                judge(lot, (struct lot_group){serial.attempts + i, 1});
}
