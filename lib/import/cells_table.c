/*
 * The one reader of text that is neither an array nor a program: rows that hold a register and a
 * value in any punctuation, or bytes alone. A line is a heading, a row, or passed over. One that
 * looks as if it held a byte is never passed over.
 */
#include "import/cells.h"
#include "import/layout_signs.h"

#define PUNCTUATION ",;:=[]|()>"
#define REGISTER_TITLES "reg|reg?|register*|reg_*|regaddr*|addr*|sub*addr*|offset*"
#define ANY_REGISTER_TITLE REGISTER_TITLES "|reg*" /* where there are no other columns */
#define VALUE_TITLES "val|val[!i]*|data*|byte*|hex*|content*"
#define WAITS "delay|[mun]delay|delay_?s|sleep|[mu]sleep|wait*|pause"
#define PROMPTS "$|$ *|*[@:/~]*[$#] *|=> *"

/* Columns are sets of bits, and are counted only where the heading has a separator. */
struct table {
    struct scan *scan;
    const char *heading;
    char separator;
    uint64_t ignored;
    uint64_t read_last; /* the value's, when it stands before the register's */
    uint64_t decimal;
    bool has_rival;      /* the heading suggests that an ignored column may hold the value */
    const char *counted; /* how far along the line */
    uint64_t column;
    bool in_quotes;
    size_t in_row; /* how many numbers it has so far */
};

static struct tokens tokens_from(const char *line)
{
    return (struct tokens){line, line + strlen(line), SYNTAX_TABLE};
}

static uint64_t column_at(struct table *table, const char *line, const char *at)
{
    if (table->counted < line || table->counted > at) {
        table->counted = line;
        table->column = 1;
        table->in_quotes = false;
    }
    for (; table->counted < at; table->counted++) {
        table->in_quotes ^= *table->counted == '"';
        if (*table->counted == table->separator && !table->in_quotes && table->column >> 63 == 0)
            table->column <<= 1;
    }
    return table->column;
}

static bool is_number(const struct scan *scan, struct token token)
{
    return bare_number(scan, token, &(struct cell){0}, &(uint8_t){0});
}

/* "Register, Value, Meaning", or the line that pmicctl read puts above its registers. */
static bool take_heading(struct table *table, const char *line)
{
    struct table found = {table->scan, line, .separator = line[strcspn(line, ",;|\t")]};
    struct tokens tokens = tokens_from(line);
    uint64_t registers = 0;
    uint64_t values = 0;
    uint64_t masks = 0;
    uint64_t qualified = 0; /* as in "Reset value" */
    uint64_t binary = 0;
    const char *after_part = text_after(skip_blanks(line), table->scan->source->chip->part);

    for (struct token word; (word = tokens_next(&tokens)).size > 0;) {
        const uint64_t column = column_at(&found, line, word.at);
        const bool is_base = word.at > line && word.at[-1] == '(';

        if (token_matches(word, found.separator ? REGISTER_TITLES : ANY_REGISTER_TITLE))
            registers |= column;
        else if (token_matches(word, VALUE_TITLES) && !is_base)
            values |= column;
        else if (token_is(word, NAME_LETTERS) && !token_matches(word, "hex|dec|decimal"))
            qualified |= column;
        found.has_rival |= token_matches(word, "new|written|write");
        binary |= token_matches(word, "bin|binary") ? column : 0;
        found.decimal |= token_matches(word, "dec|decimal") ? column : 0;
        masks |= token_matches(word, "mask*|bit|bits|len*") ? column : 0;
    }
    if (found.separator)
        registers &= ~values;
    else if (found.decimal || !token_matches(tokens_peek(tokens_from(line)), ANY_REGISTER_TITLE))
        registers = 0;
    found.has_rival |= (values & qualified) != 0;
    found.ignored = ~(registers | values | masks);
    if (after_part && text_matches(skip_blanks(after_part), "at[ \t]*0x*"))
        found = (struct table){table->scan, .heading = line};
    else if (!registers || !values || strstr(line, "0x"))
        return false;
    else if (values & binary && !source_find_line(table->scan->source, "*0b[01]*"))
        scan_fail(table->scan, true, "heads a table of bare binary numbers; put 0b before each");
    else if ((values & -values) < (registers & -registers))
        found.read_last = values;
    *table = found;
    return true;
}

