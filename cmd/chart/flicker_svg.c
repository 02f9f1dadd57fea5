#include "chart/chart.h"

#include <stdlib.h>

#include "chart/data.h"
#include "chart/svg.h"

enum {
    WIDTH = 960,
    PLOT_LEFT = 88,
    PLOT_WIDTH = 820,
    PLOT_HEIGHT = 360,
    Y_TITLE_HEIGHT = 32,
    FOOT_HEIGHT = 100,
    CHART_HEIGHT = SVG_HEADING_HEIGHT + Y_TITLE_HEIGHT + PLOT_HEIGHT + FOOT_HEIGHT,
    MOST_X_STEPS = 12,
    MOST_Y_STEPS = 8,
    CLEARANCE = 13, /* between the centres of marks and numbers */
};

struct spot {
    int x;
    int y;
};

/* The readings' marks, in the curve's order, and then the numbers placed so far. */
struct crowd {
    struct spot spots[2 * CURVE_MAX_POINTS];
    int count;
};

static void draw_mark(FILE *out, struct spot spot, bool best)
{
    fprintf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\" stroke=\"white\"/>\n", spot.x,
            spot.y, best ? 6 : 4, best ? SVG_ORANGE : SVG_BLUE);
}

static bool has_room(const struct crowd *crowd, struct spot spot)
{
    for (int i = 0; i < crowd->count; i++) {
        if (abs(crowd->spots[i].x - spot.x) < CLEARANCE &&
            abs(crowd->spots[i].y - spot.y) < CLEARANCE)
            return false;
    }
    return true;
}

static void draw_number(FILE *out, struct crowd *crowd, const struct svg_box *plot,
                        struct spot mark, int number)
{
    static const struct spot offsets[] = {{0, -15}, {0, 15}, {15, 0}, {-15, 0}};

    for (size_t i = 0; i < sizeof(offsets) / sizeof(offsets[0]); i++) {
        const struct spot spot = {mark.x + offsets[i].x, mark.y + offsets[i].y};

        if (spot.x >= plot->left && spot.y < plot->top + plot->height - 5 &&
            has_room(crowd, spot)) {
            svg_text(out, spot.x, spot.y + 4, " font-size=\"12\"" SVG_MIDDLE,
                     numeral(number * AXIS_UNIT).text);
            crowd->spots[crowd->count++] = spot;
            return;
        }
    }
}

static void draw_curve(FILE *out, const struct svg_box *plot, const struct curve *curve)
{
    struct crowd crowd = {.count = curve->count};

    fputs("<polyline points=\"", out);
    for (int i = 0; i < curve->count; i++) {
        crowd.spots[i] = (struct spot){
            plot->left + axis_position(&curve->x_axis, curve->points[i].x, plot->width),
            plot->top + plot->height -
                axis_position(&curve->y_axis, curve->points[i].y, plot->height),
        };
        fprintf(out, "%s%d,%d", i > 0 ? " " : "", crowd.spots[i].x, crowd.spots[i].y);
    }
    fputs("\" fill=\"none\" stroke=\"" SVG_BLUE "\" stroke-opacity=\"0.45\" stroke-width=\"2\"/>\n",
          out);

    for (int i = 0; i < curve->count; i++) {
        if (!curve->points[i].best)
            draw_mark(out, crowd.spots[i], false);
        draw_number(out, &crowd, plot, crowd.spots[i], curve->points[i].number);
    }
    /* Last, so that its neighbours cannot hide it. */
    for (int i = 0; i < curve->count; i++) {
        if (curve->points[i].best)
            draw_mark(out, crowd.spots[i], true);
    }
}

static void draw_chart(FILE *out, int top, const struct pmicctl_result *result)
{
    const struct curve curve = curve_of(result, MOST_X_STEPS, MOST_Y_STEPS);
    const struct svg_box plot = {PLOT_LEFT, top + SVG_HEADING_HEIGHT + Y_TITLE_HEIGHT, PLOT_WIDTH,
                                 PLOT_HEIGHT};
    const int key_y = top + CHART_HEIGHT - SVG_MARGIN;

    svg_heading(out, top, result, "flicker against VCOM");
    svg_y_axis(out, &plot, &curve.y_axis, curve.y_title);
    svg_x_axis(out, &plot, &curve.x_axis, curve.x_title);
    draw_curve(out, &plot, &curve);

    draw_mark(out, (struct spot){PLOT_LEFT, key_y - 4}, false);
    svg_text(out, PLOT_LEFT + 12, key_y, SVG_SMALL, "readings, numbered in the order taken");
    if (*curve.best_title) {
        draw_mark(out, (struct spot){PLOT_LEFT + 290, key_y - 4}, true);
        svg_text(out, PLOT_LEFT + 304, key_y, " font-size=\"12\"" SVG_BOLD, curve.best_title);
    }
}

void chart_flicker_svg(FILE *out, const struct pmicctl_result *results)
{
    int height = SVG_MARGIN;
    int top = SVG_MARGIN;

    for (const struct pmicctl_result *result = results; result; result = result->next)
        height += result->readings ? CHART_HEIGHT : 0;
    svg_open(out, WIDTH, height, "Flicker against VCOM");
    for (const struct pmicctl_result *result = results; result; result = result->next) {
        if (!result->readings)
            continue;
        draw_chart(out, top, result);
        top += CHART_HEIGHT;
    }
    svg_close(out);
}
