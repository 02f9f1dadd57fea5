#include "chart/lot.h"

#include <math.h>

#include "chart/svg.h"

enum {
    WIDTH = 960,
    PLOT_LEFT = 96,
    PLOT_WIDTH = WIDTH - PLOT_LEFT - 2 * SVG_MARGIN,
    PLOT_HEIGHT = 200,
    TITLE_HEIGHT = 36,
    AXIS_HEIGHT = 60,
    CHART_HEIGHT = TITLE_HEIGHT + PLOT_HEIGHT + AXIS_HEIGHT,
    PRODUCT_HEIGHT = 2 * TITLE_HEIGHT + 2 * CHART_HEIGHT,
    MOST_PRODUCTS = 8,
    MOST_X_STEPS = 10,
    MOST_Y_STEPS = 6,
    NAME_COLUMNS = 60,
};

struct plot {
    struct svg_box box;
    struct axis x;
    struct axis y;
};

struct words words_at(const json_t *object, const char *key, int columns)
{
    const char *text = json_string_value(json_object_get(object, key));

    return words_clip(text ? text : "-", columns, true);
}

struct words product_name(const json_t *trims)
{
    const bool has_panel = json_is_string(json_object_get(trims, "panel"));
    char name[2 * sizeof(struct words)];

    snprintf(name, sizeof name, "%s%s%s",
             has_panel ? words_at(trims, "panel", NAME_COLUMNS).text : "", has_panel ? ", " : "",
             words_at(trims, "chip", NAME_COLUMNS).text);
    return words_clip(name, NAME_COLUMNS, true);
}

static int64_t millionths(double number)
{
    return llround(number * (double)AXIS_UNIT);
}

static int x_of(const struct plot *plot, double x)
{
    return plot->box.left + axis_position(&plot->x, millionths(x), plot->box.width);
}

static int y_of(const struct plot *plot, double y)
{
    return plot->box.top + plot->box.height -
           axis_position(&plot->y, millionths(y), plot->box.height);
}

static struct axis volts_axis(double low, double high, int most_steps)
{
    return axis_over(millionths(low), millionths(high), AXIS_UNIT / 1000, most_steps);
}

static struct axis count_axis(double high, int most_steps)
{
    return axis_over(0, millionths(high), AXIS_UNIT, most_steps);
}

static struct plot start_plot(FILE *out, int top, struct axis x, struct axis y, const char *x_title,
                              const char *y_title)
{
    const struct plot plot = {{PLOT_LEFT, top + TITLE_HEIGHT, PLOT_WIDTH, PLOT_HEIGHT}, x, y};

    svg_y_axis(out, &plot.box, &y, y_title);
    svg_x_axis(out, &plot.box, &x, x_title);
    return plot;
}

static void draw_histogram(FILE *out, int top, const json_t *histogram)
{
    const json_t *counts = json_object_get(histogram, "counts");
    const double from = number_at(histogram, "from");
    const double width = number_at(histogram, "width");
    const json_t *count;
    double most = 1;
    size_t bin;

    json_array_foreach (counts, bin, count)
        most = fmax(most, json_number_value(count));
    const struct plot plot =
        start_plot(out, top, volts_axis(from, from + width * (double)bin, MOST_X_STEPS),
                   count_axis(most, MOST_Y_STEPS), "VCOM (V)", "good units");

    json_array_foreach (counts, bin, count) {
        const int left = x_of(&plot, from + width * (double)bin);
        const int right = x_of(&plot, from + width * (double)(bin + 1));
        /* One odd unit among thousands must still show. */
        const int height =
            json_number_value(count) > 0
                ? (int)fmax(y_of(&plot, 0) - y_of(&plot, json_number_value(count)), 2)
                : 0;

        fprintf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"" SVG_BLUE "\"/>\n",
                left, y_of(&plot, 0) - height, right - left > 1 ? right - left - 1 : 1, height);
    }
}

