#include "chips/file/like.h"

#include "base/names.h"

/* What is known of one part says nothing of another. */
static bool is_inherited(const char *key)
{
    static const char *const own_keys[] = {"chip", "part", "like", "sources", "tried", "examples"};

    for (size_t i = 0; i < COUNT(own_keys); i++)
        if (name_equal(own_keys[i], key))
            return false;
    return true;
}

static struct node *merge(struct pool *pool, const struct node *base, const struct node *own,
                          bool is_root);

static bool append(struct pool *pool, const struct node ***link, const struct node *base,
                   const struct node *own)
{
    if (own->kind == NODE_EMPTY)
        return true;
    struct node *member = merge(pool, base, own, false);

    if (!member)
        return false;
    **link = member;
    *link = &member->next;
    return true;
}

/* The base's members keep their order, and new ones follow them. */
static struct node *merge(struct pool *pool, const struct node *base, const struct node *own,
                          bool is_root)
{
    struct node *merged = pool_keep(pool, own, sizeof *own);

    if (merged)
        merged->next = NULL;
    if (!merged || !base || base->kind != NODE_MAP || own->kind != NODE_MAP)
        return merged;
    const struct node **link = &merged->first;

    *link = NULL;
    for (const struct node *old = base->first; old; old = old->next) {
        const struct node *changed = node_find(own, old->key);

        if ((changed || !is_root || is_inherited(old->key)) &&
            !append(pool, &link, changed ? old : NULL, changed ? changed : old))
            return NULL;
    }
    for (const struct node *added = own->first; added; added = added->next)
        if (!node_find(base, added->key) && !append(pool, &link, NULL, added))
            return NULL;
    return merged;
}

const struct node *like_merge(struct pool *pool, const struct node *base, const struct node *own)
{
    return merge(pool, base, own, true);
}
