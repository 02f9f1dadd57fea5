#include "table.h"

#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fold.h"

enum {
    LONGEST_LINE = 2 * PATH_MAX,
    MEASURING = 1,
    PRINTING = 2,
};

static bool wants_colour(FILE *out)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    return !(refusal && *refusal) && terminal && strcmp(terminal, "dumb") != 0 &&
           isatty(fileno(out));
}

const char *ink_on(FILE *out, enum ink ink)
{
    static const char *const codes[] = {
        [INK_PLAIN] = "",          [INK_BOLD] = "\033[1m",    [INK_DIM] = "\033[2m",
        [INK_GOOD] = "\033[1;32m", [INK_NOTICE] = "\033[33m", [INK_BAD] = "\033[1;31m",
    };

    return ink != INK_PLAIN && wants_colour(out) ? codes[ink] : "";
}

const char *ink_off(FILE *out)
{
    return wants_colour(out) ? "\033[0m" : "";
}

void print_line(FILE *out, enum ink ink, const char *format, ...)
{
    const char *start = ink_on(out, ink);
    char text[LONGEST_LINE];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    fputs(start, out);
    fold_print(out, fold_width(out), text);
    fprintf(out, "%s\n", *start ? ink_off(out) : "");
}

bool table_pass(struct table *table)
{
    return ++table->pass <= PRINTING;
}

bool table_is_printing(const struct table *table)
{
    return table->pass == PRINTING;
}

static int width_of(const char *utf8)
{
    int width = 0;

    for (; utf8 && *utf8; utf8++)
        width += (*utf8 & 0xc0) != 0x80;
    return width;
}

void table_cells(struct table *table, enum ink ink, const char *const cells[TABLE_COLUMNS])
{
    const char *start = table->pass == PRINTING ? ink_on(table->out, ink) : "";
    int owed = 0;

    fputs(start, table->out);
    for (size_t i = 0; i < TABLE_COLUMNS; i++) {
        const int width = width_of(cells[i]);

        if (table->pass == MEASURING && width > table->widths[i])
            table->widths[i] = width;
        if (table->pass == MEASURING || table->widths[i] == 0)
            continue;
        owed += 2;
        if (width > 0) {
            fprintf(table->out, "%*s%s", owed, "", cells[i]);
            owed = 0;
        }
        owed += table->widths[i] - width;
    }
    if (table->pass == PRINTING)
        fprintf(table->out, "%s\n", *start ? ink_off(table->out) : "");
}

void table_line(struct table *table, enum ink ink, const char *indent, const char *text)
{
    if (table->pass == PRINTING)
        print_line(table->out, ink, "%s%s", indent, text);
}
