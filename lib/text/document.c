#include "text/document.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/pool.h"
#include "text/error_count.h"
#include "text/syntax.h"

#define MERGE_KEY "<<"

enum {
    /* Long text counts as several nodes, so that aliases cannot multiply it without bound. */
    BYTES_PER_NODE = 64,
};

struct document {
    struct pool pool;
    const struct node *root;
};

/* An alias shares its anchor's members, and is charged as if it had copied them. */
struct anchor {
    const char *name;
    const struct node *node; /* NULL until it is complete */
    size_t nodes;
    unsigned levels;
};

struct builder {
    struct document *document;
    const struct diag *diag;
    struct syntax syntax;
    void *anchors; /* for tsearch() */
    size_t nodes;
    unsigned level;
    unsigned deepest; /* within the node being built */
};

struct members {
    const struct node **tail;
    void *keys; /* for tsearch() */
};

static enum pmicctl_status build_node(struct builder *builder, struct node *node);

static void leave_to_document(void *kept)
{
    (void)kept;
}

static int compare_anchors(const void *a, const void *b)
{
    return strcmp(((const struct anchor *)a)->name, ((const struct anchor *)b)->name);
}

static int compare_keys(const void *a, const void *b)
{
    return name_compare(((const struct node *)a)->key, ((const struct node *)b)->key);
}

static enum pmicctl_status charge(struct builder *builder, size_t nodes, unsigned levels)
{
    builder->nodes += nodes;
    if (builder->level + levels > builder->deepest)
        builder->deepest = builder->level + levels;
    if (builder->deepest > DOCUMENT_MAX_LEVELS)
        return diag_error(builder->diag, ERROR_INVALID, &builder->syntax.place,
                          "this is nested deeper than the limit of %d levels; look for brackets "
                          "that are not closed",
                          DOCUMENT_MAX_LEVELS);
    if (builder->nodes > DOCUMENT_MAX_NODES)
        return diag_error(builder->diag, ERROR_INVALID, &builder->syntax.place,
                          "the file passes the limit of %d keys and values here, counting all "
                          "that aliases repeat; check that it is the right one",
                          DOCUMENT_MAX_NODES);
    return PMICCTL_OK;
}

/* Appends a copy of the node. When a map has its key already, gives that member instead. */
static enum pmicctl_status append(struct builder *builder, struct members *members,
                                  const struct node *node, const struct node **earlier)
{
    struct node *copy = pool_keep(&builder->document->pool, node, sizeof *node);

    if (!copy)
        return diag_no_memory(builder->diag);
    if (node->key) {
        const struct node *const *holder = tsearch(copy, &members->keys, compare_keys);

        if (!holder)
            return diag_no_memory(builder->diag);
        *earlier = *holder == copy ? NULL : *holder;
        if (*earlier)
            return PMICCTL_OK;
    }
    copy->next = NULL;
    *members->tail = copy;
    members->tail = &copy->next;
    return PMICCTL_OK;
}

static enum pmicctl_status build_list(struct builder *builder, struct node *list)
{
    struct members members = {.tail = &list->first};

    for (;;) {
        struct node item;

        TRY(syntax_next(&builder->syntax));
        if (builder->syntax.event.type == YAML_SEQUENCE_END_EVENT)
            return PMICCTL_OK;
        TRY(build_node(builder, &item));
        if (!builder->syntax.spoilt)
            TRY(append(builder, &members, &item, NULL));
    }
}

/* Keys that are there already win: the map's own, and those of an earlier merge. */
static enum pmicctl_status merge(struct builder *builder, struct members *members,
                                 const struct node *value)
{
    const struct node *earlier;

    for (const struct node *map = value->kind == NODE_LIST ? value->first : value; map;
         map = map->next) {
        if (map->kind != NODE_MAP) {
            diag_error(builder->diag, ERROR_INVALID, &map->place,
                       "only keys with values can be merged; write <<: *name or <<: [*one, *two]");
            continue;
        }
        for (const struct node *member = map->first; member; member = member->next) {
            TRY(charge(builder, 1, 0));
            TRY(append(builder, members, member, &earlier));
        }
    }
    return PMICCTL_OK;
}

