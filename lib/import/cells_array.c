/* Finds the numbers of an array in C or Python, or of a device tree's property. */
#include "import/cells.h"

enum {
    LONGEST_INDEX = 100, /* in characters: a line of code */
};

/* The names of Amlogic's command types. */
static const struct {
    const char *name;
    uint8_t byte;
} constants[] = {
    {"LCD_EXT_CMD_TYPE_CMD", 0xc0},  {"LCD_EXT_CMD_TYPE_CMD2", 0xc1},
    {"LCD_EXT_CMD_TYPE_GPIO", 0xf0}, {"LCD_EXT_CMD_TYPE_DELAY", 0xfd},
    {"LCD_EXT_CMD_TYPE_END", 0xff},
};

static void next(struct scan *scan)
{
    scan->token = tokens_next(&scan->tokens);
}

/* A register's name starts a pair. */
static bool take_c_number(struct scan *scan)
{
    const struct token token = scan->token;
    const int reg = token_register(token, scan->source->chip);
    uint8_t byte = 0;
    const char *problem = variables_byte(&scan->cells->macros, token, &byte);

    for (size_t i = 0; i < COUNT(constants); i++)
        if (token_matches(token, constants[i].name))
            return scan_add(scan, token.at, constants[i].byte, SPELLED_IN_C);
    if (reg >= 0 && !variables_get(&scan->cells->macros, token)) {
        scan->cells->is_labelled |= !scan->cells->is_nested;
        scan->starts_row = true;
        return scan_add(scan, token.at, (uint32_t)reg, SPELLED_IN_C);
    }
    if (token_is(token, "#"))
        problem = "may choose among the bytes; keep only those that are sent";
    return problem ? scan_fail(scan, !token_is(token, "123456789\"'"), problem)
                   : scan_add(scan, token.at, byte, SPELLED_IN_C);
}

/* ".reg = " and ".value = " must come in that order, since the order is all that is kept. */
static bool take_member(struct scan *scan)
{
    if (!token_matches(scan->token, scan->starts_row ? ".reg*|.addr*|.offset*|.cmd"
                                                     : ".val*|.data*|.byte*|.hex*|.content*") ||
        !token_is(tokens_peek(scan->tokens), "="))
        return scan_fail(scan, false, "is not the register or the value that a pair has here");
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
    /* A key of a dictionary in Python. */
    if (depth == 1 && (cells->is_labelled || !cells->count) &&
        token_is(tokens_peek(scan->tokens), ":"))
        cells->is_labelled = scan->starts_row = true;
    if (token_is(scan->token, cells->is_labelled ? ",]=:" : ","))
        return true;
    if (token_is(scan->token, ".") && depth == 2)
        return take_member(scan);
    scan->starts_row |= scan->token.starts_line && depth == 1;
    return is_c ? take_c_number(scan) : scan_bare_number(scan);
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

    scan->tokens.syntax = is_c && opener == '[' ? SYNTAX_PYTHON : SYNTAX_C;
    scan->cells->in_array = scan->starts_row = true;
    for (unsigned depth = 1; depth > 0;) {
        next(scan);
        if (scan->token.size == 0)
            return scan_fail(
                scan, true,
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
    scan->tokens.syntax = SYNTAX_TABLE;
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
               scan_fail(scan, true, "follows the end of the array; keep one array in a file");
    }
    return false;
}

/* Skips the table that switches a panel off, and a device tree's other properties. */
static bool is_unrelated(struct scan *scan, struct token name)
{
    struct tokens ahead = scan->tokens;
    const struct token first = tokens_next(&ahead);
    const bool is_property = token_is(scan->token, "<");
    const bool is_single = token_is(tokens_next(&ahead), ">");
    uint8_t address = 0;

    if (is_property && is_single && token_matches(name, "i2c_*addr*") &&
        !byte_parse(first.at, first.size, &address))
        scan->cells->addresses[!token_matches(name, "i2c_address")] = address;
    if (is_property && (is_single || token_is(first, "&")))
        return true;
    return token_matches(name, "*init_off*");
}

static bool opens_array(const struct scan *scan, struct token before)
{
    struct tokens ahead = scan->tokens;

    if (before.size > 0)
        return token_is(scan->token, "{<[") &&
               (token_is(before, "=") || (token_is(before, "]") && token_is(scan->token, "{")) ||
                (token_matches(before, "8") && token_is(scan->token, "<")));
    tokens_next(&ahead);
    /* "[0x00] = 0x2a" starts a table. */
    return token_is(scan->token, "{<") ||
           (token_is(scan->token, "[") && !token_is(tokens_next(&ahead), "]"));
}

/* Whether an index, and then an assignment, follow the array's name. */
static bool changes_array(const struct scan *scan, struct token array)
{
    struct tokens ahead = {scan->tokens.at, scan->tokens.end, SYNTAX_C};
    struct token token = tokens_next(&ahead);

    if (scan->token.size != array.size || memcmp(scan->token.at, array.at, array.size) != 0 ||
        !token_is(token, "["))
        return false;
    for (int depth = 0; (depth > 0 || token_is(token, "[.")) && token.size > 0 &&
                        token.at - scan->token.at < LONGEST_INDEX;
         token = tokens_next(&ahead))
        depth += token_is(token, "[") - token_is(token, "]");
    const char *sign = token.at + strspn(token.at, "+-*/&|^");

    return (*sign == '=' && sign[1] != '=') || text_after(token.at, "++") ||
           text_after(token.at, "--");
}

bool scan_array(struct scan *scan)
{
    struct token before = {0};
    struct token name = {.at = ""};
    struct token array = name;
    bool in_size = false;
    bool found = false;

    for (next(scan); scan->token.size > 0 && !scan->cells->fault.text[0];) {
        if (found && changes_array(scan, array)) {
            scan_fail(scan, true, "is changed when the program runs; " GIVE_A_TRACE);
        } else if (!opens_array(scan, before) || is_unrelated(scan, name)) {
            in_size = token_is(scan->token, "[") || (in_size && !token_is(before, "]"));
            name = in_size || token_is(scan->token, "=/" DIGITS) ? name : scan->token;
            before = scan->token;
            next(scan);
        } else if (found) {
            scan_fail(scan, true, "starts a second array; keep one array in a file");
        } else {
            found = true;
            array = name;
            take_arrays(scan);
        }
    }
    return found;
}
