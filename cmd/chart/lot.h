/* The picture of a lot, and the reading of a report's JSON that it shares with the text. */
#ifndef CMD_CHART_LOT_H
#define CMD_CHART_LOT_H

#include <jansson.h>
#include <stdio.h>

#include "chart/members.h"
#include "chart/words.h"

/* Fit for a terminal or a picture, since a log may hold anything. "-" when there is none. */
struct words words_at(const json_t *object, const char *key, int columns);
/* "Example panel, rtq6749" */
struct words product_name(const json_t *trims);
/* Rounded down to hundredths, so that a lot which misses 1.33 never shows it. */
double cpk_shown(const json_t *trim);

/* For each panel and chip, the histogram and the run chart of its VCOM. */
void chart_lot_svg(FILE *out, const json_t *report);

#endif
