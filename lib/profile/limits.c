#include "profile/limits.h"

#include <stdio.h>
#include <string.h>

#include "device/encode.h"

enum {
    NAME_SIZE = 81,
};

static const char *const bound_keys[] = {"min", "typ", "max", "absolute", NULL};

/* what names the limit in messages. */
static enum pmicctl_status read_bound(const struct node *node, const char *what,
                                      enum pmicctl_unit unit, const struct diag *diag,
                                      struct bound *bound)
{
    if (!node)
        return PMICCTL_OK;
    TRY(node_expect(node, NODE_SCALAR, diag));
    const char *problem = quantity_parse(node->text, unit, &bound->micro);

    if (problem)
        return diag_error(diag, ERROR_INVALID, &node->place, "%s of %.80s: \"%.80s\" %s", node->key,
                          what, node->text, problem);
    bound->given = true;
    bound->place = node->place;
    return PMICCTL_OK;
}

static enum pmicctl_status read_bounds(const struct node *map, const char *what,
                                       enum pmicctl_unit unit, const struct diag *diag,
                                       struct limit *limit)
{
    static const size_t pairs[][2] = {{0, 2}, {0, 1}, {1, 2}};
    struct bound *const bounds[] = {&limit->min, &limit->typ, &limit->max};
    enum pmicctl_status status = PMICCTL_OK;

    for (size_t i = 0; i < COUNT(bounds); i++)
        keep_gravest(&status,
                     read_bound(node_find(map, bound_keys[i]), what, unit, diag, bounds[i]));
    for (size_t i = 0; i < COUNT(pairs); i++) {
        const struct bound *low = bounds[pairs[i][0]];
        const struct bound *high = bounds[pairs[i][1]];

        if (low->given && high->given && low->micro > high->micro)
            return diag_error(diag, ERROR_INVALID, &map->place, "%.80s: %s (%s) is above %s (%s)%s",
                              what, bound_keys[pairs[i][0]], quantity_label(low->micro, unit).text,
                              bound_keys[pairs[i][1]], quantity_label(high->micro, unit).text,
                              low->micro < 0 ? "; min is the more negative one" : "");
    }
    return status;
}

/* Nothing may pass the rating, so it stands in for a min or max that is left out on its side. */
static enum pmicctl_status read_absolute(const struct node *map, enum pmicctl_unit unit,
                                         const struct diag *diag, struct limit *limit)
{
    const struct node *node = node_find(map, "absolute");

    if (!node)
        return PMICCTL_OK;
    if (unit != PMICCTL_UNIT_VOLT)
        return diag_error(diag, ERROR_INVALID, &node->key_place,
                          "%.80s is no voltage, so it has no absolute rating; use min and max",
                          map->key);
    TRY(read_bound(node, map->key, unit, diag, &limit->absolute));
    const int64_t rating_uv = limit->absolute.micro;
    const int64_t sign = rating_uv < 0 ? -1 : 1;
    struct bound *outer = rating_uv < 0 ? &limit->min : &limit->max;
    const struct bound *inner = rating_uv < 0 ? &limit->max : &limit->min;

    if (!outer->given)
        *outer = limit->absolute;
    if (sign * outer->micro > 0 && sign * outer->micro <= sign * rating_uv &&
        (!inner->given || sign * inner->micro <= sign * rating_uv) &&
        (!limit->typ.given || !limit_broken_by(limit, limit->typ.micro)))
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, &node->place,
                      "%.80s: absolute (%s) must lie beyond min and max, on the rail's side of 0 V",
                      map->key, quantity_label(rating_uv, unit).text);
}

static enum pmicctl_status read_limit(const struct node *map, const struct scale *scale,
                                      const struct diag *diag, struct limit *limit)
{
    if (!scale_has_numbers(scale))
        return diag_error(diag, ERROR_INVALID, &map->key_place,
                          "%.80s is a choice, so it can have no limit", map->key);
    if (!map->first || map->kind != NODE_MAP)
        return diag_error(diag, ERROR_INVALID, &map->place,
                          "%.80s: write a limit as {min: LEAST, max: MOST}, with either or both",
                          map->key);
    enum pmicctl_status status = node_expect_keys(map, bound_keys, diag);

    keep_gravest(&status, read_bounds(map, map->key, scale->unit, diag, limit));
    return status == PMICCTL_OK ? read_absolute(map, scale->unit, diag, limit) : status;
}

