/* Bytes one after another, bare or as a C array, and tables of registers and values. */
#include <stdio.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"
#include "exchange/listing_forms.h"
#include "text/decode.h"
#include "text/tokens.h"

enum {
    /* One more than a table of every register holds, so that listing_put() finds the excess. */
    MOST_CELLS = 2 * 257,
    FEWEST_TELLING_ROWS = 3,
    FEWEST_TELLING_PAIRS = 4,
    ADDRESSED_ROW_WIDTH = 17,
};

struct cell {
    int byte;
    struct place place;
};

struct list {
    struct listing_reader *reader;
    struct tokens tokens;
    struct token token;
    bool in_array;
    bool is_table;
    struct cell cells[MOST_CELLS];
    size_t count;

    /* The evidence for and against bare numbers being hex. */
    struct token two_digits; /* the first that would differ in decimal */
    bool any_marked;
    bool any_single_digit;
    bool any_bare_letter;
};

static void next(struct list *list)
{
    list->token = tokens_next(&list->tokens);
}

static enum pmicctl_status refuse(const struct list *list, const struct token *token,
                                  const char *complaint)
{
    const struct diag *diag = list->reader->diag;
    struct place place = token->place;

    for (const char *at = token->text; *at; place_advance(&place, *at++))
        if (decode_complaint(at))
            return diag_error(diag, PMICCTL_INVALID, &place,
                              "this character has no place in a listing; remove it, or if the file "
                              "is a binary image, give it a name that ends in .bin");
    return diag_error(diag, PMICCTL_INVALID, &token->place, "\"%s\" %s", token->text, complaint);
}

/* These two return NULL, or a phrase that follows the token in a message. */
static const char *parse_c_number(struct token token, uint32_t *number)
{
    char *text = token.text;
    char *last = text + strlen(text) - 1;

    if (last > text && (*last == 'u' || *last == 'U'))
        *last = '\0';
    if (text[0] == '0' && text[1] && is_digits(text))
        return "is octal in C, which may not be meant; write hex with 0x, or drop the zero";
    if (integer_parse(text, UINT8_MAX, number))
        return "is not a byte in a C array; write 0x00 to 0xff, or 0 to 255";
    return NULL;
}

static const char *parse_hex(struct list *list, uint32_t *number)
{
    const char *text = list->token.text;
    const size_t digits = strspn(text, HEX_DIGITS);
    const bool bare = !text[digits];
    char marked[sizeof list->token.text + 2];

    snprintf(marked, sizeof marked, "%s%s", bare ? "0x" : "", text);
    if ((bare && digits > 2) || !strpbrk(marked, "xXhH") ||
        integer_parse(marked, UINT8_MAX, number))
        return "is not a hex byte; write bytes like 2a, 0x2a or 2Ah, and start a comment with #";
    list->any_marked |= !bare;
    list->any_single_digit |= bare && digits == 1;
    list->any_bare_letter |= bare && strspn(text, DIGITS) < digits;
    if (is_digits(text) && *number >= 0x10 && !*list->two_digits.text)
        list->two_digits = list->token;
    return NULL;
}

static enum pmicctl_status read_cell(struct list *list)
{
    const bool unread = name_equal(list->token.text, "xx");
    const char *complaint = NULL;
    uint32_t number = 0;

    if (!unread)
        complaint =
            list->in_array ? parse_c_number(list->token, &number) : parse_hex(list, &number);
    if (complaint)
        return refuse(list, &list->token, complaint);
    list->cells[list->count++] =
        (struct cell){unread ? BYTE_UNREAD : (int)number, list->token.place};
    return PMICCTL_OK;
}

/* Stops at the end of the text, or of the array. */
static enum pmicctl_status read_cells(struct list *list)
{
    for (bool after_cell = false; *list->token.text && list->count < MOST_CELLS; next(list)) {
        const bool pairs = !list->in_array && token_is(&list->token, ":=");
        const bool separator = pairs || token_is(&list->token, ",;");

        if (list->in_array && token_is(&list->token, "}"))
            break;
        if (token_is(&list->token, "{"))
            return refuse(list, &list->token,
                          "starts an inner array, which may hold registers or values; write one "
                          "flat array, or a line like \"0x00: 0x2a\" for each register");
        /* A spreadsheet pads a table with empty cells, which shift nothing. */
        if (separator && !after_cell && !list->is_table)
            return refuse(list, &list->token,
                          "has no byte before it; remove it, or write XX for a missing byte");
        if (!separator)
            TRY(read_cell(list));
        list->is_table |= pairs;
        after_cell = !separator;
    }
    return PMICCTL_OK;
}

static bool starts_with_any(const struct token *token, const char *const *stems)
{
    while (*stems && !name_after(token->text, *stems))
        stems++;
    return *stems;
}

/* Steps over a line such as "Register, Value". */
static bool take_heading(struct list *list)
{
    struct tokens ahead = list->tokens;
    struct token second = tokens_next(&ahead);

    if (token_is(&second, ",;:="))
        second = tokens_next(&ahead);
    if (!starts_with_any(&list->token, (const char *[]){"reg", "addr", "offset", NULL}) ||
        !starts_with_any(&second, (const char *[]){"val", "data", "byte", "hex", NULL}))
        return false;
    list->tokens = ahead;
    next(list);
    return true;
}

