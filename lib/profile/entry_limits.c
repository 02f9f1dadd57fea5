/* The limits of an entry, once they have been read. */
#include "profile/entry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool limit_is_given(const struct limit *limit)
{
    return limit->min.given || limit->typ.given || limit->max.given || limit->absolute.given;
}

const struct bound *limit_broken_by(const struct limit *limit, int64_t micro)
{
    if (limit->min.given && micro < limit->min.micro)
        return &limit->min;
    return limit->max.given && micro > limit->max.micro ? &limit->max : NULL;
}

void limit_tighten(struct limit *limit, const struct limit *other)
{
    if (other->min.given && (!limit->min.given || other->min.micro > limit->min.micro))
        limit->min = other->min;
    if (other->max.given && (!limit->max.given || other->max.micro < limit->max.micro))
        limit->max = other->max;
    if (other->absolute.given &&
        (!limit->absolute.given || llabs(other->absolute.micro) < llabs(limit->absolute.micro)))
        limit->absolute = other->absolute;
    if (!limit->typ.given)
        limit->typ = other->typ;
    /* A dump that had it outside the bounds could not be read again. */
    if (limit_broken_by(limit, limit->typ.micro))
        limit->typ.given = false;
}

void entry_add_difference(struct entry *entry, const struct pair_limit *difference)
{
    struct pair_limit *same = entry->differences;
    const struct pair_limit *end = same + entry->difference_count;

    while (same < end && (same->rail != difference->rail || same->minus != difference->minus))
        same++;
    if (same < end)
        limit_tighten(&same->limit, &difference->limit);
    else
        entry->differences[entry->difference_count++] = *difference;
}

void entry_add_gap(struct entry *entry, const struct timing_limit *gap)
{
    struct timing_limit *same = entry->gaps;
    const struct timing_limit *end = same + entry->gap_count;

    while (same < end && strcmp(gap_name(same).text, gap_name(gap).text) != 0)
        same++;
    if (same < end)
        limit_tighten(&same->limit, &gap->limit);
    else
        entry->gaps[entry->gap_count++] = *gap;
}

void entry_add_limits(struct entry *entry, const struct entry *other)
{
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        limit_tighten(&entry->limits[i], &other->limits[i]);
    for (size_t i = 0; i < other->difference_count; i++)
        entry_add_difference(entry, &other->differences[i]);
    for (size_t i = 0; i < other->gap_count; i++)
        entry_add_gap(entry, &other->gaps[i]);
}

static void widen_for_start(struct limit *limit)
{
    const bool is_negative = limit->absolute.micro < 0;
    struct bound *inner = is_negative ? &limit->max : &limit->min;

    if (!limit->absolute.given)
        return;
    *(is_negative ? &limit->min : &limit->max) = limit->absolute;
    if (is_negative ? inner->micro < 0 : inner->micro > 0)
        inner->micro = 0;
}

void entry_widen_for_start(struct entry *entry)
{
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        widen_for_start(&entry->limits[i]);
    for (size_t i = 0; i < entry->difference_count; i++)
        widen_for_start(&entry->differences[i].limit);
}

size_t entry_limit_count(const struct entry *entry)
{
    size_t settings = 0;

    while (entry->chip->settings[settings].name)
        settings++;
    return settings + entry->difference_count;
}

struct pair_limit entry_limit(const struct entry *entry, size_t index)
{
    const size_t settings = entry_limit_count(entry) - entry->difference_count;

    if (index >= settings)
        return entry->differences[index - settings];
    return (struct pair_limit){&entry->chip->settings[index], NULL, entry->limits[index]};
}

struct pair_name difference_name(const struct setting *rail, const struct setting *minus)
{
    struct pair_name name;

    snprintf(name.text, sizeof name.text, "%s%s%s", rail->name, minus ? " - " : "",
             minus ? minus->name : "");
    return name;
}

const char *gap_key(bool power_on)
{
    return power_on ? "power_on" : "power_off";
}

struct pair_name gap_name(const struct timing_limit *gap)
{
    struct pair_name name;

    snprintf(name.text, sizeof name.text, "%s, %s then %s", gap_key(gap->power_on), gap->first,
             gap->then);
    return name;
}