static enum pmicctl_status refuse_more(const struct node *node, const char *what,
                                       const struct diag *diag)
{
    return diag_error(diag, ERROR_INVALID, &node->place, "a chip has at most %d limits on %s",
                      MAX_PAIRS_IN_FILE, what);
}

/* The two sides of "vgh - vgl". */
struct sides {
    char names[2][NAME_SIZE];
};

static void copy_trimmed(char name[NAME_SIZE], const char *start, const char *end)
{
    start += strspn(start, " ");
    while (end > start && end[-1] == ' ')
        end--;
    snprintf(name, NAME_SIZE, "%.*s", (int)(end - start), start);
}

static bool is_known_name(const struct chip *chip, const char *name)
{
    return chip_pick(chip, name, &(struct setting_set){{false}});
}

/*
 * A hyphen may stand inside a name too, as in vgh-cold, so the one to part at is that which leaves
 * the most known names. A bare hyphen beside an unknown name is more likely a slip in one name.
 */
static bool part_at_minus(const struct chip *chip, const char *key, struct sides *best)
{
    static const char *const minuses[] = {"-", "\u2212", "\u2013"};
    unsigned most = 1;

    for (const char *at = key; *at; at++)
        for (size_t i = 0; i < COUNT(minuses); i++) {
            const size_t size = strlen(minuses[i]);
            struct sides sides;

            if (strncmp(at, minuses[i], size) != 0)
                continue;
            copy_trimmed(sides.names[0], key, at);
            copy_trimmed(sides.names[1], at + size, at + strlen(at));
            const unsigned score = 2U * (i > 0 || at[size] == ' ') +
                                   is_known_name(chip, sides.names[0]) +
                                   is_known_name(chip, sides.names[1]);

            if (score > most) {
                most = score;
                *best = sides;
            }
        }
    return most > 1;
}

static enum pmicctl_status find_side(const struct entry *entry, const char *name,
                                     const struct place *place, const struct diag *diag,
                                     const struct setting **rail)
{
    *rail = chip_find_setting(entry->chip, name);
    if (!is_known_name(entry->chip, name))
        return entry_unknown_setting(entry, name, place, diag);
    if (!*rail)
        return diag_error(diag, ERROR_INVALID, place, "%s is a list; name one member, as in %s1",
                          name, name);
    if ((*rail)->section != SECTION_VOLTAGES)
        return diag_error(diag, ERROR_INVALID, place,
                          "%s is no voltage; a difference is of two rails, as in vgh - vgl", name);
    return PMICCTL_OK;
}

static enum pmicctl_status read_difference(struct entry *entry, const struct node *member,
                                           const struct diag *diag)
{
    struct pair_limit difference = {0};
    struct sides sides;

    if (strlen(member->key) >= sizeof sides || !part_at_minus(entry->chip, member->key, &sides))
        return entry_unknown_setting(entry, member->key, &member->key_place, diag);
    TRY(find_side(entry, sides.names[0], &member->key_place, diag, &difference.rail));
    TRY(find_side(entry, sides.names[1], &member->key_place, diag, &difference.minus));
    if (difference.rail == difference.minus)
        return diag_error(diag, ERROR_INVALID, &member->key_place,
                          "%.80s names one rail twice; a difference is of two", member->key);
    if (entry->difference_count == MAX_PAIRS_IN_FILE)
        return refuse_more(member, "differences", diag);
    TRY(read_limit(member, difference.rail->scale, diag, &difference.limit));
    entry_add_difference(entry, &difference);
    return PMICCTL_OK;
}

/* Gives the back end's own spelling, which outlives the file. */
static enum pmicctl_status read_rail(const struct chip *chip, const struct ramps *ramps,
                                     const struct node *node, const struct diag *diag,
                                     const char **rail)
{
    const struct setting *setting = chip_find_setting(chip, node->text);
    struct message rails = {""};

    TRY(node_expect(node, NODE_SCALAR, diag));
    for (const struct ramp *ramp = ramps->items; ramp < ramps->items + ramps->count; ramp++) {
        const struct message earlier = rails;

        *rail = ramp->rail;
        if (name_equal(setting ? setting->name : node->text, *rail) ||
            name_stands_for(node->text, *rail))
            return PMICCTL_OK;
        explain(&rails, "%s%s%s", earlier.text, earlier.text[0] ? ", " : "", *rail);
    }
    return diag_error(diag, ERROR_INVALID, &node->place,
                      "%s: the %s's sequence has no rail \"%.80s\"; it has %s", node->key,
                      chip->part, node->text, rails.text);
}

