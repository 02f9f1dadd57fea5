/* Sorting a lot's attempts into groups, and making JSON of them. */
#ifndef LOT_GROUP_H
#define LOT_GROUP_H

#include "lot/lot.h"

/* Attempts that lie together in the lot's array. */
struct lot_group {
    struct lot_attempt **attempts;
    size_t count;
};

typedef int lot_compare(const struct lot_attempt *a, const struct lot_attempt *b);

/* Attempts that compare equal are put in the order in which they were made. With NULL, all are. */
void lot_sort(struct lot_group whole, lot_compare *compare);
/*
 * Sorts the whole when given a zeroed part, and then walks the runs of attempts that compare
 * equal. A part may be sorted again meanwhile.
 */
bool lot_next_group(struct lot_group whole, lot_compare *compare, struct lot_group *part);

/* These take over the value, and note it when memory has run out. */
void lot_put(struct lot *lot, json_t *object, const char *key, json_t *value);
void lot_put_all(struct lot *lot, json_t *object, json_t *more);
void lot_append(struct lot *lot, json_t *array, json_t *value);
/* Takes over a list of objects, and returns them in falling order of the count under key. */
json_t *lot_largest_first(json_t *list, const char *key);
/* Null for LOT_NO_TIME. */
json_t *lot_time(int64_t time);

/* For json_pack()'s "s?". */
static inline const char *lot_known(const char *text)
{
    return *text ? text : NULL;
}

/* Null for NAN. */
static inline json_t *lot_volts(double uv)
{
    return isnan(uv) ? json_null() : json_real(round(uv) / (double)UNIT);
}

static inline json_t *lot_count(size_t count)
{
    return json_integer((json_int_t)count);
}

#endif
