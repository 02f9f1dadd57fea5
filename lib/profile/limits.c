#include "profile/limits.h"

#include "device/encode.h"

static enum pmicctl_status read_bound(const struct node *map, const char *key,
                                      enum pmicctl_unit unit, const struct diag *diag,
                                      struct bound *bound)
{
    const struct node *node = node_find(map, key);

    if (!node)
        return PMICCTL_OK;
    TRY(node_expect(node, NODE_SCALAR, diag));
    const char *problem = quantity_parse(node->text, unit, &bound->micro);

    if (problem)
        return diag_error(diag, PMICCTL_INVALID, &node->place, "%s of %.80s: \"%.80s\" %s", key,
                          map->key, node->text, problem);
    bound->given = true;
    bound->place = node->place;
    return PMICCTL_OK;
}

static enum pmicctl_status read_limit(const struct node *map, const struct scale *scale,
                                      const struct diag *diag, struct limit *limit)
{
    static const char *const keys[] = {"min", "max", NULL};

    if (!scale_has_numbers(scale))
        return diag_error(diag, PMICCTL_INVALID, &map->key_place,
                          "%.80s is a choice, so it can have no limit", map->key);
    if (!map->first || map->kind != NODE_MAP)
        return diag_error(diag, PMICCTL_INVALID, &map->place,
                          "%.80s: write a limit as {min: LEAST, max: MOST}, with either or both",
                          map->key);
    enum pmicctl_status status = node_expect_keys(map, keys, diag);

    keep_gravest(&status, read_bound(map, "min", scale->unit, diag, &limit->min));
    keep_gravest(&status, read_bound(map, "max", scale->unit, diag, &limit->max));
    if (limit->min.given && limit->max.given && limit->min.micro > limit->max.micro)
        return diag_error(diag, PMICCTL_INVALID, &map->place, "%.80s: min (%s) is above max (%s)%s",
                          map->key, quantity_label(limit->min.micro, scale->unit).text,
                          quantity_label(limit->max.micro, scale->unit).text,
                          limit->min.micro < 0 ? "; min is the more negative one" : "");
    return status;
}

static enum pmicctl_status read_member(struct entry *entry, const struct node *member,
                                       const struct diag *diag)
{
    struct setting_set limited = {{false}};
    struct limit limit = {0};
    size_t first = 0;

    if (!chip_pick(entry->chip, member->key, &limited))
        return entry_unknown_setting(entry, member->key, &member->key_place, diag);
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