/* In a large lot a point is the mean of several units, with a line across their range. */
static void draw_run(FILE *out, int top, const json_t *vcom)
{
    const double units = number_at(vcom, "units");
    const double mean = number_at(vcom, "mean");
    const double drift = number_at(vcom, "drift");
    const struct plot plot =
        start_plot(out, top, count_axis(units, MOST_X_STEPS),
                   volts_axis(number_at(vcom, "min"), number_at(vcom, "max"), MOST_Y_STEPS),
                   "good units, in order of time; the line is their trend", "VCOM (V)");
    const json_t *point;
    double before = 0;
    size_t index;

    json_array_foreach (json_object_get(vcom, "run"), index, point) {
        const int x = x_of(&plot, before + (number_at(point, "units") + 1) / 2);

        svg_line(out, x, y_of(&plot, number_at(point, "min")), x,
                 y_of(&plot, number_at(point, "max")), "#a9c6e8");
        fprintf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"2\" fill=\"" SVG_BLUE "\"/>\n", x,
                y_of(&plot, number_at(point, "mean")));
        before += number_at(point, "units");
    }
    fprintf(out, "<path d=\"M%d %dL%d %d\" stroke=\"" SVG_ORANGE "\" stroke-width=\"2\"/>\n",
            x_of(&plot, 1), y_of(&plot, mean - drift / 2), x_of(&plot, units),
            y_of(&plot, mean + drift / 2));
}

static void draw_product(FILE *out, int top, const json_t *trims, const json_t *vcom)
{
    char facts[160];

    snprintf(facts, sizeof facts,
             "%.0f units: mean %.4f V, standard deviation %.1f mV, drift %+.1f mV%s",
             number_at(vcom, "units"), number_at(vcom, "mean"), 1000 * number_at(vcom, "sd"),
             1000 * number_at(vcom, "drift"),
             json_is_true(json_object_get(vcom, "drifting")) ? ", more than chance" : "");
    svg_text(out, SVG_MARGIN, top + 18, " font-size=\"16\"" SVG_BOLD, product_name(trims).text);
    svg_text(out, SVG_MARGIN, top + 40, SVG_SMALL, facts);
    draw_histogram(out, top + 2 * TITLE_HEIGHT, json_object_get(vcom, "histogram"));
    draw_run(out, top + 2 * TITLE_HEIGHT + CHART_HEIGHT, vcom);
}

static const json_t *vcom_of(const json_t *trims)
{
    return json_object_get(json_object_get(trims, "settings"), "vcom");
}

void chart_lot_svg(FILE *out, const json_t *report)
{
    const json_t *shown[MOST_PRODUCTS];
    const json_t *trims;
    char yields[160];
    int count = 0;
    size_t index;

    json_array_foreach (json_object_get(report, "trims"), index, trims)
        if (vcom_of(trims) && count < MOST_PRODUCTS)
            shown[count++] = trims;
    snprintf(yields, sizeof yields,
             "%.0f attempts on %.0f units, of which %.0f passed, %.0f at once%s",
             number_at(report, "attempts"), number_at(report, "units"), number_at(report, "passed"),
             number_at(report, "passed_first"), count ? "" : ". No good unit has a VCOM to draw.");
    svg_open(out, WIDTH, SVG_MARGIN + SVG_HEADING_HEIGHT + count * PRODUCT_HEIGHT,
             "VCOM through the lot");
    svg_text(out, SVG_MARGIN, SVG_MARGIN + 20, " font-size=\"22\"" SVG_BOLD,
             "VCOM through the lot");
    svg_text(out, SVG_MARGIN, SVG_MARGIN + 44, " fill=\"" SVG_MUTED "\"", yields);
    for (int i = 0; i < count; i++)
        draw_product(out, SVG_MARGIN + SVG_HEADING_HEIGHT + i * PRODUCT_HEIGHT, shown[i],
                     vcom_of(shown[i]));
    svg_close(out);
}
