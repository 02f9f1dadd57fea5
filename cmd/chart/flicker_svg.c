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

struct pixel {
    int x;
    int y;
};

/* The readings' marks, in the curve's order, and then the numbers placed so far. */
struct taken {
    struct pixel pixels[2 * CURVE_MAX_POINTS];
    int count;
};

static void draw_mark(FILE *out, struct pixel pixel, bool best)
{
    fprintf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\" stroke=\"white\"/>\n", pixel.x,
            pixel.y, best ? 6 : 4, best ? SVG_ORANGE : SVG_BLUE);
}

static bool has_room(const struct taken *taken, struct pixel pixel)
{
    for (int i = 0; i < taken->count; i++) {
        if (abs(taken->pixels[i].x - pixel.x) < CLEARANCE &&
            abs(taken->pixels[i].y - pixel.y) < CLEARANCE)
            return false;
    }
    return true;
}

static void draw_number(FILE *out, struct taken *taken, const struct svg_box *plot,
                        struct pixel mark, int number)
{
    static const struct pixel offsets[] = {{0, -15}, {0, 15}, {15, 0}, {-15, 0}};

    for (size_t i = 0; i < sizeof(offsets) / sizeof(offsets[0]); i++) {
        const struct pixel pixel = {mark.x + offsets[i].x, mark.y + offsets[i].y};

        if (pixel.x >= plot->left && pixel.y < plot->top + plot->height - 5 &&
            has_room(taken, pixel)) {
            svg_text(out, pixel.x, pixel.y + 4, " font-size=\"12\"" SVG_MIDDLE,
                     numeral(number * AXIS_UNIT).text);
            taken->pixels[taken->count++] = pixel;
            return;
        }
    }
}

/* The number of such a reading would be taken for the best one's. */
static bool is_beside_best(const struct taken *taken, const struct curve *curve, struct pixel pixel)
{
    for (int i = 0; i < curve->count; i++)
        if (curve->points[i].best && abs(taken->pixels[i].x - pixel.x) < 2 * CLEARANCE &&
            abs(taken->pixels[i].y - pixel.y) < 2 * CLEARANCE)
            return true;
    return false;
}

static void draw_curve(FILE *out, const struct svg_box *plot, const struct curve *curve)
{
    struct taken taken = {.count = curve->count};

    fputs("<polyline points=\"", out);
    for (int i = 0; i < curve->count; i++) {
        taken.pixels[i] = (struct pixel){
            plot->left + axis_position(&curve->x_axis, curve->points[i].x, plot->width),
            plot->top + plot->height -
                axis_position(&curve->y_axis, curve->points[i].y, plot->height),
        };
        fprintf(out, "%s%d,%d", i > 0 ? " " : "", taken.pixels[i].x, taken.pixels[i].y);
    }
    fputs("\" fill=\"none\" stroke=\"" SVG_BLUE "\" stroke-opacity=\"0.45\" stroke-width=\"2\"/>\n",
          out);

    for (int i = 0; i < curve->count; i++) {
        if (!curve->points[i].best)
            draw_mark(out, taken.pixels[i], false);
        if (curve->points[i].best || !is_beside_best(&taken, curve, taken.pixels[i]))
            draw_number(out, &taken, plot, taken.pixels[i], curve->points[i].number);
    }
    /* Last, so that its neighbours cannot hide it. */
    for (int i = 0; i < curve->count; i++) {
        if (curve->points[i].best)
            draw_mark(out, taken.pixels[i], true);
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

    draw_mark(out, (struct pixel){PLOT_LEFT, key_y - 4}, false);
    svg_text(out, PLOT_LEFT + 12, key_y, SVG_SMALL, "readings, numbered in the order taken");
    if (*curve.best_title) {
        draw_mark(out, (struct pixel){PLOT_LEFT + 290, key_y - 4}, true);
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
