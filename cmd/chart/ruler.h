/* The parts that every terminal chart has. */
#ifndef CMD_CHART_RULER_H
#define CMD_CHART_RULER_H

#include <pmicctl.h>
#include <stdio.h>

#include "chart/axis.h"

enum {
    TERMINAL_COLUMNS = 80,
};

/* Picks the form of a one-column glyph that the locale can show. */
const char *glyph(const char *utf8, const char *ascii);

/* "PART SUBJECT: PANEL" */
void terminal_heading(FILE *out, const struct pmicctl_result *result, const char *subject);
/* The longest ruler within the room whose ticks all fall on a column. */
int terminal_ruler_length(const struct axis *axis, int room);
/* Two lines, a ruler and its labels, with the first tick in the column after the indent. */
void terminal_ruler(FILE *out, const struct axis *axis, int indent, int length, const char *unit);

#endif
