/* Aligned columns, and colour where a terminal wants it. */
#ifndef CMD_TABLE_H
#define CMD_TABLE_H

#include <stdbool.h>
#include <stdio.h>

enum ink {
    INK_PLAIN,
    INK_BOLD,
    INK_DIM,
    INK_GOOD,
    INK_NOTICE,
    INK_BAD,
};

/* Empty unless the stream is a terminal and NO_COLOR is unset. */
const char *ink_on(FILE *out, enum ink ink);
const char *ink_off(FILE *out);
/* On a terminal, a long line is folded at spaces. */
void print_line(FILE *out, enum ink ink, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

enum {
    TABLE_COLUMNS = 6,
};

/* Give it its rows twice: it measures them the first time and prints them the second. */
struct table {
    FILE *out;
    int widths[TABLE_COLUMNS];
    int pass;
};

/* Starts the next pass, or returns false after the second. */
bool table_pass(struct table *table);
bool table_is_printing(const struct table *table);
/* A cell that is NULL is empty, and a column that is empty throughout takes no room. */
void table_cells(struct table *table, enum ink ink, const char *const cells[TABLE_COLUMNS]);
#define table_row(table, ink, ...)                                                                 \
    table_cells(table, ink, (const char *[TABLE_COLUMNS]){__VA_ARGS__})
/* A line that is no part of the columns. */
void table_line(struct table *table, enum ink ink, const char *indent, const char *text);

#endif
