/* Copies that are all freed at once. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <stddef.h>

/* A zeroed pool is valid, and empty. */
struct pool {
    struct pool_block *blocks;
};

/* These return a copy that lasts until the pool is released, or NULL when memory runs out. */
void *pool_keep(struct pool *pool, const void *bytes, size_t size);
const char *pool_keep_text(struct pool *pool, const char *text);
void pool_release(struct pool *pool);

#endif
