/*
 * From a serial's attempts to its verdict. One of program speaks for the whole unit. One of
 * burn-mtp speaks for one chip, so that a board with two is not taken for a retest.
 */
#include <string.h>

#include "lot/summary.h"
#include "profile/profile.h"

struct chip_story {
    const struct lot_setup *setup;
    struct lot_attempt *trimmed; /* the last that passed and has trims */
    unsigned burns;
    bool tried;
    bool failing;
};

struct unit_story {
    struct chip_story chips[MAX_CHIPS];
    size_t chip_count;
    unsigned whole_burns;
    bool tried_whole;
    bool failing_whole;
    bool failed_first;
};

static struct chip_story *chip_of(struct unit_story *unit, const struct lot_setup *setup)
{
    for (size_t i = 0; i < unit->chip_count; i++)
        if (unit->chips[i].setup->chip == setup->chip &&
            unit->chips[i].setup->address == setup->address)
            return &unit->chips[i];
    if (unit->chip_count < MAX_CHIPS)
        unit->chips[unit->chip_count++].setup = setup;
    return &unit->chips[unit->chip_count - 1];
}

static bool has_trims(const struct lot *lot, const struct lot_attempt *attempt)
{
    /* Trims come before steps. */
    return attempt->figure_count > 0 && !lot->names[attempt->figures[0].name].is_step;
}

static void follow(const struct lot *lot, struct unit_story *unit, struct lot_attempt *attempt)
{
    const bool is_first = unit->chip_count == 0;
    struct chip_story *chip = chip_of(unit, attempt->setup);

    if (!attempt->passed &&
        (is_first || !(attempt->whole_unit || unit->tried_whole || chip->tried)))
        unit->failed_first = true;
    if (attempt->passed && has_trims(lot, attempt))
        chip->trimmed = attempt;
    unit->failing_whole = attempt->whole_unit && !attempt->passed;
    if (attempt->whole_unit) {
        unit->tried_whole = true;
        unit->whole_burns += attempt->burned;
        for (size_t i = 0; i < unit->chip_count; i++)
            unit->chips[i].failing = false;
    } else {
        chip->tried = true;
        chip->burns += attempt->burned;
        chip->failing = !attempt->passed;
    }
}

static void judge(const struct lot *lot, struct lot_group attempts)
{
    struct lot_verdict *verdict = &attempts.attempts[0]->verdict;
    struct unit_story unit = {0};

    for (size_t i = 0; i < attempts.count; i++)
        follow(lot, &unit, attempts.attempts[i]);
    attempts.attempts[0]->opens_unit = true;
    verdict->passed_first = !unit.failed_first;
    verdict->passed = !unit.failing_whole;
    for (size_t i = 0; i < unit.chip_count; i++) {
        verdict->passed = verdict->passed && !unit.chips[i].failing;
        verdict->burned_again = verdict->burned_again || unit.whole_burns + unit.chips[i].burns > 1;
    }
    for (size_t i = 0; i < unit.chip_count; i++)
        if (unit.chips[i].trimmed)
            unit.chips[i].trimmed->trims_stand = verdict->passed;
}

static int compare_serials(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->serial, b->serial);
}

void lot_judge_units(struct lot *lot)
{
    for (struct lot_group unit = {0}; lot_next_group(lot, compare_serials, &unit);)
        if (*unit.attempts[0]->serial)
            judge(lot, unit);
    /* With no serial, nothing tells a retest from another unit. */
    for (size_t i = 0; i < lot->count; i++)
        if (!*lot->attempts[i]->serial)
            lot->attempts[i]->trims_stand =
                lot->attempts[i]->passed && has_trims(lot, lot->attempts[i]);
}
