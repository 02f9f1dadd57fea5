#include "profile/profile.h"

#include <stdlib.h>

#include "profile/board.h"
#include "profile/limits.h"
#include "profile/paste.h"
#include "profile/registers.h"
#include "text/error_count.h"

static enum pmicctl_status read_value(struct entry *entry, enum section section,
                                      const struct setting *setting, const struct node *node,
                                      const struct diag *diag)
{
    if (setting->section != section && setting->section != SECTION_STATUS)
        return diag_error(diag, ERROR_INVALID, node->key ? &node->key_place : &node->place,
                          "%s belongs under %s, not %s", setting->name,
                          section_name(setting->section), section_name(section));
    TRY(node_expect(node, NODE_SCALAR, diag));
    return entry_ask(entry, setting, node->text, &node->place, diag);
}

/* A list must be whole: one value left out would shift all that follow to the wrong channel. */
static enum pmicctl_status read_list(struct entry *entry, enum section section,
                                     const struct setting_set *members, const struct node *list,
                                     struct pool *pool, const struct diag *diag)
{
    enum pmicctl_status status = PMICCTL_OK;
    const struct node *first;
    const struct node *item;
    size_t needed = 0;
    size_t given = 0;

    TRY(paste_items(list, pool, diag, &first));
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        needed += members->has[i];
    for (item = first; item; item = item->next)
        given++;
    if (given != needed)
        return diag_error(diag, ERROR_INVALID, &list->place,
                          "%s: the list needs %zu values and has %zu; to set only some, name each, "
                          "as in %s1",
                          list->key, needed, given, list->key);
    item = first;
    for (size_t i = 0; item; i++)
        if (members->has[i]) {
            keep_gravest(&status,
                         read_value(entry, section, &entry->chip->settings[i], item, diag));
            item = item->next;
        }
    return status;
}

static enum pmicctl_status read_section(struct entry *entry, enum section section,
                                        const struct node *map, struct pool *pool,
                                        const struct diag *diag)
{
    enum pmicctl_status status = PMICCTL_OK;

    TRY(node_expect(map, NODE_MAP, diag));
    for (const struct node *member = map->first; member; member = member->next) {
        const struct setting *setting = chip_find_setting(entry->chip, member->key);
        struct setting_set members = {{false}};

        if (setting)
            keep_gravest(&status, read_value(entry, section, setting, member, diag));
        else if (chip_pick(entry->chip, member->key, &members))
            keep_gravest(&status, read_list(entry, section, &members, member, pool, diag));
        else
            keep_gravest(&status,
                         entry_unknown_setting(entry, member->key, &member->key_place, diag));
    }
    return status;
}

/* A section whose lines are all commented out is as good as none. */
static enum pmicctl_status read_member(struct entry *entry, const struct node *member,
                                       struct pool *pool, const struct diag *diag)
{
    if (name_equal(member->key, "address")) {
        TRY(node_expect(member, NODE_SCALAR, diag));
        return entry_set_address(entry, member->text, &member->place, diag);
    }
    if (member->kind == NODE_EMPTY)
        return PMICCTL_OK;
    if (name_equal(member->key, "board"))
        return profile_read_board(entry, member, diag);
    if (name_equal(member->key, "registers"))
        return profile_read_registers(entry, member, diag);
    if (name_equal(member->key, "limits"))
        return profile_read_limits(entry, member, diag);
    for (enum section section = 0; section < SECTION_STATUS; section++)
        if (name_equal(member->key, section_name(section)))
            return read_section(entry, section, member, pool, diag);
    return PMICCTL_OK;
}

static enum pmicctl_status read_entry(struct entry *entry, const struct node *map,
                                      struct profile *profile, const struct diag *diag)
{
    static const char *const keys[] = {"chip",    "address",   "board",  "voltages", "sequence",
                                       "options", "registers", "limits", NULL};

    TRY(node_expect(map, NODE_MAP, diag));
    enum pmicctl_status status = node_expect_keys(map, keys, diag);
    const struct node *chip = node_find(map, "chip");

