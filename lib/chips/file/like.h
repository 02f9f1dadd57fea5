/* "like": a chip file that starts from another. */
#ifndef CHIPS_FILE_LIKE_H
#define CHIPS_FILE_LIKE_H

#include "base/pool.h"
#include "text/document.h"

/*
 * The base's tree with the own tree laid over it. Maps are merged key by key, null removes a key,
 * and anything else replaces it. base may be NULL. Returns NULL when memory runs out.
 */
const struct node *like_merge(struct pool *pool, const struct node *base, const struct node *own);

#endif