static bool accept_key(const struct builder *builder, const struct node *key)
{
    if (builder->syntax.spoilt)
        return false;
    if (key->kind == NODE_SCALAR)
        return syntax_check_colon(key->text, key->place, builder->diag) == PMICCTL_OK;
    diag_error(builder->diag, ERROR_INVALID, &key->place,
               "a key must be a name; write \"name: value\"");
    return false;
}

/* Only in a map: in a command's list of arguments these are words like any other. */
static bool is_null(const yaml_event_t *event)
{
    const char *text = syntax_plain_text(event);

    return text && (name_equal(text, "null") || name_equal(text, "~"));
}

/* A member that has been reported comes back with no key. */
static enum pmicctl_status build_member(struct builder *builder, struct node *member)
{
    struct node key;

    TRY(build_node(builder, &key));

    const bool accepted = accept_key(builder, &key);

    TRY(syntax_next(&builder->syntax));
    TRY(build_node(builder, member));
    if (is_null(&builder->syntax.event)) {
        member->kind = NODE_EMPTY;
        member->text = "";
    }
    member->key = accepted && !builder->syntax.spoilt ? key.text : NULL;
    member->key_place = key.place;
    return PMICCTL_OK;
}

static enum pmicctl_status build_members(struct builder *builder, struct members *members)
{
    struct node merged = {0};

    for (;;) {
        const struct node *earlier = NULL;
        struct node member;

        TRY(syntax_next(&builder->syntax));
        if (builder->syntax.event.type == YAML_MAPPING_END_EVENT)
            return merged.key ? merge(builder, members, &merged) : PMICCTL_OK;
        TRY(build_member(builder, &member));
        if (!member.key)
            continue;
        if (strcmp(member.key, MERGE_KEY) != 0)
            TRY(append(builder, members, &member, &earlier));
        else if (merged.key)
            earlier = &merged;
        else
            merged = member;
        if (earlier)
            diag_error(builder->diag, ERROR_INVALID, &member.key_place,
                       "duplicate key %.80s, first given on line %u; %s", member.key,
                       earlier->key_place.line,
                       earlier == &merged ? "write <<: [*one, *two]" : "keep one of them");
    }
}

static enum pmicctl_status build_map(struct builder *builder, struct node *map)
{
    struct members members = {.tail = &map->first};
    const enum pmicctl_status status = build_members(builder, &members);

    tdestroy(members.keys, leave_to_document);
    return status;
}

static enum pmicctl_status build_content(struct builder *builder, struct node *node)
{
    const yaml_event_t *event = &builder->syntax.event;

    if (event->type == YAML_SCALAR_EVENT) {
        if (event->data.scalar.length > 0 || !syntax_plain_text(event))
            node->kind = NODE_SCALAR;
        node->text =
            pool_keep_text(&builder->document->pool, (const char *)event->data.scalar.value);
        if (!node->text)
            return diag_no_memory(builder->diag);
        return charge(builder, 1 + event->data.scalar.length / BYTES_PER_NODE, 0);
    }
    node->kind = event->type == YAML_SEQUENCE_START_EVENT ? NODE_LIST : NODE_MAP;
    TRY(charge(builder, 1, 1));
    builder->level++;
    TRY(node->kind == NODE_LIST ? build_list(builder, node) : build_map(builder, node));
    builder->level--;
    return PMICCTL_OK;
}

static enum pmicctl_status build_anchored(struct builder *builder, const char *name,
                                          struct node *node)
{
    const struct anchor fresh = {.name = pool_keep_text(&builder->document->pool, name)};
    struct anchor *anchor =
        fresh.name ? pool_keep(&builder->document->pool, &fresh, sizeof fresh) : NULL;
    struct anchor **holder = anchor ? tsearch(anchor, &builder->anchors, compare_anchors) : NULL;
    const size_t nodes_before = builder->nodes;
    const unsigned deepest_before = builder->deepest;