/* Whether the line starts with a byte, a register's name, or a label and a number. */
static bool starts_as_row(const struct scan *scan, struct tokens tokens)
{
    struct token word = tokens_next(&tokens);

    while (token_is(word, PUNCTUATION) || token_matches(word, REGISTER_TITLES "|w|wr|write"))
        word = tokens_next(&tokens);
    return is_number(scan, word) || token_register(word, scan->source->chip) >= 0 ||
           (word.size > 2 &&
            strspn(word.at, token_is(word, DIGITS) ? HEX_DIGITS : "") == word.size);
}

/* Signs of a row that is damaged, or that has a name which the chip does not know. */
static bool may_hold_byte(const struct scan *scan, const char *line)
{
    struct tokens tokens = tokens_from(line);
    struct token before = tokens_next(&tokens);
    const bool is_wait = token_matches(before, WAITS);
    size_t numbers = 0;
    bool holds = token_matches(before, "0x*");

    for (size_t i = 1; tokens_peek(tokens).size > 0; i++) {
        const struct token word = tokens_next(&tokens);
        const char after = word.at[word.size];
        const bool is_time = i > 2 && word.at[-1] == ':' && strchr(DIGITS, word.at[-2]) &&
                             strspn(word.at, DIGITS) == word.size;
        struct cell cell = {.spelling = SPELLED_MARKED};
        uint8_t byte = 0;

        if (bare_number(scan, word, &cell, &byte) || token_matches(word, "0x*")) {
            numbers++;
            holds |= cell.spelling == SPELLED_MARKED
                         ? !is_chip_address(scan->source, byte) || token_is(before, "=")
                         : !is_time && after != '/' &&
                               (token_is(before, ",;:=|") || is_number(scan, before) ||
                                (i == 1 && word.size == 2 && !tokens_peek(tokens).size));
        }
        holds |= token_is(word, DIGITS) && token_is(before, "=");
        before = word;
    }
    return holds && !(is_wait && numbers <= 1);
}

/* A log's line may have any words before "reg 0x03". Returns where the row starts. */
static const char *skip_prefix(const struct scan *scan, const char *line)
{
    struct tokens tokens = tokens_from(line);

    for (struct token word; (word = tokens_next(&tokens)).size > 0 && !token_matches(word, "0x*");)
        if (token_matches(word, REGISTER_TITLES) && starts_as_row(scan, tokens))
            return word.at;
    return line;
}

/* A row may have the chip's address in front. */
static void end_row(struct table *table)
{
    struct scan *scan = table->scan;
    struct cells *cells = scan->cells;

    if (table->in_row == 3 && cells->is_labelled &&
        is_chip_address(scan->source, cells->bytes[cells->count - 3])) {
        for (size_t i = cells->count - 3; i + 1 < cells->count; i++) {
            cells->bytes[i] = cells->bytes[i + 1];
            cells->items[i] = cells->items[i + 1];
        }
        cells->items[--cells->count - 2].starts_row = true;
    }
    table->in_row = 0;
    scan->starts_row = true;
}

/* A register may be given both by its name and by its number. */
static bool take_number(struct table *table, const char *line, struct token before)
{
    struct scan *scan = table->scan;
    struct cells *cells = scan->cells;
    const struct token token = scan->token;
    const struct token next = tokens_peek(scan->tokens);
    const int named = token_register(token, scan->source->chip);
    const bool labels = named >= 0 || (token_is(next, ":=]") && !next.starts_line);
    const bool follows_name = table->in_row == 1 && token_register(before, scan->source->chip) >= 0;
    uint8_t byte = 0;

    cells->is_labelled |= labels;
    if (labels && table->in_row >= 2)
        end_row(table);
    if (named >= 0 && table->in_row == 1)
        return named == cells->bytes[cells->count - 1] ||
               scan_fail(scan, true, "is not the name of the register before it; mend one of them");
    table->in_row++;
    if (named >= 0)
        return scan_add(scan, token.at, (uint32_t)named, SPELLED_MARKED);
    if (table->decimal & column_at(table, line, token.at))
        return byte_parse(token.at, token.size, &byte)
                   ? scan_fail(scan, true, "is not a byte")
                   : scan_add(scan, token.at, byte, SPELLED_IN_C);
    if (!scan_bare_number(scan))
        return false;
    struct tokens ahead = scan->tokens;
    struct token value = tokens_next(&ahead);

    while (token_is(value, PUNCTUATION) && !value.starts_line)
        value = tokens_next(&ahead);
    if (follows_name && cells->bytes[cells->count - 1] == cells->bytes[cells->count - 2] &&
        !value.starts_line && is_number(scan, value)) {
        cells->count--;
        table->in_row--;
    }
    return true;
}

