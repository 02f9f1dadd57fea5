/* Finds the numbers of a C array, a device tree's property, a table or a bare list. */
#include <stdlib.h>

#include "base/quantity.h"
#include "import/cells.h"
#include "import/tokens.h"
#include "text/decode.h"

enum {
    MOST_TITLE_LINES = 6,
    SHORTEST_HEX_STRING = 8,
    LONGEST_QUOTE = 24,
};

static const char *const register_titles[] = {"reg", "addr", "offset", NULL};
static const char *const value_titles[] = {"val", "data", "byte", "hex", "content", NULL};

/* The names of Amlogic's command types. */
static const struct {
    const char *name;
    uint8_t byte;
} constants[] = {
    {"LCD_EXT_CMD_TYPE_CMD", 0xc0},  {"LCD_EXT_CMD_TYPE_CMD2", 0xc1},
    {"LCD_EXT_CMD_TYPE_GPIO", 0xf0}, {"LCD_EXT_CMD_TYPE_DELAY", 0xfd},
    {"LCD_EXT_CMD_TYPE_END", 0xff},
};

struct scan {
    const struct source *source;
    struct cells *cells;
    struct tokens tokens;
    struct token token;
    bool starts_row;
};

static void next(struct scan *scan)
{
    scan->token = tokens_next(&scan->tokens);
}

/* Returns false, to end the scan with. */
static bool fail(struct scan *scan, bool is_plain, const char *phrase)
{
    const struct token token = scan->token;

    scan->cells->fault_at = token.at;
    scan->cells->fault_is_plain = is_plain;
    if (token.size == 0)
        return !explain(&scan->cells->fault, "%s", phrase);
    for (const char *at = token.at; at < token.at + token.size; at++)
        if (decode_message(at))
            return !explain(&scan->cells->fault, "%s", decode_message(at));
    return !explain(&scan->cells->fault, "\"%.*s\" %s",
                    (int)(token.size < LONGEST_QUOTE ? token.size : LONGEST_QUOTE), token.at,
                    phrase);
}

static bool add(struct scan *scan, const char *at, uint32_t byte, enum spelling spelling)
{
    struct cells *cells = scan->cells;

    cells->bytes[cells->count] = (uint8_t)byte;
    cells->items[cells->count] = (struct cell){at, spelling, scan->starts_row || !cells->count};
    cells->count++;
    scan->starts_row = false;
    return true;
}

/* Takes 0x2a, 2Ah and 42, and in C a suffix u. */
static bool parse_number(struct token token, uint32_t *number)
{
    char text[LONGEST_QUOTE];

    if (token.size >= sizeof text)
        return false;
    memcpy(text, token.at, token.size);
    text[token.size - (token.size > 1 && strchr("uU", token.at[token.size - 1]))] = '\0';
    return !integer_parse(text, UINT8_MAX, number);
}

static bool take_c_number(struct scan *scan)
{
    const struct token token = scan->token;
    uint32_t number = 0;

    for (size_t i = 0; i < COUNT(constants); i++)
        if (token_equals(token, constants[i].name))
            return add(scan, token.at, constants[i].byte, SPELLED_IN_C);
    if (*token.at == '0' && strspn(token.at, DIGITS) > 1 && strspn(token.at, "0") < token.size - 1)
        return fail(scan, true,
                    "is octal in C, which may not be meant; write hex with 0x, or drop the zero");
    if (!parse_number(token, &number))
        return fail(scan, false, "has no place in an array of bytes");
    return add(scan, token.at, number, SPELLED_IN_C);
}

static bool take_bare_number(struct scan *scan, bool may_be_register)
{
    const struct token token = scan->token;
    const size_t digits = strspn(token.at, HEX_DIGITS);
    const bool has_letter = strspn(token.at, DIGITS) < digits;
    uint32_t number = hex_value(token.at, digits);

    if (token_equals(token, "xx"))
        return add(scan, token.at, 0, SPELLED_UNREAD);
    if (digits < token.size && strspn(token.at, DIGITS "uU") < token.size &&
        parse_number(token, &number))
        return add(scan, token.at, number, SPELLED_MARKED);
    if (digits == token.size && (digits <= 2 || (may_be_register && number <= UINT8_MAX)))
        return add(scan, token.at, number,
                   has_letter    ? SPELLED_LETTER
                   : digits == 1 ? SPELLED_DIGIT
                                 : SPELLED_DIGITS);
    /* As from xxd -p: a line that is one string of bytes. A column of such may be words. */
    if (digits != token.size || digits % 2 || !scan->starts_row ||
        *skip_blanks(token.at + digits) ||
        (digits <= SHORTEST_HEX_STRING &&
         !(scan->cells->count > 0 && tokens_peek(scan->tokens).size == 0 &&
           cells_row_width(scan->cells, 0) * 2 > SHORTEST_HEX_STRING)))
        return fail(scan, false, "has no place among bytes");
    for (const char *at = token.at; at < token.at + digits; at += 2)
        add(scan, at, hex_value(at, 2), SPELLED_LETTER);
    return true;
}