    if (!holder)
        return diag_no_memory(builder->diag);
    *holder = anchor; /* YAML lets a name be used again */
    builder->deepest = builder->level;
    TRY(build_content(builder, node));
    anchor->nodes = builder->nodes - nodes_before;
    anchor->levels = builder->deepest - builder->level;
    anchor->node = pool_keep(&builder->document->pool, node, sizeof *node);
    if (deepest_before > builder->deepest)
        builder->deepest = deepest_before;
    return anchor->node ? PMICCTL_OK : diag_no_memory(builder->diag);
}

static enum pmicctl_status build_alias(struct builder *builder, struct node *node)
{
    const char *name = (const char *)builder->syntax.event.data.alias.anchor;
    const struct anchor *const *holder =
        tfind(&(struct anchor){.name = name}, &builder->anchors, compare_anchors);

    if (!holder || !(*holder)->node) {
        diag_error(builder->diag, ERROR_INVALID, &node->place,
                   holder ? "the alias *%.80s stands inside its own anchor; move it out"
                          : "the alias *%.80s has no anchor above it; mark one with '&', or put "
                            "quotes around text that starts with '*'",
                   name);
        builder->syntax.spoilt = true;
        return charge(builder, 1, 0);
    }
    *node = *(*holder)->node;
    node->place = builder->syntax.place;
    return charge(builder, (*holder)->nodes, (*holder)->levels);
}

/* Builds the node that the current event starts. */
static enum pmicctl_status build_node(struct builder *builder, struct node *node)
{
    const char *anchor = syntax_anchor(&builder->syntax);

    *node = (struct node){.kind = NODE_EMPTY, .place = builder->syntax.place, .text = ""};
    if (builder->syntax.event.type == YAML_ALIAS_EVENT)
        return build_alias(builder, node);
    return anchor ? build_anchored(builder, anchor, node) : build_content(builder, node);
}

/* Moves to the event after the next, which only frames a stream or a document. */
static enum pmicctl_status skip_frame(struct syntax *syntax)
{
    TRY(syntax_next(syntax));
    return syntax_next(syntax);
}

static enum pmicctl_status build_root(struct builder *builder)
{
    struct syntax *syntax = &builder->syntax;
    struct node root = {.kind = NODE_EMPTY, .place = syntax->place, .text = ""};

    TRY(skip_frame(syntax));
    if (syntax->event.type == YAML_DOCUMENT_START_EVENT) {
        TRY(syntax_next(syntax));
        TRY(build_node(builder, &root));
        TRY(skip_frame(syntax));
    }
    if (syntax->event.type == YAML_DOCUMENT_START_EVENT)
        diag_error(builder->diag, ERROR_INVALID, &syntax->place,
                   "a second document starts here, and a file holds only one; remove this line, or "
                   "move the rest to another file");
    builder->document->root = pool_keep(&builder->document->pool, &root, sizeof root);
    return builder->document->root ? PMICCTL_OK : diag_no_memory(builder->diag);
}

enum pmicctl_status document_parse(const char *name, const struct text *raw,
                                   const struct diag *diag, struct document **document)
{
    struct error_count errors;
    struct builder builder = {
        .document = calloc(1, sizeof **document),
        .diag = error_count_start(&errors, diag),
    };
    const char *file = builder.document ? pool_keep_text(&builder.document->pool, name) : NULL;
    enum pmicctl_status status =
        file ? syntax_open(&builder.syntax, file, raw, builder.diag) : diag_no_memory(diag);

    if (status == PMICCTL_OK)
        status = build_root(&builder);
    syntax_close(&builder.syntax);
    tdestroy(builder.anchors, leave_to_document);
    *document = status == PMICCTL_OK ? builder.document : NULL;
    if (status != PMICCTL_OK)
        document_free(builder.document);
    return first_failure(status, error_count_status(&errors));
}

const struct node *document_root(const struct document *document)
{
    return document->root;
}

void document_free(struct document *document)
{
    if (document)
        pool_release(&document->pool);
    free(document);
}
