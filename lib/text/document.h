/*
 * A YAML file as a tree that remembers its places. Aliases and merge keys are resolved, and
 * duplicate keys (as name_equal() sees them) have been reported and dropped.
 */
#ifndef TEXT_DOCUMENT_H
#define TEXT_DOCUMENT_H

#include "text/text.h"

enum {
    DOCUMENT_FORMAT = 1, /* of profiles and rig files alike */
    DOCUMENT_MAX_LEVELS = 32,
    DOCUMENT_MAX_NODES = 100000, /* keys and values, with all that aliases repeat */
};

enum node_kind {
    NODE_EMPTY, /* a key with no value */
    NODE_SCALAR,
    NODE_LIST,
    NODE_MAP,
};

struct node {
    enum node_kind kind;
    struct place place;
    const char *key; /* in a map; otherwise NULL */
    struct place key_place;
    const char *text;         /* a scalar's, in UTF-8; otherwise "" */
    const struct node *first; /* a list's or a map's members */
    const struct node *next;
};

struct document;

/*
 * name is for messages, and is copied. After errors that leave the tree usable, such as duplicate
 * keys, this fails and still gives a document, so that the caller can report the rest in one run.
 * After any other, *document is NULL.
 */
enum pmicctl_status document_parse(const char *name, const struct text *raw,
                                   const struct diag *diag, struct document **document);
const struct node *document_root(const struct document *document);
void document_free(struct document *document);

/* The member of a map under this key, or NULL. map may be NULL. */
const struct node *node_find(const struct node *map, const char *key);
/* Each of these reports what is wrong, and where. */
enum pmicctl_status node_expect(const struct node *node, enum node_kind kind,
                                const struct diag *diag);
/* Reports every key that is not in the list, which ends in NULL, with "did you mean". */
enum pmicctl_status node_expect_keys(const struct node *map, const char *const *keys,
                                     const struct diag *diag);
/* The root must be a map with "format: 1". what is "profile" or "rig file". */
enum pmicctl_status node_expect_format(const struct node *root, const char *what,
                                       const struct diag *diag);

#endif