/* Words after the value. Below a heading they may say anything; elsewhere they may hold no byte. */
static bool take_remark(struct table *table)
{
    struct scan *scan = table->scan;
    const bool is_sum =
        token_is(scan->token, "+-*&^~<") &&
        (is_number(scan, tokens_peek(scan->tokens)) || text_matches(scan->token.at, "?[0-9]|?0x*"));

    if (is_sum || (!table->heading && may_hold_byte(scan, scan->token.at)) ||
        (!table->heading && strcasestr(scan->token.at, "0x")))
        return scan_fail(scan, true,
                         "follows the value, and may change it; write one register and one value");
    scan->tokens.at += strlen(scan->tokens.at);
    return true;
}

static bool take_word(struct table *table, const char *line, struct token before)
{
    struct scan *scan = table->scan;
    struct cells *cells = scan->cells;
    const struct token token = scan->token;
    const bool has_value = cells->is_labelled && table->in_row >= 2;
    const bool is_name = token_register(token, scan->source->chip) >= 0;
    const bool is_label = !is_number(scan, token) && token_matches(token, REGISTER_TITLES);
    struct tokens ahead = scan->tokens;

    if (is_number(scan, token) || (is_name && (!has_value || token_is(tokens_peek(ahead), ":="))) ||
        (table->decimal && token_is(token, DIGITS) && !has_value))
        return take_number(table, line, before);
    if (has_value && !((is_label || token_matches(token, VALUE_TITLES)) && !table->heading &&
                       starts_as_row(scan, ahead)))
        return take_remark(table);
    if (is_label && has_value)
        end_row(table);
    if (is_label || token_matches(token, table->in_row ? VALUE_TITLES "|-" : "w|wr|write")) {
        cells->is_labelled |= !token_is(token, "-") || token_is(tokens_peek(ahead), ">");
        cells->is_written |= token_is(token, "wW");
        return cells->is_labelled || scan_bare_number(scan);
    }
    /* A name of the user's own, beside the register's number. */
    if (token_is(token, NAME_LETTERS) && !token_is(token, DIGITS) &&
        (table->separator ||
         (table->in_row == 1 && token.size > 2 && text_after(before.at, "0x") &&
          strspn(token.at, "_ABCDEFGHIJKLMNOPQRSTUVWXYZ" DIGITS) == token.size)))
        return cells->is_labelled = true;
    table->in_row++;
    return scan_bare_number(scan);
}

/* Whether a byte is all that its cell holds. A single digit is more likely a count or an index. */
static bool is_lone_byte(const struct table *table, const char *line, struct token token)
{
    const char *after = token.at + token.size + strspn(token.at + token.size, " \"`");
    const char *before = token.at;

    while (before > line && strchr(" \"`", before[-1]))
        before--;
    return token.size > 1 && is_number(table->scan, token) &&
           (!*after || *after == table->separator) &&
           (before == line || before[-1] == table->separator);
}

