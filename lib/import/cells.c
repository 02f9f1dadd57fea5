#include "import/cells.h"

#include <stdlib.h>

#include "text/decode.h"

#define CONDITIONS "#if *|#if*def *|#el[is][fe]*|#endif*|if *[:{)]|else|else*[:{]|} else*"

enum {
    SHORTEST_HEX_STRING = 8,
};

bool scan_fail(struct scan *scan, bool is_form_clear, const char *phrase)
{
    const struct token token = scan->token;

    scan->cells->fault_at = token.at;
    scan->cells->is_form_clear = is_form_clear;
    if (token.size == 0)
        return !explain(&scan->cells->fault, "%s", phrase);
    for (const char *at = token.at; at < token.at + token.size; at++)
        if (decode_message(at))
            return !explain(&scan->cells->fault, "%s", decode_message(at));
    return !explain(&scan->cells->fault, "\"%.*s\" %s", quoted_size(token.size), token.at, phrase);
}

bool scan_add(struct scan *scan, const char *at, uint32_t byte, enum spelling spelling)
{
    struct cells *cells = scan->cells;

    cells->bytes[cells->count] = (uint8_t)byte;
    cells->items[cells->count] = (struct cell){at, spelling, scan->starts_row || !cells->count};
    cells->count++;
    scan->starts_row = false;
    return true;
}

bool bare_number(const struct scan *scan, struct token token, struct cell *cell, uint8_t *byte)
{
    const char *after_label =
        token_matches(token, "reg_0x*") ? token.at + strlen("reg_") : token.at;
    const size_t digits = strspn(token.at, HEX_DIGITS);
    const char *next = token.at + token.size + strspn(token.at + token.size, BLANKS "\"`");
    const bool may_be_wide =
        (*next && strchr(":=]", *next)) || (scan->cells->is_labelled && scan->starts_row);

    *cell = (struct cell){token.at, SPELLED_MARKED, false};
    *byte = 0;
    if (token_matches(token, "xx")) {
        cell->spelling = SPELLED_UNREAD;
        return true;
    }
    if (token.size == 0 || (digits < token.size && strspn(token.at, DIGITS "uU") >= token.size))
        return false;
    if (digits < token.size || token_matches(token, "0b????????"))
        return !variables_byte(
            &scan->cells->macros,
            (struct token){after_label, token.size - (size_t)(after_label - token.at), false},
            byte);
    cell->spelling = strspn(token.at, DIGITS) < digits ? SPELLED_LETTER
                     : digits == 1                     ? SPELLED_DIGIT
                                                       : SPELLED_DIGITS;
    *byte = (uint8_t)hex_value(token.at, digits);
    return digits <= 2 || (may_be_wide && hex_value(token.at, digits) <= UINT8_MAX);
}

bool scan_bare_number(struct scan *scan)
{
    const struct token token = scan->token;
    const size_t digits = strspn(token.at, HEX_DIGITS);
    struct cell cell;
    uint8_t byte;

    if (bare_number(scan, token, &cell, &byte))
        return scan_add(scan, token.at, byte, cell.spelling);
    /* As from xxd -p: a line that is one string of bytes. A column of such may be words. */
    if (digits != token.size || digits % 2 || !scan->starts_row ||
        *skip_blanks(token.at + digits) ||
        (digits <= SHORTEST_HEX_STRING &&
         !(scan->cells->count > 0 && tokens_peek(scan->tokens).size == 0 &&
           cells_row_width(scan->cells, 0) * 2 > SHORTEST_HEX_STRING)))
        return scan_fail(
            scan, scan->cells->is_labelled,
            scan->cells->is_labelled
                ? "is no byte, and no register of this chip; mend its line, or remove it"
                : "has no place among bytes; remove its line if that is a title or a remark");
    for (const char *at = token.at; at < token.at + digits; at += 2)
        scan_add(scan, at, hex_value(at, 2), SPELLED_LETTER);
    return true;
}

bool cells_start(const struct source *source, struct cells *cells)
{
    const size_t most = (size_t)(source->end - source->text) / 2 + 1;
    struct tokens code = {source->text, source->end, SYNTAX_C};

    *cells =
        (struct cells){malloc(most * sizeof *cells->items), malloc(most), .addresses = {-1, -1}};
    if (!cells->items || !cells->bytes)
        return false;
    for (struct token token; (token = tokens_next(&code)).size > 0;)
        if (text_after(token.at, "#") &&
            (token.starts_line || token.at == skip_blanks(source->text)))
            variables_take_directive(&cells->macros, &code);
    return true;
}

void scan_refuse_conditions(struct scan *scan)
{
    const struct cells *cells = scan->cells;

    if (cells->count == 0 || cells->fault.text[0])
        return;
    for (const char *line = line_after(cells->items[0].at);
         line < cells->items[cells->count - 1].at; line = line_after(line))
        if (text_matches(skip_blanks(line), CONDITIONS)) {
            scan->token = token_of(skip_blanks(line));
            scan_fail(scan, true, "chooses among the bytes; keep only those that are sent");
            return;
        }
}

void cells_release(struct cells *cells)
{
    free(cells->items);
    free(cells->bytes);
}

size_t cells_row_width(const struct cells *cells, size_t first)
{
    size_t end = first + 1;

    while (end < cells->count && !cells->items[end].starts_row)
        end++;
    return end - first;
}

size_t cells_common_width(const struct cells *cells)
{
    const size_t width = cells_row_width(cells, 0);

    for (size_t i = 0; i + width < cells->count; i += width)
        if (cells_row_width(cells, i) != width)
            return 0;
    return width < cells->count ? width : 0;
}

enum pmicctl_status cells_check_base(const struct source *source, size_t first, size_t stride)
{
    const struct cells *cells = source->cells;
    const char *two_digits = NULL;
    bool anywhere[SPELLED_UNREAD + 1] = {false};
    bool in_column[SPELLED_UNREAD + 1] = {false};

    for (size_t i = 0; i < cells->count; i++) {
        const struct cell *cell = &cells->items[i];

        anywhere[cell->spelling] = true;
        if (i % stride != first)
            continue;
        in_column[cell->spelling] = true;
        if (!two_digits && cell->spelling == SPELLED_DIGITS && cells->bytes[i] >= 0x10)
            two_digits = cell->at;
    }
    if (two_digits &&
        (in_column[SPELLED_MARKED] ||
         (!in_column[SPELLED_LETTER] &&
          (anywhere[SPELLED_MARKED] || anywhere[SPELLED_DIGIT] || cells->may_be_decimal))))
        return source_refuse(source, two_digits,
                             "\"%.*s\" may be hex or decimal, going by the numbers around it; "
                             "write every byte with 0x, or every byte as two hex digits",
                             (int)strspn(two_digits, "0123456789"), two_digits);
    return PMICCTL_OK;
}
