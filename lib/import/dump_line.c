#include "import/dump_line.h"

#include "base/quantity.h"

#define SEPARATORS BLANKS ",;|\""

enum {
    CELL_WIDTH = 3, /* in i2cdump: a space and two digits */
    FEWEST_COLUMNS = 8,
    LONGEST_GROUP = 16,
    SHORTEST_BARE_OFFSET = 4,
};

struct number {
    const char *digits;
    size_t size;
    const char *end;
};

static struct number number_at(const char *at)
{
    const char *marked = text_after(at, "0x");
    struct number number = {.digits = marked ? marked : at};

    number.size = strspn(number.digits, HEX_DIGITS);
    number.end = number.digits + number.size;
    number.end += !marked && number.size > 0 && text_after(number.end, "h");
    return number;
}

static const char *skip_separators(const char *at)
{
    return at + strspn(at, SEPARATORS);
}

static bool is_shown(int byte)
{
    return byte > ' ' && byte <= '~';
}

/* Tools differ in what they show for other bytes, and blanks at either end get lost. */
static bool shows_bytes(const struct dump_line *row, const char *text)
{
    size_t i = 0;

    while (i < row->count && row->bytes[i] == ' ')
        i++;
    for (text = skip_blanks(text); i < row->count; i++) {
        if (!*text && row->bytes[i] == ' ')
            continue;
        if (is_shown(row->bytes[i]) ? *text != row->bytes[i]
                                    : !*text || (row->bytes[i] < ' ' && row->bytes[i] >= 0 &&
                                                 strchr(HEX_DIGITS, *text)))
            return false;
        for (text++; (*text & 0xc0) == 0x80;)
            text++;
    }
    text += *text == '|' || *text == '<';
    return !*skip_blanks(text);
}

/* at is just after a byte. The text is set off by a wider gap, or by a mark. */
static bool text_follows(const struct dump_line *row, const char *at)
{
    const char *text = skip_blanks(at);

    if (*text && strchr("|>#;", *text) && shows_bytes(row, text + 1))
        return true;
    return *text && text - at >= 2 && shows_bytes(row, text);
}

/* Returns what follows the group, or NULL when there is none here. */
static const char *take_group(struct dump_line *row, const char *at)
{
    const struct number number = number_at(at);
    const size_t count = number.size / 2;

    if (text_after(at, "xx") && strchr(SEPARATORS, at[2]) && row->count < MOST_ROW_BYTES) {
        row->bytes[row->count++] = BYTE_UNREAD;
        return at + 2;
    }
    /* DOS's debug, and many a tool since, puts a dash in the middle of the row. */
    if (count == 0 || number.size % 2 || count > LONGEST_GROUP ||
        row->count + count > MOST_ROW_BYTES || !strchr(SEPARATORS "-", *number.end) ||
        (count > 1 && (number.digits != at || (row->group && count > row->group))))
        return NULL;
    for (size_t i = 0; i < count; i++)
        row->bytes[row->count++] = (int16_t)hex_value(number.digits + 2 * i, 2);
    row->group = count > row->group ? count : row->group;
    return number.end;
}

static bool is_blank_cell(const char *at)
{
    return strspn(at, " ") > CELL_WIDTH;
}

static void take_bytes(struct dump_line *row, const char *at, size_t width)
{
    for (const char *next = skip_separators(at); (next = take_group(row, next));) {
        const bool full = width && row->blanks + row->count >= width;

        at = next;
        row->has_text = text_follows(row, at);
        next = skip_separators(at);
        if (*next == '-' && row->count % FEWEST_COLUMNS == 0)
            next = skip_blanks(next + 1);
        /* An empty cell would move all that follow it. */
        if (row->has_text || full || ((width || row->offset_digits == 2) && is_blank_cell(at)) ||
            (strchr(",;", *at) && *at && at[1] == *at))
            break;
    }
    row->rest = row->has_text ? "" : skip_separators(at);
}

static size_t count_blanks(const struct dump_line *row, const char *at)
{
    const size_t spaces = strspn(at, " ");

    return row->offset_digits == 2 && row->has_colon && row->offset % I2CDUMP_CELLS == 0 &&
                   spaces % CELL_WIDTH == 1
               ? spaces / CELL_WIDTH
               : 0;
}

bool dump_line_parse(const char *line, size_t width, struct dump_line *row)
{
    const struct number offset = number_at(skip_separators(line));
    const char *after = skip_blanks(offset.end);

    *row = (struct dump_line){.at = skip_separators(line)};
    if (offset.size == 0)
        return false;
    row->has_colon = *after == ':' || (*after == '|' && offset.size > 2);
    if (!row->has_colon && offset.size < SHORTEST_BARE_OFFSET && !width) {
        take_bytes(row, line, 0);
        return row->has_text && row->group == 1 && row->count > 1;
    }
    if (!row->has_colon && !strchr(SEPARATORS, *offset.end))
        return false;
    after = row->has_colon ? after + 1 : offset.end;
    row->offset = hex_value(offset.digits, offset.size);
    row->offset_digits = offset.size;
    row->blanks = count_blanks(row, after);
    take_bytes(row, after, width);
    return true;
}

bool dump_line_shows_order(const struct dump_line *row)
{
    for (size_t i = 0; row->has_text && i < row->count; i++) {
        const size_t mirror = i - i % row->group + row->group - 1 - i % row->group;

        if (mirror < row->count && is_shown(row->bytes[i]) && row->bytes[i] != row->bytes[mirror])
            return true;
    }
    return false;
}

size_t ruler_width(const char *line)
{
    size_t width = 0;
    unsigned titles = 0;

    for (const char *at = skip_separators(line); *at; at = skip_separators(at)) {
        const struct number number = number_at(at + (*at == '+' || *at == 'x' || *at == '_'));

        if (number.size > 0 && number.size <= 2 && strchr(SEPARATORS, *number.end) &&
            hex_value(number.digits, number.size) == width)
            width++;
        else if (width > 0)
            return width >= FEWEST_COLUMNS && number.size != 2 ? width : 0;
        else if (strchr(DIGITS, *at) || (number.size > 0 && *number.end == ':') || ++titles > 3)
            return 0;
        at += strcspn(at, SEPARATORS);
    }
    return width >= FEWEST_COLUMNS ? width : 0;
}
