/* Building JSON with one check for lack of memory, at the end. */
#ifndef BASE_JSON_WITH_H
#define BASE_JSON_WITH_H

#include <jansson.h>

/*
 * Adds an item to an object, or with no key to an array, and returns that container. If either is
 * NULL or memory runs out, both are freed and the result is NULL.
 */
static inline json_t *json_with(json_t *container, const char *key, json_t *item)
{
    if ((key ? json_object_set_new(container, key, item)
             : json_array_append_new(container, item)) == 0)
        return container;
    json_decref(container);
    return NULL;
}

#endif
