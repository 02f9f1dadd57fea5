/* The lot by revision, by recipe and by station. */
#include <string.h>

#include "lot/summary.h"

/* Null when the group has none, or has those of different panels or chips. */
static json_t *mean_vcom(struct lot *lot, struct lot_group group)
{
    const int name = lot_name(lot, "vcom", false);
    const struct lot_attempt *last = NULL;
    double sum_uv = 0;
    double count = 0;
    int32_t uv;

    for (size_t i = 0; i < group.count; i++) {
        if (!lot_standing_trim(group.attempts[i], name, &uv))
            continue;
        if (last && lot_compare_products(last, group.attempts[i]) != 0)
            return json_null();
        last = group.attempts[i];
        sum_uv += uv;
        count++;
    }
    return last ? lot_volts(sum_uv / count) : json_null();
}

/* Takes over the keys that name the group, and adds its figures. */
static json_t *with_counts(struct lot *lot, json_t *part, struct lot_group group)
{
    lot_put_all(lot, part, lot_yields(group));
    lot_put_all(lot, part, lot_period(group));
    lot_put_all(lot, part, lot_cycle_time(lot, group));
    lot_put(lot, part, "mean_vcom", mean_vcom(lot, group));
    return part;
}

static int compare_revisions(const struct lot_attempt *a, const struct lot_attempt *b)
{
    const int order = strcmp(a->setup->panel, b->setup->panel);

    return order ? order : strcmp(a->setup->revision, b->setup->revision);
}

/* Profiles that name no panel are told apart by their files. */
static int compare_unnamed_files(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return *a->setup->panel ? 0 : strcmp(basename(a->setup->profile), basename(b->setup->profile));
}

static int compare_recipes(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->setup->sha256, b->setup->sha256);
}

static void warn_of_edits(struct lot_group revision, const struct diag *diag)
{
    const struct lot_setup *setup = revision.attempts[0]->setup;
    size_t count = 0;

    for (struct lot_group recipe = {0}; lot_next_group(revision, compare_recipes, &recipe);)
        count += *recipe.attempts[0]->setup->sha256 != '\0';
    if (count > 1)
        diag_warn(diag, NULL,
                  "%.80s%s%.40s was made with %zu different profiles; see the recipes, and give "
                  "each edit a new revision",
                  *setup->panel ? setup->panel : setup->profile,
                  *setup->revision ? ", revision " : "", setup->revision, count);
}

json_t *lot_revisions(struct lot *lot, struct lot_group attempts, const struct diag *diag)
{
    json_t *parts = json_array();

    for (struct lot_group group = {0}; lot_next_group(attempts, compare_revisions, &group);) {
        const struct lot_setup *setup = group.attempts[0]->setup;
        json_t *names = json_pack("{s:s?, s:s?}", "panel", lot_known(setup->panel), "revision",
                                  lot_known(setup->revision));

        lot_append(lot, parts, with_counts(lot, names, group));
        for (struct lot_group file = {0}; lot_next_group(group, compare_unnamed_files, &file);)
            warn_of_edits(file, diag);
    }
    return lot_largest_first(parts, "attempts");
}

static json_t *name_recipe(struct lot_group group)
{
    const struct lot_setup *setup = group.attempts[0]->setup;
    const char *revision = "";

    /* Earlier releases left it out of a burn's records. */
    for (size_t i = 0; i < group.count && !*revision; i++)
        revision = group.attempts[i]->setup->revision;
    return json_pack("{s:s, s:s?, s:s?, s:s?}", "sha256", setup->sha256, "file",
                     lot_known(setup->profile), "panel", lot_known(setup->panel), "revision",
                     lot_known(revision));
}

json_t *lot_recipes(struct lot *lot, struct lot_group attempts)
{
    json_t *parts = json_array();

    for (struct lot_group group = {0}; lot_next_group(attempts, compare_recipes, &group);)
        if (*group.attempts[0]->setup->sha256)
            lot_append(lot, parts, with_counts(lot, name_recipe(group), group));
    return lot_largest_first(parts, "attempts");
}

json_t *lot_stations(struct lot *lot, struct lot_group attempts)
{
    json_t *parts = json_array();

    for (struct lot_group group = {0}; lot_next_group(attempts, lot_compare_stations, &group);) {
        const struct lot_setup *setup = group.attempts[0]->setup;

        /* The record of a station error may have been written before the bus was open. */
        for (size_t i = 0; i < group.count; i++)
            setup = group.attempts[i]->station_error ? setup : group.attempts[i]->setup;
        json_t *names = json_pack("{s:s?, s:s?, s:s?}", "station", lot_known(setup->station),
                                  "host", lot_known(setup->host), "bus", lot_known(setup->bus));

        lot_append(lot, parts, with_counts(lot, names, group));
    }
    return lot_largest_first(parts, "attempts");
}
