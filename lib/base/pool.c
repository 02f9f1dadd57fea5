#include "base/pool.h"

#include <stdlib.h>
#include <string.h>

struct pool_block {
    struct pool_block *next;
    max_align_t payload[];
};

void *pool_keep(struct pool *pool, const void *bytes, size_t size)
{
    struct pool_block *block = malloc(sizeof *block + size);

    if (!block)
        return NULL;
    block->next = pool->blocks;
    pool->blocks = block;
    return memcpy(block->payload, bytes, size);
}

const char *pool_keep_text(struct pool *pool, const char *text)
{
    return pool_keep(pool, text, strlen(text) + 1);
}

void pool_release(struct pool *pool)
{
    while (pool->blocks) {
        struct pool_block *block = pool->blocks;

        pool->blocks = block->next;
        free(block);
    }
}
