/* Why attempts failed. */
#include <string.h>

#include "base/quantity.h"
#include "lot/summary.h"

/* For records from before there were error ids. Causes that differ only in numbers are one. */
static int compare_without_numbers(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, DIGITS ".-+");
        b += strspn(b, DIGITS ".-+");
        if (*a != *b || !*a)
            return (unsigned char)*a - (unsigned char)*b;
    }
}

static int compare_causes(const struct lot_attempt *a, const struct lot_attempt *b)
{
    int order = strcmp(a->step, b->step);

    order = order ? order : strcmp(a->error_id, b->error_id);
    return order || *a->error_id ? order : compare_without_numbers(a->cause, b->cause);
}

static int compare_texts(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->cause, b->cause);
}

static json_t *describe(struct lot_group cause)
{
    struct lot_group commonest = {cause.attempts, 0};

    for (struct lot_group same = {0}; lot_next_group(cause, compare_texts, &same);)
        if (same.count > commonest.count)
            commonest = same;
    const struct lot_attempt *example = commonest.attempts[0];

    return json_pack("{s:s, s:s?, s:s?, s:o, s:o}", "step", example->step, "error_id",
                     lot_known(example->error_id), "cause", lot_known(example->cause), "attempts",
                     lot_count(cause.count), "in_these_words", lot_count(commonest.count));
}

json_t *lot_causes(struct lot *lot, struct lot_group attempts)
{
    json_t *causes = json_array();

    for (struct lot_group cause = {0}; lot_next_group(attempts, compare_causes, &cause);)
        if (!cause.attempts[0]->passed)
            lot_append(lot, causes, describe(cause));
    return lot_largest_first(causes, "attempts");
}
