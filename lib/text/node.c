#include "text/document.h"

#include "base/names.h"
#include "base/quantity.h"
#include "text/error_count.h"
#include "text/syntax.h"

const struct node *node_find(const struct node *map, const char *key)
{
    if (!map || map->kind != NODE_MAP)
        return NULL;
    for (const struct node *member = map->first; member; member = member->next)
        if (name_equal(member->key, key))
            return member;
    return NULL;
}

enum pmicctl_status node_expect(const struct node *node, enum node_kind kind,
                                const struct diag *diag)
{
    static const struct {
        const char *name;
        const char *remedy;
    } kinds[] = {
        [NODE_EMPTY] = {"nothing", "remove the value"},
        [NODE_SCALAR] = {"a single value", "write one value, or leave the key out"},
        [NODE_LIST] = {"a list", "write [one, two], or start each item's line with \"- \""},
        [NODE_MAP] = {"keys with values", "write \"name: value\" lines, indented alike"},
    };

    if (node->kind == kind)
        return PMICCTL_OK;
    if (kind == NODE_MAP)
        TRY(syntax_check_colon(node->text, node->place, diag));
    return diag_error(diag, ERROR_INVALID, &node->place, "%.80s%sexpected %s but found %s; %s",
                      node->key ? node->key : "", node->key ? ": " : "", kinds[kind].name,
                      kinds[node->kind].name, kinds[kind].remedy);
}

static bool is_listed(const char *key, const char *const *keys)
{
    while (*keys && !name_equal(key, *keys))
        keys++;
    return *keys;
}

static void report_unknown(const struct node *member, const char *const *keys,
                           const struct diag *diag)
{
    struct guess guess = {.typed = member->key};
    char choices[256] = "";

    for (const char *const *key = keys; *key; key++) {
        const size_t used = strlen(choices);

        guess_offer(&guess, *key);
        snprintf(choices + used, sizeof choices - used, "%s%s",
                 key == keys ? "; the keys here are " : ", ", *key);
    }
    diag_error(diag, ERROR_INVALID, &member->key_place, "unknown key \"%.80s\"%s", member->key,
               guess_hint(&guess, choices));
}

enum pmicctl_status node_expect_keys(const struct node *map, const char *const *keys,
                                     const struct diag *diag)
{
    struct error_count count;

    TRY(node_expect(map, NODE_MAP, diag));
    diag = error_count_start(&count, diag);
    for (const struct node *member = map->first; member && count.errors <= ERROR_COUNT_MAX_SHOWN;
         member = member->next)
        if (!is_listed(member->key, keys))
            report_unknown(member, keys, diag);
    return error_count_status(&count);
}

enum pmicctl_status node_expect_format(const struct node *root, const char *what,
                                       const struct diag *diag)
{
    const struct node *format = node_find(root, "format");
    int64_t number = 0;

    TRY(syntax_check_colon(root->text, root->place, diag));
    if (root->kind != NODE_MAP)
        return diag_error(
            diag, ERROR_INVALID, &root->place, "this %s; a %s starts with the line \"format: %d\"",
            root->kind == NODE_EMPTY ? "file is empty" : "is not a set of keys with values", what,
            DOCUMENT_FORMAT);
    if (!format)
        return diag_error(diag, ERROR_INVALID, &root->place,
                          "this %s does not state its format; add the line "
                          "\"format: %d\" at the top",
                          what, DOCUMENT_FORMAT);

    const bool is_number = !quantity_parse(format->text, PMICCTL_UNIT_NONE, &number);

    if (is_number && number > DOCUMENT_FORMAT * UNIT)
        return diag_error(diag, ERROR_INVALID, &format->place,
                          "this %s is in format %.80s, which is newer than the format %d that this "
                          "version reads; upgrade pmicctl",
                          what, format->text, DOCUMENT_FORMAT);
    if (number != DOCUMENT_FORMAT * UNIT)
        return diag_error(diag, ERROR_INVALID, &format->place,
                          "format: \"%.80s\" is not a format number; write \"format: %d\"",
                          format->text, DOCUMENT_FORMAT);
    return PMICCTL_OK;
}