static bool find_brace(struct tokens *tokens, struct token *token, struct token *before)
{
    for (; *token->text && !token_is(token, "{"); *token = tokens_next(tokens))
        *before = *token;
    return *token->text;
}

/* Steps over a declaration and its opening brace. */
static bool take_declaration(struct list *list)
{
    struct tokens ahead = list->tokens;
    struct token token = list->token;
    struct token before = {.text = "="};

    if (token_is(&token, DIGITS) || !find_brace(&ahead, &token, &before) || !token_is(&before, "="))
        return false;
    list->tokens = ahead;
    list->tokens.in_array = true;
    next(list);
    return true;
}

/* Another declaration may follow, such as the length that xxd -i adds, but no more bytes. */
static enum pmicctl_status read_array_end(struct list *list)
{
    struct token before;

    if (!*list->token.text)
        return diag_error(list->reader->diag, PMICCTL_INVALID, &list->token.place,
                          "the array has no closing brace, so it may be cut short; copy all of it");
    list->tokens.in_array = false;
    do
        next(list);
    while (token_is(&list->token, ";"));
    if (token_is(&list->token, DIGITS ",}") || find_brace(&list->tokens, &list->token, &before))
        return refuse(list, &list->token, "follows the end of the array; keep one array in a file");
    return PMICCTL_OK;
}

static size_t row_width(const struct list *list, size_t first)
{
    size_t end = first;

    while (end < list->count && list->cells[end].place.line == list->cells[first].place.line)
        end++;
    return end - first;
}

/* How many of the cells at this stride are above the one before by least to most. */
static size_t count_steps(const struct list *list, size_t stride, int least, int most)
{
    size_t count = 0;

    for (size_t i = stride; i < list->count; i += stride) {
        const int step = list->cells[i].byte - list->cells[i - stride].byte;

        count += step >= least && step <= most;
    }
    return count;
}

static bool has_equal_rows(const struct list *list, size_t width)
{
    for (size_t i = 0; i + width < list->count; i += width)
        if (row_width(list, i) != width)
            return false;
    return true;
}

/* With no heading this stays a doubt: the two halves of 10-bit codes can count up as well. */
static bool may_hold_registers(const struct list *list)
{
    const size_t width = row_width(list, 0);
    const size_t pairs = list->count / 2;

    if (list->count % 2 == 0 && pairs >= FEWEST_TELLING_PAIRS &&
        count_steps(list, 2, 1, 1) == pairs - 1)
        return true;
    if (width < 2 || width == list->count || !has_equal_rows(list, width))
        return false;

    const size_t steps = (list->count - 1) / width;
    const bool many_rows = steps + 1 >= FEWEST_TELLING_ROWS;

    if (width == 2)
        return count_steps(list, 2, 1, 1) * 2 >= steps ||
               (many_rows && count_steps(list, 2, 1, UINT8_MAX) == steps);
    return (many_rows && count_steps(list, width, 1, 1) == steps) ||
           ((many_rows || width == ADDRESSED_ROW_WIDTH) &&
            count_steps(list, width, (int)width - 1, (int)width - 1) == steps);
}

static enum pmicctl_status put_table(struct list *list)
{
    list->reader->listing->kind = LISTING_I2CDUMP;
    for (size_t i = 0; i < list->count; i += 2) {
        const struct cell *reg = &list->cells[i];

        if (row_width(list, i) != 2 || reg->byte == BYTE_UNREAD)
            return diag_error(list->reader->diag, PMICCTL_INVALID, &reg->place,
                              "this line of the table is not one register and one value; write "
                              "it like \"0x00: 0x2a\"");
        TRY(listing_put(list->reader, (size_t)reg->byte, reg[1].byte, &reg->place));
    }
    return PMICCTL_OK;
}

static enum pmicctl_status put_list(struct list *list, uint8_t start)
{
    list->reader->listing->kind = LISTING_HEX;
    if (may_hold_registers(list))
        return diag_error(list->reader->diag, PMICCTL_INVALID, &list->cells[0].place,
                          "the first column counts up, so it may hold registers and not values; "
                          "write a table as \"00: 2a\" on each line, or plain bytes as rows like "
                          "\"00: 2a 2b 2c\"");
    for (size_t i = 0; i < list->count; i++)
        TRY(listing_put(list->reader, start + i, list->cells[i].byte, &list->cells[i].place));
    return PMICCTL_OK;
}

enum pmicctl_status hex_list_read(struct listing_reader *reader, const char *text, uint8_t start)
{
    struct list list = {.reader = reader, .tokens = {.at = text, .place = {reader->name, 1, 1}}};

    next(&list);
    list.in_array = take_declaration(&list);
    list.is_table = !list.in_array && take_heading(&list);
    TRY(read_cells(&list));
    if (list.in_array && list.count < MOST_CELLS)
        TRY(read_array_end(&list));
    if (*list.two_digits.text &&
        (list.any_marked || (list.any_single_digit && !list.any_bare_letter)))
        return refuse(&list, &list.two_digits,
                      "may be hex or decimal, going by the numbers around it; write every byte "
                      "with 0x, or every byte as two hex digits");
    return list.is_table ? put_table(&list) : put_list(&list, start);
}
