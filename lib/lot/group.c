#include "lot/group.h"

#include <stdlib.h>

#include "log/utc.h"

static int compare_then_by_position(const void *left, const void *right, void *context)
{
    const struct lot_attempt *a = *(struct lot_attempt *const *)left;
    const struct lot_attempt *b = *(struct lot_attempt *const *)right;
    lot_compare *const *compare = context;
    const int order = *compare ? (*compare)(a, b) : 0;

    return order ? order : lot_compare_positions(a->position, b->position);
}

void lot_sort(struct lot_group whole, lot_compare *compare)
{
    size_t sorted = 1;

    /* Most groups are in order already, and looking is much faster than sorting. */
    while (sorted < whole.count && compare_then_by_position(&whole.attempts[sorted - 1],
                                                            &whole.attempts[sorted], &compare) <= 0)
        sorted++;
    if (sorted < whole.count)
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers */
        qsort_r(whole.attempts, whole.count, sizeof *whole.attempts, compare_then_by_position,
                &compare);
}

bool lot_next_group(struct lot_group whole, lot_compare *compare, struct lot_group *part)
{
    const size_t first =
        part->attempts ? (size_t)(part->attempts - whole.attempts) + part->count : 0;
    size_t end = first + 1;

    if (first == whole.count)
        return false;
    if (first == 0)
        lot_sort(whole, compare);
    while (end < whole.count && compare(whole.attempts[first], whole.attempts[end]) == 0)
        end++;
    *part = (struct lot_group){whole.attempts + first, end - first};
    return true;
}

void lot_put(struct lot *lot, json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0)
        lot->out_of_memory = true;
}

void lot_put_all(struct lot *lot, json_t *object, json_t *more)
{
    if (json_object_update_new(object, more) != 0)
        lot->out_of_memory = true;
}

void lot_append(struct lot *lot, json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) != 0)
        lot->out_of_memory = true;
}

struct ranked {
    json_int_t count;
    size_t index;
};

static int compare_ranks(const void *left, const void *right)
{
    const struct ranked *a = left;
    const struct ranked *b = right;

    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

json_t *lot_largest_first(json_t *list, const char *key)
{
    const size_t count = json_array_size(list);
    struct ranked *ranks = calloc(count + 1, sizeof *ranks);
    json_t *sorted = list && ranks ? json_array() : NULL;

    for (size_t i = 0; sorted && i < count; i++)
        ranks[i] =
            (struct ranked){json_integer_value(json_object_get(json_array_get(list, i), key)), i};
    if (sorted)
        qsort(ranks, count, sizeof *ranks, compare_ranks);
    for (size_t i = 0; sorted && i < count; i++)
        if (json_array_append(sorted, json_array_get(list, ranks[i].index)) != 0) {
            json_decref(sorted);
            sorted = NULL;
        }
    free(ranks);
    json_decref(list);
    return sorted;
}

json_t *lot_time(int64_t time)
{
    return time == LOT_NO_TIME ? json_null() : json_string(log_time_text(time).text);
}
