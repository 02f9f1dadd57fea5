/* Draws a chart into memory, and finds things in it. */
#ifndef TESTS_CHARTS_DRAWN_H
#define TESTS_CHARTS_DRAWN_H

#include "chart/chart.h"
#include "support.h"

typedef void chart(FILE *out, const struct pmicctl_result *results);

/* The chart's text, until the next call. */
const char *drawn(chart *draw, const struct pmicctl_result *results);

/* The first line that holds the part, until the next call. It must be there. */
const char *line_with(const char *text, const char *part);
/* How far into that line the part starts. */
int column_of(const char *text, const char *part);
int count_of(const char *text, const char *part);
/* In characters, of UTF-8. */
int widest_line(const char *text);
/* The number that follows the nth occurrence of the part, from 0. */
int number_after(const char *text, const char *part, int nth);
/* The x of the first SVG text element with exactly this content. */
int x_of_label(const char *svg, const char *label);

#endif