/* Reads the rest of the line, but for these columns and what stands before start. */
static bool take_columns(struct table *table, const char *line, const char *start, uint64_t skipped)
{
    struct scan *scan = table->scan;
    const char *first = scan->token.at;
    struct token before = {.at = ""};
    bool after_cell = false;

    for (; scan->token.size > 0 && (!scan->token.starts_line || scan->token.at == first);
         scan->token = tokens_next(&scan->tokens)) {
        const struct token token = scan->token;

        /* A spreadsheet pads a table with empty cells, which shift nothing. */
        if (token_is(token, ",;") && !after_cell && !scan->cells->is_labelled &&
            token.at[strspn(token.at, BLANKS ",;\"")])
            return scan_fail(scan, true,
                             "has no byte before it; remove it, or write XX for a missing byte");
        after_cell = !token_is(token, ",;");
        if (table->has_rival && table->ignored & column_at(table, line, token.at) &&
            is_lone_byte(table, line, token))
            return scan_fail(scan, true,
                             "is in a second column of bytes; keep only the column to import, and "
                             "head it Value");
        if (token.at < start || token_is(token, PUNCTUATION) ||
            skipped & column_at(table, line, token.at))
            continue;
        if (!take_word(table, line, before))
            return false;
        before = token;
    }
    return true;
}

static bool take_row(struct table *table, const char *line, const char *start)
{
    struct scan *scan = table->scan;
    struct cells *cells = scan->cells;
    const size_t count = cells->count;
    const struct scan at_start = *scan;

    if (text_matches(scan->token.at, "*failed*|*failure*|*[!a-z]nak*|*[!a-z]nack*"))
        return scan_fail(scan, true,
                         "starts a row that tells of a failure; remove it if it failed");
    if (!take_columns(table, line, start, table->ignored | table->read_last))
        return false;
    if (table->read_last && cells->count > count) {
        scan->tokens = at_start.tokens;
        scan->token = at_start.token;
        if (!take_columns(table, line, start, ~table->read_last))
            return false;
    }
    /* Two columns of a table in Markdown are a register and its value. */
    cells->is_labelled |= token_is(at_start.token, "|") && count == 0 && table->in_row == 2;
    end_row(table);
    if (cells->count == count)
        scan->token = at_start.token;
    return cells->count > count || scan_fail(scan, true, "starts a row that has no register");
}

static const char *find_heading(struct table *table)
{
    struct scan *scan = table->scan;

    EACH_LINE (line, scan->source) {
        if (starts_as_row(scan, tokens_from(line)) &&
            !text_matches(line, "[0-9][0-9][0-9][0-9][-/.]*"))
            break;
        scan->token = tokens_peek(tokens_from(line));
        if (take_heading(table, line))
            return line;
    }
    return NULL;
}

void scan_table(struct scan *scan)
{
    struct table table = {.scan = scan};
    struct cells *cells = scan->cells;

    cells->is_labelled = find_heading(&table);
    scan->starts_row = true;
    for (scan->token = tokens_next(&scan->tokens); scan->token.size > 0 && !cells->fault.text[0];) {
        if (text_after(scan->token.at, "- ") && starts_as_row(scan, tokens_from(scan->tokens.at)))
            scan->token = tokens_next(&scan->tokens); /* an item of a list in Markdown */
        const char *first = scan->token.at;
        const char *line = line_start(scan->source, first);
        const bool is_row = starts_as_row(scan, tokens_from(first));
        const bool is_prompt = !is_row && text_matches(first, PROMPTS);
        const bool is_layout = line == table.heading || !first[strspn(first, BLANKS "-=+:|,;\"")];

        if (!is_layout && !is_prompt && (!table.heading || line > table.heading) &&
            (is_row || may_hold_byte(scan, first) || token_is(scan->token, "/{}<"))) {
            take_row(&table, line, is_row || table.heading ? first : skip_prefix(scan, first));
            continue;
        }
        cells->has_prompt |= is_prompt;
        cells->may_be_decimal |= !is_layout && strcasestr(first, "dec");
        pass_over(&cells->passed, is_layout ? NULL : first);
        scan->tokens.at = first + strlen(first);
        scan->token = tokens_next(&scan->tokens);
    }
    if (cells->count == 0 && cells->passed.count > 0 && !cells->fault.text[0]) {
        scan->token = tokens_peek(tokens_from(cells->passed.lines[0]));
        scan_fail(scan, false, "has no place among bytes");
    }
}
