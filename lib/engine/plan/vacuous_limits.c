#include "engine/plan/vacuous_limits.h"

#include <string.h>

#include "engine/plan/timeline.h"

/* All the values that something can take lie inside it. */
struct extent {
    int64_t low;
    int64_t high;
    bool unknown; /* for want of a board value */
};

#define NO_EXTENT ((struct extent){INT64_MAX, INT64_MIN, false})

static void widen(struct extent *extent, struct meaning meaning)
{
    extent->unknown = extent->unknown || meaning.kind != PMICCTL_VALUE_NUMBER;
    extent->low = meaning.micro < extent->low ? meaning.micro : extent->low;
    extent->high = meaning.micro > extent->high ? meaning.micro : extent->high;
}

/* The codes of the least and the greatest number. A choice has only its first and its last. */
static void find_ends(const struct state *state, const struct setting *setting, uint32_t ends[2])
{
    const struct converter converter = converter_for(state, setting);
    struct extent seen = NO_EXTENT;

    ends[0] = 0;
    ends[1] = converter.max_code;
    if (converter.scale->formula && converter_meaning(&converter, 0).kind == PMICCTL_VALUE_NUMBER &&
        converter_meaning(&converter, ends[1]).kind == PMICCTL_VALUE_NUMBER)
        return;
    for (uint32_t code = 0; code <= converter.max_code; code++) {
        const struct meaning meaning = converter_meaning(&converter, code);

        if (meaning.kind != PMICCTL_VALUE_NUMBER)
            continue;
        ends[0] = meaning.micro < seen.low ? code : ends[0];
        ends[1] = meaning.micro > seen.high ? code : ends[1];
        widen(&seen, meaning);
    }
}

/* A setting, after all that its value depends on. */
struct chain {
    const struct setting *links[MAX_SETTINGS];
    size_t count;
};

static void add_link(struct chain *chain, const struct chip *chip, const struct setting *setting)
{
    for (size_t i = 0; i < chain->count; i++)
        if (chain->links[i] == setting)
            return;
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++)
        if (chip_setting(chip, setting->scale->inputs[i]))
            add_link(chain, chip, chip_setting(chip, setting->scale->inputs[i]));
    chain->links[chain->count++] = setting;
}

/* A value rises or falls steadily with each input, so it is at its ends when they are at theirs. */
static void visit_corners(struct state *state, const struct chain *chain, size_t at,
                          struct extent *extent)
{
    const struct setting *setting = chain->links[at];
    uint32_t ends[2];

    find_ends(state, setting, ends);
    for (size_t i = 0; i < 1U + (ends[0] != ends[1]); i++) {
        field_put(&setting->field, &state->image, ends[i]);
        if (at + 1 < chain->count)
            visit_corners(state, chain, at + 1, extent);
        else
            widen(extent, state_meaning(state, setting));
    }
}

static void add_setting(struct state *state, const struct setting *setting, struct extent *extent)
{
    struct chain chain = {.count = 0};

    add_link(&chain, state->chip, setting);
    visit_corners(state, &chain, 0, extent);
}

/* No rail is ground. */
static struct extent extent_of(struct state state, const struct setting *rail)
{
    struct extent extent = NO_EXTENT;

    if (!rail)
        return (struct extent){0};
    add_setting(&state, rail, &extent);
    for (const struct excursion *trip = state.chip->excursions; trip && trip->rail; trip++)
        if (strcmp(trip->rail, rail->name) == 0)
            add_setting(&state, chip_setting(state.chip, trip->setting), &extent);
    return extent;
}

/* No gap is longer than the factory's sequences with the longest of every delay added. */
static struct extent extent_of_gaps(const struct state *factory)
{
    int64_t longest_us = timeline_settled_us(factory) + timeline_off_us(factory);

    for (const struct setting *setting = factory->chip->settings; setting->name; setting++)
        if (setting->section == SECTION_SEQUENCE && setting->scale->unit == PMICCTL_UNIT_SECOND)
            longest_us += extent_of(*factory, setting).high;
    return (struct extent){-longest_us, longest_us, false};
}

struct review {
    const struct entry *entry;
    const struct diag *diag;
    struct place told[3]; /* of each bound; the members of a list share theirs */
};

static bool is_news(struct place *told, const struct bound *bound)
{
    const struct place last = *told;

    *told = bound->place;
    return last.file != told->file || last.line != told->line || last.column != told->column;
}

static const char *likely_slip(const struct bound *bound, struct extent extent,
                               enum pmicctl_unit unit)
{
    if (bound->micro > 0 && extent.high < 0)
        return "; limits are signed, and min is the more negative";
    if (unit == PMICCTL_UNIT_VOLT && bound->micro / 1000 != 0 &&
        bound->micro / 1000 >= extent.low && bound->micro / 1000 <= extent.high &&
        (bound->micro > 100 * UNIT || bound->micro < -100 * UNIT))
        return "; a bare number is volts, so write mV if that is meant";
    return "";
}

static void review_limit(struct review *review, const char *name, const struct limit *limit,
                         struct extent extent, enum pmicctl_unit unit)
{
    const struct {
        const char *key, *side;
        const struct bound *bound;
        int64_t end;
        bool is_idle;
    } rows[] = {
        {"min", "below", &limit->min, extent.low, limit->min.micro <= extent.low},
        {"max", "above", &limit->max, extent.high, limit->max.micro >= extent.high},
    };

    for (size_t i = 0; i < COUNT(rows) && !extent.unknown; i++)
        if (rows[i].bound->given && rows[i].is_idle && is_news(&review->told[i], rows[i].bound))
            diag_warn(review->diag, &rows[i].bound->place,
                      "%s: a %s of %s can never bind, as the %s cannot go %s %s%s", name,
                      rows[i].key, quantity_label(rows[i].bound->micro, unit).text,
                      review->entry->chip->part, rows[i].side,
                      quantity_label(rows[i].end, unit).text,
                      likely_slip(rows[i].bound, extent, unit));
    if (limit->typ.given && !limit->min.given && !limit->max.given &&
        is_news(&review->told[2], &limit->typ))
        diag_warn(review->diag, &limit->typ.place,
                  "%s: typ alone can never bind, and sets nothing; add min or max", name);
}

void vacuous_limits_warn(const struct entry *entry, const struct diag *diag)
{
    const struct state factory = {entry->chip, &entry->board, chip_factory_image(entry->chip)};
    struct review review = {entry, diag, {{0}}};

    for (size_t i = 0; i < entry_limit_count(entry); i++) {
        const struct pair_limit limited = entry_limit(entry, i);

        if (!limit_is_given(&limited.limit))
            continue;
        const struct extent rail = extent_of(factory, limited.rail);
        const struct extent minus = extent_of(factory, limited.minus);

        review_limit(&review, difference_name(limited.rail, limited.minus).text, &limited.limit,
                     (struct extent){rail.low - minus.high, rail.high - minus.low,
                                     rail.unknown || minus.unknown},
                     limited.rail->scale->unit);
    }
    for (const struct timing_limit *gap = entry->gaps; gap < entry->gaps + entry->gap_count; gap++)
        review_limit(&review, gap_name(gap).text, &gap->limit, extent_of_gaps(&factory),
                     PMICCTL_UNIT_SECOND);
}
