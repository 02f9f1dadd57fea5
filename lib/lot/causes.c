/*
 * Causes that differ only in their numbers and quotations are one cause. Its text keeps what all
 * have in common: "the least flicker is 3.4..7.9, above 3".
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "lot/summary.h"

/* A number, a quotation, a word, or any other single byte. */
struct piece {
    const char *text;
    size_t length;
    bool varies;
};

static size_t number_length(const char *text)
{
    size_t length = *text == '-';

    if (text[length] == '0' && text[length + 1] == 'x')
        return length + 2 + strspn(text + length + 2, HEX_DIGITS);
    if (!isdigit((unsigned char)text[length]))
        return 0;
    length += strspn(text + length, DIGITS);
    if (text[length] == '.' && isdigit((unsigned char)text[length + 1]))
        length += 1 + strspn(text + length + 1, DIGITS);
    if (text[length] == 'e' && (text[length + 1] == '+' || text[length + 1] == '-'))
        length += 2 + strspn(text + length + 2, DIGITS);
    return length;
}

/* The digits of gamma3 or i2c-1 are part of a name. */
static size_t word_length(const char *text)
{
    size_t length = 1;

    while (isalpha((unsigned char)*text) &&
           (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '-'))
        length++;
    return length;
}

static struct piece take_piece(const char **text)
{
    const char *close = **text == '"' ? strchr(*text + 1, '"') : NULL;
    const size_t length = close ? (size_t)(close + 1 - *text) : number_length(*text);
    const struct piece piece = {*text, length ? length : word_length(*text), length > 0};

    *text += piece.length;
    return piece;
}

static int compare_pieces(struct piece a, struct piece b)
{
    return a.length == b.length ? memcmp(a.text, b.text, a.length) : a.length < b.length ? -1 : 1;
}

static int compare_causes(const struct lot_attempt *a, const struct lot_attempt *b)
{
    const char *left = a->cause;
    const char *right = b->cause;
    int order = strcmp(a->step, b->step);

    while (order == 0 && left != right && *left && *right) {
        const struct piece first = take_piece(&left);
        const struct piece second = take_piece(&right);

        order = first.varies || second.varies ? first.varies - second.varies
                                              : compare_pieces(first, second);
    }
    return order ? order : (*left != '\0') - (*right != '\0');
}

/* Jansson reads it whatever the locale. NAN for a quotation or a hex number. */
static double value_of(struct piece piece)
{
    json_t *number = json_loadb(piece.text, piece.length, JSON_DECODE_ANY, NULL);
    const double value = json_is_number(number) ? json_number_value(number) : NAN;

    json_decref(number);
    return value;
}

/* Takes the next piece off each text, and writes what they come to. */
static void merge_piece(FILE *out, const char **texts, size_t count)
{
    const struct piece first = take_piece(&texts[0]);
    struct piece ends[2] = {first, first};
    double least = first.varies ? value_of(first) : NAN;
    double most = least;
    bool differs = false;

    for (size_t i = 1; i < count; i++) {
        const struct piece piece = take_piece(&texts[i]);

        if (compare_pieces(first, piece) == 0)
            continue;
        const double value = value_of(piece);

        differs = true;
        if (value < least || isnan(value)) {
            least = value;
            ends[0] = piece;
        } else if (value > most) {
            most = value;
            ends[1] = piece;
        }
    }
    if (!differs)
        fwrite(first.text, 1, first.length, out);
    else if (isnan(least))
        fputs(*first.text == '"' ? "\"...\"" : "...", out);
    else
        fprintf(out, "%.*s..%.*s", (int)ends[0].length, ends[0].text, (int)ends[1].length,
                ends[1].text);
}

static json_t *common_text(struct lot_group group)
{
    const char **texts = calloc(group.count, sizeof *texts);
    char *text = NULL;
    size_t size = 0;
    FILE *out = texts ? open_memstream(&text, &size) : NULL;
    json_t *string = NULL;

    if (out) {
        for (size_t i = 0; i < group.count; i++)
            texts[i] = group.attempts[i]->cause;
        while (*texts[0])
            merge_piece(out, texts, group.count);
        if (fclose(out) == 0)
            string = size > 0 ? json_string_nocheck(text) : json_null();
    }
    free(text);
    free(texts);
    return string;
}

json_t *lot_causes(struct lot *lot)
{
    json_t *causes = json_array();

    /* Only those that passed have no step. */
    for (struct lot_group group = {0}; lot_next_group(lot, compare_causes, &group);)
        if (*group.attempts[0]->step)
            lot_append(lot, causes,
                       json_pack("{s:s, s:o, s:I}", "step", group.attempts[0]->step, "cause",
                                 common_text(group), "attempts", (json_int_t)group.count));
    return lot_largest_first(causes, "attempts");
}