/* ".reg = " and ".value = " must come in that order, since the order is all that is kept. */
static bool take_member(struct scan *scan)
{
    const struct token name = {scan->token.at + 1, scan->token.size - 1, false};

    if (!token_starts_with_any(name, scan->starts_row ? register_titles : value_titles) ||
        !token_is(tokens_peek(scan->tokens), "="))
        return fail(scan, false, "is not the register or the value that a pair has here");
    next(scan);
    return true;
}

static bool take_element(struct scan *scan, bool is_c, unsigned depth)
{
    struct cells *cells = scan->cells;

    if (token_is(scan->token, "[") && depth == 1) {
        cells->is_labelled = scan->starts_row = true;
        return true;
    }
    if (token_is(scan->token, cells->is_labelled ? ",]=" : ","))
        return true;
    if (token_is(scan->token, ".") && depth == 2)
        return take_member(scan);
    scan->starts_row |= scan->token.starts_line && depth == 1;
    return is_c ? take_c_number(scan) : take_bare_number(scan, false);
}

/* Starts on the opening bracket, and ends on the closing one. */
static bool take_array(struct scan *scan)
{
    const char opener = *scan->token.at;
    const char *closer = opener == '{' ? "}" : opener == '<' ? ">" : "])";
    const char *inner = opener == '{' ? "{" : opener == '[' ? "[(" : "";
    struct tokens ahead = scan->tokens;

    /* A device tree's string of bytes is bare hex; a list in Python has commas. */
    const bool is_c =
        opener != '[' || token_is(tokens_next(&ahead), inner) || token_is(tokens_next(&ahead), ",");

    scan->tokens.in_array = scan->cells->in_array = scan->starts_row = true;
    for (unsigned depth = 1; depth > 0;) {
        next(scan);
        if (scan->token.size == 0)
            return fail(scan, true,
                        "the array has no closing bracket, so it may be cut short; copy all of it");
        if (token_is(scan->token, inner)) {
            scan->starts_row |= ++depth == 2;
            scan->cells->is_nested = true;
        } else if (token_is(scan->token, closer)) {
            scan->starts_row |= --depth == 1;
        } else if (!take_element(scan, is_c, depth)) {
            return false;
        }
    }
    scan->tokens.in_array = false;
    return true;
}

/* Arrays with only commas between them are the rows of one. */
static bool take_arrays(struct scan *scan)
{
    const char opener[] = {*scan->token.at, '\0'};

    while (take_array(scan)) {
        next(scan);
        if (token_is(scan->token, ",") && token_is(tokens_peek(scan->tokens), opener)) {
            scan->cells->is_nested |= *opener != '<';
            next(scan);
            continue;
        }
        while (token_is(scan->token, ",;"))
            next(scan);
        return !token_is(scan->token, DIGITS) ||
               fail(scan, true, "follows the end of the array; keep one array in a file");
    }
    return false;
}

/* What switches a panel off, and a device tree's other properties, stand beside the table. */
static bool is_aside(struct scan *scan, struct token name)
{
    struct tokens ahead = scan->tokens;
    const struct token first = tokens_next(&ahead);
    const bool is_property = token_is(scan->token, "<");
    const bool is_single = token_is(tokens_next(&ahead), ">");
    uint32_t address = 0;

    if (is_property && is_single && text_after(name.at, "i2c_") &&
        memmem(name.at, name.size, "addr", 4) && parse_number(first, &address))
        scan->cells->addresses[!token_equals(name, "i2c_address")] = (int)address;
    if (is_property && (is_single || token_is(first, "&")))
        return true;
    return memmem(name.at, name.size, "init_off", strlen("init_off"));
}

static bool opens_array(const struct scan *scan, struct token before)
{
    struct tokens ahead = scan->tokens;

    if (before.size > 0)
        return token_is(scan->token, "{<[") &&
               (token_is(before, "=") || (token_is(before, "]") && token_is(scan->token, "{")) ||
                (token_equals(before, "8") && token_is(scan->token, "<")));
    tokens_next(&ahead);
    /* "[0x00] = 0x2a" starts a table. */
    return token_is(scan->token, "{<") ||
           (token_is(scan->token, "[") && !token_is(tokens_next(&ahead), "]"));
}