    if (!chip)
        return diag_error(diag, ERROR_INVALID, &map->place,
                          "this entry does not name its chip; add \"chip: NAME\"");
    TRY(node_expect(chip, NODE_SCALAR, diag));
    TRY(entry_set_chip(entry, profile->catalogue, chip->text, &chip->place, diag));
    entry->place = chip->place;
    for (const struct node *member = map->first; member; member = member->next)
        keep_gravest(&status, read_member(entry, member, &profile->pasted, diag));
    registers_warn_of_settings(entry, diag);
    return status;
}

static enum pmicctl_status add_entry(struct profile *profile, const struct node *map,
                                     const struct diag *diag)
{
    if (profile->count == MAX_CHIPS)
        return diag_error(diag, ERROR_INVALID, &map->place, "a profile holds at most %d chips",
                          MAX_CHIPS);
    struct entry *entry = calloc(1, sizeof *entry);

    if (!entry)
        return diag_no_memory(diag);
    const enum pmicctl_status status = read_entry(entry, map, profile, diag);

    if (entry->chip)
        profile->entries[profile->count++] = entry;
    else
        free(entry);
    return status;
}

static enum pmicctl_status read_text(const struct node *root, const char *key,
                                     const struct diag *diag, const char **text)
{
    const struct node *node = node_find(root, key);

    if (!node || node->kind == NODE_EMPTY)
        return PMICCTL_OK;
    *text = node->text;
    return node_expect(node, NODE_SCALAR, diag);
}

static enum pmicctl_status read_root(struct profile *profile, const struct node *root,
                                     const struct diag *diag)
{
    static const char *const keys[] = {"format",     "panel", "revision", "optics",
                                       "production", "chips", NULL};
    const struct node *production = node_find(root, "production");
    const struct node *optics = node_find(root, "optics");
    const struct node *list = node_find(root, "chips");
    enum pmicctl_status status = node_expect_format(root, "profile", diag);

    /* Another format's keys mean nothing here, but a missing "format" hides no other error. */
    if (status != PMICCTL_OK && (!list || node_find(root, "format")))
        return status;
    keep_gravest(&status, node_expect_keys(root, keys, diag));
    keep_gravest(&status, read_text(root, "panel", diag, &profile->panel));
    keep_gravest(&status, read_text(root, "revision", diag, &profile->revision));
    if (optics && optics->kind != NODE_EMPTY)
        keep_gravest(&status, optics_read(&profile->optics, optics, diag));
    if (production && production->kind != NODE_EMPTY)
        keep_gravest(&status,
                     production_read(&profile->production, production, &profile->pasted, diag));
    if (list && list->kind != NODE_EMPTY)
        TRY(node_expect(list, NODE_LIST, diag));
    if (!list || !list->first)
        return diag_error(diag, ERROR_INVALID, list ? &list->key_place : &root->place,
                          "this profile has no chips; list them under \"chips:\", each starting "
                          "with \"- chip: NAME\"");
    for (const struct node *item = list->first; item; item = item->next)
        keep_gravest(&status, add_entry(profile, item, diag));
    for (size_t i = 0; i < profile->count; i++)
        keep_gravest(&status, optics_check_chip(&profile->optics, profile->entries[i]->chip, diag));
    return status;
}

enum pmicctl_status profile_parse(const char *path, const struct text *raw,
                                  struct catalogue *catalogue, const struct diag *diag,
                                  struct profile *profile)
{
    struct error_count errors;

    *profile = (struct profile){
        .catalogue = catalogue, .path = path, .digest = sha256(raw->bytes, raw->size)};
    diag = error_count_start(&errors, diag);
    enum pmicctl_status status = document_parse(path, raw, diag, &profile->document);

    if (profile->document)
        keep_gravest(&status, read_root(profile, document_root(profile->document), diag));
    return status;
}

enum pmicctl_status profile_load(const char *path, struct catalogue *catalogue,
                                 const struct diag *diag, struct profile *profile)
{
    struct text raw;

    TRY(text_read(path, diag, &raw));
    const enum pmicctl_status status = profile_parse(path, &raw, catalogue, diag, profile);

    free(raw.bytes);
    return status;
}

void profile_release(struct profile *profile)
{
    for (size_t i = 0; i < profile->count; i++)
        free(profile->entries[i]);
    document_free(profile->document);
    pool_release(&profile->pasted);
    *profile = (struct profile){0};
}
