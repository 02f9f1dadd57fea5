#include "profile/paste.h"

#include <stdio.h>
#include <string.h>

#include "base/quantity.h"

/* Where several stand together, the earliest of these is the one that parts the values. */
#define MARKS "," PLAIN_MARKS
#define PLAIN_MARKS ";\n\t " /* never part of a number */

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/*
 * A comma between two digits is a decimal one, unless the numbers have points. In 16,2,14,6 it can
 * be either, which leaves one value too long to read.
 */
static bool is_mark(const char *at, bool has_points)
{
    return *at && strchr(MARKS, *at) && (*at != ',' || has_points || !is_digit(at[1]));
}

static bool starts_unit(const char *text)
{
    char sample[16];

    snprintf(sample, sizeof sample, "1 %.*s", (int)strcspn(text, MARKS), text);
    return sample[2] && !quantity_parse(sample, PMICCTL_UNIT_VOLT, &(int64_t){0});
}

/* The end of the value that starts here, with its unit. */
static const char *end_of_value(const char *at, bool has_points)
{
    while (*at && !is_mark(at, has_points))
        at++;
    const char *next = at + strspn(at, " ");

    return next > at && starts_unit(next) ? next + strcspn(next, MARKS) : at;
}

static size_t count_commas(const char *text, const char *end)
{
    size_t count = 0;

    for (; text < end; text++)
        count += *text == ',';
    return count;
}

static char strongest_mark(const char *run, size_t length)
{
    const char *mark = MARKS;

    while (!memchr(run, *mark, length))
        mark++;
    return *mark;
}

static enum pmicctl_status split(const char *key, const struct node *pasted, struct pool *pool,
                                 const struct diag *diag, const struct node **link)
{
    const char *text = pasted->text + strspn(pasted->text, PLAIN_MARKS);
    const bool has_points = strchr(text, '.');
    char mark = '\0';

    for (*link = NULL; *text;) {
        const char *end = end_of_value(text, has_points);
        const size_t run = strspn(end, MARKS);
        char *value = pool_keep(pool, text, (size_t)(end - text) + 1);
        struct node *item = pool_keep(
            pool, &(struct node){NODE_SCALAR, pasted->place, .text = value}, sizeof *item);

        if (!value || !item)
            return diag_no_memory(diag);
        value[end - text] = '\0';
        *link = item;
        link = &item->next;
        if (count_commas(text, end) > 1)
            return diag_error(diag, ERROR_INVALID, &pasted->place,
                              "%s: these commas may mark decimals or separate the values; write "
                              "decimal points, or separate the values with semicolons",
                              key);
        if (end[run] && mark && strongest_mark(end, run) != mark)
            return diag_error(
                diag, ERROR_INVALID, &pasted->place,
                "%s: the values are separated in more than one way after \"%.20s\", as "
                "in a table or with both kinds of decimal mark; paste one row or one "
                "column",
                key, value);
        if (end[run])
            mark = strongest_mark(end, run);
        text = end + run;
    }
    return PMICCTL_OK;
}

enum pmicctl_status paste_items(const struct node *node, struct pool *pool, const struct diag *diag,
                                const struct node **first)
{
    const struct node *only = node->first && !node->first->next ? node->first : NULL;

    if (node->kind == NODE_SCALAR)
        return split(node->key, node, pool, diag, first);
    TRY(node_expect(node, NODE_LIST, diag));
    if (only && only->kind == NODE_SCALAR)
        return split(node->key, only, pool, diag, first);
    *first = node->first;
    return PMICCTL_OK;
}
