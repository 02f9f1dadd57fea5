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

/*
 * Only names that mean one rail on every sheet. VDD is not among them: it is a panel's logic
 * supply, which a chip may or may not make. A list's number, or a suffix such as _enable, follows
 * either name.
 */
static const struct {
    const char *own[5];
    const char *typed[4];
} synonyms[] = {
    {{"avdd", "pavdd", "vpos", "vsp"}, {"avdd", "vsp"}},
    {{"avee", "navdd", "vneg", "vsn"}, {"avee", "vsn"}},
    {{"vgh", "vgon", "von", "vddh"}, {"vgh", "vgon", "von"}},
    {{"vgl", "vgoff", "voff", "vee"}, {"vgl", "vgoff", "voff"}},
    {{"havdd"}, {"hvdd"}},
    {{"gamma"}, {"vgma", "gma"}},
};

/* What follows one of the stems: nothing, a number or a suffix. NULL if the name is another. */
__attribute__((nonnull)) static const char *after_stem(const char *name, const char *const *stems)
{
    for (; *stems; stems++) {
        const char *rest = name_after(name, *stems);

        if (rest && (!rest[strspn(rest, "0123456789")] || *rest == '_' || *rest == '-'))
            return rest;
    }
    return NULL;
}

bool name_stands_for(const char *typed, const char *own)
{
    for (size_t i = 0; i < COUNT(synonyms); i++) {
        const char *typed_rest = after_stem(typed, synonyms[i].typed);
        const char *own_rest = typed_rest ? after_stem(own, synonyms[i].own) : NULL;

        if (own_rest && name_equal(own_rest, typed_rest))
            return true;
    }
    return false;
}

const char *name_of_list(const char *typed)
{
    return name_stands_for(typed, "gamma") ? "gamma" : typed;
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

/* How many letters stand before "vdd" in the name; -1 when it has none. */
static int letters_before_vdd(const char *name)
{
    for (const char *at = name; *at; at++)
        if (name_after(at, "vdd"))
            return (int)(at - name);
    return -1;
}

/*
 * VDD, DVDD, HVDD and AVDD are a letter apart, and many volts. So the letters before VDD are never
 * taken for a slip, though more may be offered before them, as in pavdd for AVDD.
 */
static bool is_another_supply(const char *typed, const char *known)
{
    const int typed_count = letters_before_vdd(typed);
    const int known_count = letters_before_vdd(known);

    if (typed_count < 0 || known_count < 0)
        return false;
    if (typed_count > known_count || (typed_count == 0 && known_count > 0))
        return true;
    for (int i = 1; i <= typed_count; i++)
        if (fold(typed[typed_count - i]) != fold(known[known_count - i]))
            return true;
    return false;
}

void guess_offer(struct guess *guess, const char *known)
{
    const size_t typed_length = strlen(guess->typed);
    const size_t known_length = strlen(known);

    if (typed_length > LONGEST_NAME || known_length > LONGEST_NAME ||
        is_another_supply(guess->typed, known))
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
