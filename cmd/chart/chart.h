/* Pictures of results, for a terminal and as SVG. Each draws every chip in the list. */
#ifndef CMD_CHART_CHART_H
#define CMD_CHART_CHART_H

#include <pmicctl.h>
#include <stdio.h>

/* The power-on and power-off ramps. */
void chart_timeline_text(FILE *out, const struct pmicctl_result *results);
void chart_timeline_svg(FILE *out, const struct pmicctl_result *results);

/* Flicker against VCOM. */
void chart_flicker_text(FILE *out, const struct pmicctl_result *results);
void chart_flicker_svg(FILE *out, const struct pmicctl_result *results);

#endif
