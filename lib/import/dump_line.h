/* One line of a dump: an offset, some bytes, and perhaps the same bytes as text. */
#ifndef IMPORT_DUMP_LINE_H
#define IMPORT_DUMP_LINE_H

#include "import/source.h"

enum {
    I2CDUMP_CELLS = 16,
    MOST_ROW_BYTES = 256,
};

struct dump_line {
    const char *at;
    uint32_t offset;
    size_t offset_digits; /* 0 when it has none */
    bool has_colon;
    size_t blanks; /* the cells that i2cdump -r leaves empty before the first byte */
    int16_t bytes[MOST_ROW_BYTES];
    size_t count;
    size_t group;     /* the most bytes that stand together */
    bool has_text;    /* a text column follows, and agrees with the bytes */
    const char *rest; /* what follows the bytes otherwise; empty for nothing */
};

/*
 * Returns false for a line that does not start as a row does. width is that of a ruler above, or
 * 0; only below one may a short offset lack its colon.
 */
bool dump_line_parse(const char *line, size_t width, struct dump_line *row);
/* Whether its text column could not be that of little-endian words. */
bool dump_line_shows_order(const struct dump_line *row);
/* How many columns the line numbers from 0, or 0 when it is no ruler. */
size_t ruler_width(const char *line);

#endif