static enum pmicctl_status read_gap(struct entry *entry, bool power_on, const struct ramps *ramps,
                                    const struct node *map, const struct diag *diag)
{
    static const char *const keys[] = {"first", "then", "min", "typ", "max", NULL};
    const struct node *first = node_find(map, "first");
    const struct node *then = node_find(map, "then");
    struct timing_limit gap = {power_on, .limit.min = {.given = true, .place = map->place}};

    if (map->kind == NODE_MAP)
        TRY(node_expect_keys(map, keys, diag));
    if (!first || !then)
        return diag_error(diag, ERROR_INVALID, &map->place,
                          "%s: each item names two rails, as in {first: vgl, then: vgh, min: 5 ms}",
                          gap_key(power_on));
    TRY(read_rail(entry->chip, ramps, first, diag, &gap.first));
    TRY(read_rail(entry->chip, ramps, then, diag, &gap.then));
    if (strcmp(gap.first, gap.then) == 0)
        return diag_error(diag, ERROR_INVALID, &then->place,
                          "%s: %s cannot follow itself; name two rails", gap_key(power_on),
                          gap.first);
    if (entry->gap_count == MAX_PAIRS_IN_FILE)
        return refuse_more(map, "the order of its rails", diag);
    TRY(read_bounds(map, gap_name(&gap).text, PMICCTL_UNIT_SECOND, diag, &gap.limit));
    entry_add_gap(entry, &gap);
    return PMICCTL_OK;
}

static enum pmicctl_status read_gaps(struct entry *entry, bool power_on, const struct node *list,
                                     const struct diag *diag)
{
    const struct chip *chip = entry->chip;
    const struct state factory = {chip, &entry->board, chip_factory_image(chip)};
    struct ramps on = {.count = 0};
    struct ramps off = {.count = 0};
    const struct ramps *ramps = power_on ? &on : &off;
    enum pmicctl_status status = PMICCTL_OK;

    if (list->kind == NODE_EMPTY)
        return PMICCTL_OK;
    TRY(node_expect(list, NODE_LIST, diag));
    if (chip->timeline)
        chip->timeline(&factory, &on, &off);
    if (list->first && ramps->count == 0)
        return diag_error(diag, ERROR_INVALID, &list->key_place,
                          "%s: no timing of the %s is known, so this limit cannot be held; give it "
                          "to the chip that sequences these rails, or leave it out",
                          gap_key(power_on), chip->part);
    for (const struct node *item = list->first; item; item = item->next)
        keep_gravest(&status, read_gap(entry, power_on, ramps, item, diag));
    return status;
}

static enum pmicctl_status read_member(struct entry *entry, const struct node *member,
                                       const struct diag *diag)
{
    const bool power_on = name_equal(member->key, gap_key(true));
    struct setting_set limited = {{false}};
    struct limit limit = {0};
    size_t first = 0;

    if (power_on || name_equal(member->key, gap_key(false)))
        return read_gaps(entry, power_on, member, diag);
    if (!chip_pick(entry->chip, member->key, &limited))
        return read_difference(entry, member, diag);
    while (!limited.has[first])
        first++;
    TRY(read_limit(member, entry->chip->settings[first].scale, diag, &limit));
    for (size_t i = first; i < MAX_SETTINGS; i++)
        if (limited.has[i])
            limit_tighten(&entry->limits[i], &limit);
    return PMICCTL_OK;
}

enum pmicctl_status profile_read_limits(struct entry *entry, const struct node *map,
                                        const struct diag *diag)
{
    enum pmicctl_status status = PMICCTL_OK;

    TRY(node_expect(map, NODE_MAP, diag));
    for (const struct node *member = map->first; member; member = member->next)
        keep_gravest(&status, read_member(entry, member, diag));
    return status;
}
