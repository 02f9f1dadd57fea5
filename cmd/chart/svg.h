/* The parts that every SVG chart has. Coordinates are whole pixels, so no locale can alter them. */
#ifndef CMD_CHART_SVG_H
#define CMD_CHART_SVG_H

#include <pmicctl.h>
#include <stdio.h>

#include "chart/axis.h"

#define SVG_INK "#1f2933"
#define SVG_MUTED "#5f6c7b"
#define SVG_GRID "#e1e6eb"
#define SVG_BLUE "#1565c0"
#define SVG_ORANGE "#c8500a"

enum {
    SVG_MARGIN = 32,
    SVG_HEADING_HEIGHT = 72,
};

/* Attributes for svg_text(), to be joined as string literals. */
#define SVG_SMALL " font-size=\"12\" fill=\"" SVG_MUTED "\""
#define SVG_BOLD " font-weight=\"bold\""
#define SVG_MIDDLE " text-anchor=\"middle\""
#define SVG_END " text-anchor=\"end\""

struct svg_box {
    int left;
    int top;
    int width;
    int height;
};

void svg_open(FILE *out, int width, int height, const char *title);
void svg_close(FILE *out);

/* Any text will do: it is escaped, and what XML forbids is dropped. */
void svg_text(FILE *out, int x, int y, const char *attributes, const char *text);
void svg_line(FILE *out, int x1, int y1, int x2, int y2, const char *colour);

/* The part and the subject, over the panel's name. It needs a picture 960 pixels wide. */
void svg_heading(FILE *out, int top, const struct pmicctl_result *result, const char *subject);
/* Upright grid lines across the plot, and the axis with its labels and title below it. */
void svg_x_axis(FILE *out, const struct svg_box *plot, const struct axis *axis, const char *title);
/* Level grid lines with their labels, and the title above them. */
void svg_y_axis(FILE *out, const struct svg_box *plot, const struct axis *axis, const char *title);

#endif