/* Returns false when the file has no array at all. */
static bool find_array(struct scan *scan)
{
    struct token before = {0};
    struct token name = {.at = ""};
    bool in_size = false;
    bool found = false;

    for (next(scan); scan->token.size > 0 && !scan->cells->fault.text[0];) {
        if (!opens_array(scan, before) || is_aside(scan, name)) {
            in_size = token_is(scan->token, "[") || (in_size && !token_is(before, "]"));
            name = in_size || token_is(scan->token, "=/" DIGITS) ? name : scan->token;
            before = scan->token;
            next(scan);
        } else if (found) {
            fail(scan, true, "starts a second array; keep one array in a file");
        } else {
            found = true;
            take_arrays(scan);
        }
    }
    return found;
}

/* "Register, Value", or the line that pmicctl read puts above its registers. */
static bool is_heading(const struct source *source, const char *line)
{
    struct tokens tokens = {line, line + strlen(line), false};
    struct token token = tokens_next(&tokens);

    if (token_equals(token, source->chip->part) && token_equals(tokens_peek(tokens), "at"))
        return true;
    token = token_is(token, "|") ? tokens_next(&tokens) : token;
    if (!token_starts_with_any(token, register_titles) || strcasestr(line, "dec") ||
        strstr(line, "0x"))
        return false;
    do
        token = tokens_next(&tokens);
    while (token_is(token, ",;:=|()") || token_equals(token, "address") ||
           (token_equals(token, "hex") && token_is(tokens_peek(tokens), ")")));
    return token_starts_with_any(token, value_titles);
}

static bool find_heading(struct scan *scan)
{
    unsigned titles = 0;

    EACH_LINE (line, scan->source) {
        const char *start = line + strspn(line, BLANKS ",;\"");

        if (is_heading(scan->source, start)) {
            scan->tokens.at = line + strlen(line);
            return true;
        }
        if (text_after(start, "0x") ||
            (strspn(start, HEX_DIGITS) == 2 && strchr(",; \t:", start[2])) ||
            (!strchr("#", *start) && ++titles > MOST_TITLE_LINES))
            break;
    }
    return false;
}

/* Prompts, the rule of a Markdown table, and what a table says after a value. */
static bool is_remark(const struct scan *scan, bool headed, size_t in_row)
{
    const struct token token = scan->token;
    uint32_t number;

    if (in_row == 0)
        return token_equals(token, "$") || (headed && text_after(token.at, "--"));
    return headed && in_row == 2 && !parse_number(token, &number) &&
           strspn(token.at, HEX_DIGITS) < token.size;
}

static bool take_plain(struct scan *scan)
{
    struct cells *cells = scan->cells;
    const bool headed = cells->is_labelled = find_heading(scan);
    size_t in_row = 0;
    bool after_cell = false;

    for (next(scan); scan->token.size > 0; next(scan)) {
        const struct token token = scan->token;
        const struct token after = tokens_peek(scan->tokens);
        const bool labels = token_is(after, ":=]") && !after.starts_line;

        in_row = token.starts_line ? 0 : in_row;
        /* A spreadsheet pads a table with empty cells, which shift nothing. */
        if (token_is(token, ",;") && !after_cell && !cells->is_labelled &&
            token.at[strspn(token.at, BLANKS ",;\"")])
            return fail(scan, true,
                        "has no byte before it; remove it, or write XX for a missing byte");
        after_cell = !token_is(token, ",;");
        if (token_is(token, ",;:=[]|") || token_equals(token, "reg") ||
            token_equals(token, "register"))
            continue;
        if (is_remark(scan, headed, in_row)) {
            cells->has_prompt |= token_equals(token, "$");
            scan->tokens.at += strlen(scan->tokens.at);
            continue;
        }
        cells->is_labelled |= labels;
        scan->starts_row = in_row++ == 0 || labels;
        if (!take_bare_number(scan, cells->is_labelled && scan->starts_row))
            return false;
    }
    return true;
}

bool cells_scan(const struct source *source, struct cells *cells)
{
    const struct tokens start = {source->text, source->end, false};
    const size_t most = (size_t)(source->end - source->text) / 2 + 1;
    struct scan scan = {source, cells, .tokens = start};

    *cells =
        (struct cells){malloc(most * sizeof *cells->items), malloc(most), .addresses = {-1, -1}};
    if (!cells->items || !cells->bytes)
        return false;
    if (!find_array(&scan)) {
        scan.tokens = start;
        take_plain(&scan);
    }
    return true;
}
