/* Cells are read by position: -r leaves some blank, and the text column can look like hex. */
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "exchange/listing_forms.h"

#define BLANKS " \t"
#define BLANK_CELL "   "

enum {
    ROW_CELLS = 16,
    CELL_WIDTH = 3, /* a space and two digits */
    LABEL_WIDTH = 3,
    WORD_DIGITS = 4,
};

enum stage {
    ABOVE,
    WITHIN,
    BELOW,
};

static bool ends_word(char letter)
{
    return strchr(BLANKS "\n", letter);
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

static bool ends_line(const char *text)
{
    return strchr("\n", *skip_blanks(text));
}

static const char *next_line(const char *line)
{
    const char *end = strchrnul(line, '\n');

    return *end ? end + 1 : end;
}

static bool is_hex_word(const char *text, size_t digits)
{
    return strspn(text, HEX_DIGITS) == digits && ends_word(text[digits]);
}

static bool is_byte(const char *text)
{
    return is_hex_word(text, 2) || (strspn(text, "Xx") == 2 && ends_word(text[2]));
}

static bool is_row(const char *text)
{
    return strspn(text, HEX_DIGITS) == 2 && text[2] == ':' && ends_word(text[LABEL_WIDTH]);
}

static bool is_header(const char *text)
{
    for (int column = 0; column < ROW_CELLS; column++, text = skip_blanks(text + 1))
        if (!is_hex_word(text, 1) || strtol(text, NULL, 16) != column)
            return false;
    return true;
}

static bool is_word_mode(const char *text)
{
    if (strncmp(text, "0,8  1,9", strlen("0,8  1,9")) == 0)
        return true;
    return is_row(text) && is_hex_word(skip_blanks(text + LABEL_WIDTH), WORD_DIGITS);
}

/* One byte a row is a table and not a dump, unless blank cells pad the row out. */
static bool is_long_row(const char *text)
{
    if (!is_row(text))
        return false;

    const char *byte = skip_blanks(text + LABEL_WIDTH);

    if (!is_byte(byte))
        return false;

    const char *after = skip_blanks(byte + 2);

    return is_byte(after) || after - text >= LABEL_WIDTH + ROW_CELLS * CELL_WIDTH;
}

bool i2cdump_recognise(const char *text)
{
    bool headed = false;

    for (const char *line = text; *line; line = next_line(line)) {
        const char *start = skip_blanks(line);

        if (is_long_row(start) || is_word_mode(start) || (headed && is_row(start)))
            return true;
        headed = headed || is_header(start);
    }
    return false;
}

struct line {
    struct listing_reader *reader;
    const char *text;
    unsigned number;
};

/* Only ASCII stands before anything that is pointed at, so bytes count columns. */
static struct place place_at(const struct line *line, const char *at)
{
    return (struct place){line->reader->name, line->number, (unsigned)(at - line->text) + 1};
}

static enum pmicctl_status refuse(const struct line *line, const char *at, const char *complaint)
{
    const struct place place = place_at(line, at);

    return diag_error(line->reader->diag, PMICCTL_INVALID, &place, "%s", complaint);
}

static bool is_blank_cell(const char *cell)
{
    return strncmp(cell, BLANK_CELL, CELL_WIDTH) == 0;
}

static enum pmicctl_status read_row(const struct line *line, const char *row)
{
    const size_t first = strtoul(row, NULL, 16);
    const char *cell = row + LABEL_WIDTH;
    size_t column = 0;

    for (; column < ROW_CELLS && first % ROW_CELLS == 0 && is_blank_cell(cell); column++)
        cell += CELL_WIDTH;
    for (; column < ROW_CELLS && !ends_line(cell) && is_byte(cell + 1); column++) {
        const struct place place = place_at(line, cell + 1);
        const int byte = is_hex_word(cell + 1, 2) ? (int)strtol(cell, NULL, 16) : BYTE_UNREAD;

        TRY(listing_put(line->reader, first + column, byte, &place));
        cell += CELL_WIDTH;
    }
    for (; column < ROW_CELLS && is_blank_cell(cell); column++)
        cell += CELL_WIDTH;
    if (column < ROW_CELLS && !ends_line(cell))
        return refuse(line, skip_blanks(cell),
                      "this is not a byte in its column; copy the listing as i2cdump printed it, "
                      "with its spaces");
    if (!ends_line(cell) && is_byte(cell + 1))
        return refuse(line, cell + 1, "this row has more than 16 bytes; start a new row here");
    return PMICCTL_OK;
}

/* Tells a row that has lost its label or has been wrapped from a prompt, which may be skipped. */
static bool holds_bytes(const char *text)
{
    unsigned run = 0;

    if (is_byte(text) || strncmp(text, "0x", 2) == 0)
        return true;
    for (; run < 3 && !ends_line(text); text = skip_blanks(text + strcspn(text, BLANKS "\n")))
        run = is_byte(text) ? run + 1 : 0;
    return run == 3;
}

static enum pmicctl_status read_line(const struct line *line, enum stage *stage)
{
    const char *start = skip_blanks(line->text);
    const bool header = is_header(start);

    if (ends_line(start) || *start == '#')
        return PMICCTL_OK;
    if (is_word_mode(start))
        return refuse(line, start,
                      "this is a dump of 16-bit words; run i2cdump again in byte mode (b)");
    if ((header && *stage != ABOVE) || (is_row(start) && *stage == BELOW))
        return refuse(line, start,
                      "the listing has ended above, and more of one starts here; keep one listing "
                      "in a file, with nothing between its rows");
    if (header || is_row(start)) {
        *stage = WITHIN;
        return header ? PMICCTL_OK : read_row(line, start);
    }
    if (holds_bytes(start))
        return refuse(line, start,
                      "this line holds bytes but is not a row; start it with its register, like "
                      "\"10: \"");
    if (*stage == WITHIN)
        *stage = BELOW;
    return PMICCTL_OK;
}

enum pmicctl_status i2cdump_read(struct listing_reader *reader, const char *text)
{
    enum stage stage = ABOVE;

    reader->listing->kind = LISTING_I2CDUMP;
    for (struct line line = {reader, text, 1}; *line.text; line.number++) {
        TRY(read_line(&line, &stage));
        line.text = next_line(line.text);
    }
    return PMICCTL_OK;
}
