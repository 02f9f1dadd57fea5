#include "base/names.h"

#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 48,
};

/* Not tolower(), which follows the locale. */
static int fold(char c)
{
    if (c >= 'A' && c <= 'Z')
        return c - 'A' + 'a';
    return c == '-' ? '_' : c;
}

const char *name_after(const char *name, const char *prefix)
{
    for (; *prefix; name++, prefix++)
        if (fold(*name) != fold(*prefix))
            return NULL;
    return name;
}

int name_compare(const char *a, const char *b)
{
    for (; *a && fold(*a) == fold(*b); a++)
        b++;
    return fold(*a) - fold(*b);
}

bool name_equal(const char *a, const char *b)
{
    return name_compare(a, b) == 0;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edits needed to turn a into b, where swapping two neighbours is one edit. */
static size_t distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];

    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a_length][b_length];
}

void guess_offer(struct guess *guess, const char *known)
{
    const size_t typed_length = strlen(guess->typed);
    const size_t known_length = strlen(known);

    if (typed_length > LONGEST_NAME || known_length > LONGEST_NAME)
        return;
    const size_t edits = distance(guess->typed, typed_length, known, known_length);
    const bool near =
        edits <= (typed_length + 2) / 3 || (typed_length >= 3 && name_after(known, guess->typed));

    if (near && (!guess->best || edits < guess->distance)) {
        guess->best = known;
        guess->distance = edits;
    }
}

const char *guess_hint(struct guess *guess, const char *fallback)
{
    if (!guess->best)
        return fallback;
    snprintf(guess->hint, sizeof guess->hint, "; did you mean %s?", guess->best);
    return guess->hint;
}
