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
    MOST_PRODUCTS = 8,
    MOST_X_STEPS = 10,
    MOST_Y_STEPS = 6,
    NAME_COLUMNS = 60,
    LEGEND_COLUMNS = 3,
    COLOURS = 8,
    LEGEND_ROW_HEIGHT = 18,
    STATION_COLUMNS = 18,
};

#define TITLE "VCOM through the lot"
#define LEAST_ROOM_VOLTS 0.01 /* about units that are all alike */
#define LIMIT_RED "#b3122b"
#define LIMIT_LABEL " font-size=\"12\" fill=\"" LIMIT_RED "\""

/* After Okabe and Ito, whose colours stay apart for the colour-blind. Red is kept for limits. */
static const char *const station_colours[COLOURS] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                                     "#56b4e9", "#6a3d9a", "#8c6d31", "#000000"};
static const char others_colour[] = "#9aa5b1";

struct lot_plot {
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

double cpk_shown(const json_t *trim)
{
    /* The small addition keeps 1.15, which is 114.999... hundredths in binary. */
    return floor(100 * number_at(trim, "cpk") + 1e-9) / 100;
}

static int64_t millionths(double number)
{
    return llround(number * (double)AXIS_UNIT);
}

static int x_of(const struct lot_plot *plot, double x)
{
    return plot->box.left + axis_position(&plot->x, millionths(x), plot->box.width);
}

static int y_of(const struct lot_plot *plot, double y)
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

static struct lot_plot start_plot(FILE *out, int top, struct axis x, struct axis y,
                                  const char *x_title, const char *y_title)
{
    const struct lot_plot plot = {{PLOT_LEFT, top + TITLE_HEIGHT, PLOT_WIDTH, PLOT_HEIGHT}, x, y};

    svg_y_axis(out, &plot.box, &y, y_title);
    svg_x_axis(out, &plot.box, &x, x_title);
    return plot;
}

/* By its rank in the whole report, so that a station has one colour for every panel. */
static const char *colour_of(const json_t *report, const json_t *station)
{
    const json_t *all = json_object_get(report, "stations");

    for (size_t i = 0; i < COLOURS; i++)
        if (json_equal(json_object_get(json_array_get(all, i), "station"),
                       json_object_get(station, "station")))
            return station_colours[i];
    return others_colour;
}

/* NAN when there is none. */
static double limit_of(const json_t *vcom, const char *key)
{
    const json_t *limit = json_object_get(json_object_get(vcom, "limits"), key);

    return json_is_number(limit) ? json_number_value(limit) : NAN;
}

static void draw_limit(FILE *out, const struct lot_plot *plot, const char *key, double volts,
                       bool is_upright)
{
    const struct svg_box *box = &plot->box;
    const int x = is_upright ? x_of(plot, volts) : box->left;
    const int y = is_upright ? box->top : y_of(plot, volts);
    char label[48];

    snprintf(label, sizeof label, "%s %s V", key, numeral(millionths(volts)).text);
    fprintf(out,
            "<path class=\"limit\" d=\"M%d %d%c%d\" stroke=\"" LIMIT_RED
            "\" stroke-width=\"2\" stroke-dasharray=\"6 4\"/>\n",
            x, y, is_upright ? 'v' : 'h', is_upright ? box->height : box->width);
    /* Over the plot, where it cannot meet the numbers of an axis. */
    svg_text(out, is_upright ? x : x + box->width, y - 6,
             is_upright && x < box->left + box->width / 2 ? LIMIT_LABEL : LIMIT_LABEL SVG_END,
             label);
}

static double bin_count(const json_t *part, size_t bin)
{
    return json_number_value(
        json_array_get(json_object_get(json_object_get(part, "histogram"), "counts"), bin));
}

/* The stations' shares are stacked. */
static void draw_bin(FILE *out, const struct lot_plot *plot, const json_t *report,
                     const json_t *vcom, size_t bin)
{
    const json_t *histogram = json_object_get(vcom, "histogram");
    const double from = number_at(histogram, "from") + number_at(histogram, "width") * (double)bin;
    const int left = x_of(plot, from);
    const int width = x_of(plot, from + number_at(histogram, "width")) - left;
    int bottom = y_of(plot, 0);
    const json_t *station;
    double below = 0;
    size_t index;

    json_array_foreach (json_object_get(vcom, "stations"), index, station) {
        if (bin_count(station, bin) == 0)
            continue;
        below += bin_count(station, bin);
        /* One odd unit among thousands must still show. */
        const int top = (int)fmin(y_of(plot, below), y_of(plot, 0) - 2);

        fprintf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n", left,
                top, width > 3 ? width - 1 : (int)fmax(width, 1), bottom - top,
                colour_of(report, station));
        bottom = top;
    }
}

static void draw_histogram(FILE *out, int top, const json_t *report, const json_t *vcom)
{
    const json_t *histogram = json_object_get(vcom, "histogram");
    const size_t bins = json_array_size(json_object_get(histogram, "counts"));
    const double from = number_at(histogram, "from");
    const double to = from + number_at(histogram, "width") * (double)bins;
    const double min = limit_of(vcom, "min");
    const double max = limit_of(vcom, "max");
    double most = 1;

    for (size_t bin = 0; bin < bins; bin++)
        most = fmax(most, bin_count(vcom, bin));
    const struct lot_plot plot = start_plot(
        out, top, volts_axis(fmin(from, fmin(min, max)), fmax(to, fmax(min, max)), MOST_X_STEPS),
        count_axis(most, MOST_Y_STEPS), "VCOM (V)", "good units");

    for (size_t bin = 0; bin < bins; bin++)
        draw_bin(out, &plot, report, vcom, bin);
    if (!isnan(min))
        draw_limit(out, &plot, "min", min, true);
    if (!isnan(max))
        draw_limit(out, &plot, "max", max, true);
}

/* In a large lot a point is the mean of several units, with a line across their range. */
static void draw_points(FILE *out, const struct lot_plot *plot, const json_t *station,
                        const char *colour)
{
    const json_t *point;
    size_t index;

    json_array_foreach (json_object_get(station, "run"), index, point) {
        const int x = x_of(plot, number_at(point, "at"));

        if (number_at(point, "units") > 1)
            fprintf(out, "<path d=\"M%d %dV%d\" stroke=\"%s\" opacity=\"0.25\"/>\n", x,
                    y_of(plot, number_at(point, "min")), y_of(plot, number_at(point, "max")),
                    colour);
        fprintf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"2\" fill=\"%s\"/>\n", x,
                y_of(plot, number_at(point, "mean")), colour);
    }
}

static void draw_trend(FILE *out, const struct lot_plot *plot, const json_t *station,
                       const char *colour)
{
    const json_t *run = json_object_get(station, "run");
    const double mean = number_at(station, "mean");
    const double drift = number_at(station, "drift");

    if (json_array_size(run) > 1)
        fprintf(out, "<path d=\"M%d %dL%d %d\" stroke=\"%s\" stroke-width=\"2\"/>\n",
                x_of(plot, number_at(json_array_get(run, 0), "at")), y_of(plot, mean - drift / 2),
                x_of(plot, number_at(json_array_get(run, json_array_size(run) - 1), "at")),
                y_of(plot, mean + drift / 2), colour);
}

/* A limit that is far away would flatten the run, and the histogram shows it anyway. */
static double limit_if_near(const json_t *vcom, const char *key)
{
    const double range = number_at(vcom, "max") - number_at(vcom, "min");
    const double limit = limit_of(vcom, key);

    return fabs(limit - number_at(vcom, key)) <= range ? limit : NAN;
}

static void draw_run(FILE *out, int top, const json_t *report, const json_t *vcom)
{
    const double min = limit_if_near(vcom, "min");
    const double max = limit_if_near(vcom, "max");
    const double room = number_at(vcom, "sd") > 0 ? 0 : LEAST_ROOM_VOLTS;
    const struct lot_plot plot = start_plot(
        out, top, count_axis(number_at(vcom, "units"), MOST_X_STEPS),
        volts_axis(fmin(number_at(vcom, "min"), min) - room,
                   fmax(number_at(vcom, "max"), max) + room, MOST_Y_STEPS),
        "good units, in the order they were trimmed; a line is a station's trend", "VCOM (V)");
    const json_t *station;
    size_t index;

    json_array_foreach (json_object_get(vcom, "stations"), index, station)
        draw_points(out, &plot, station, colour_of(report, station));
    json_array_foreach (json_object_get(vcom, "stations"), index, station)
        draw_trend(out, &plot, station, colour_of(report, station));
    if (!isnan(min))
        draw_limit(out, &plot, "min", min, false);
    if (!isnan(max))
        draw_limit(out, &plot, "max", max, false);
}

/* Stations that have no colour of their own share one entry. */
static int legend_size(const json_t *vcom)
{
    return (int)fmin((double)json_array_size(json_object_get(vcom, "stations")), COLOURS + 1);
}

static int heading_height(const json_t *vcom)
{
    return 2 * TITLE_HEIGHT +
           (legend_size(vcom) + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS * LEGEND_ROW_HEIGHT;
}

static void draw_legend_entry(FILE *out, int top, int entry, const char *colour, const char *text)
{
    const int x = SVG_MARGIN + entry % LEGEND_COLUMNS * (WIDTH - 2 * SVG_MARGIN) / LEGEND_COLUMNS;
    const int y = top + entry / LEGEND_COLUMNS * LEGEND_ROW_HEIGHT;

    fprintf(out, "<path d=\"M%d %dh12\" stroke=\"%s\" stroke-width=\"10\"/>\n", x, y - 4, colour);
    svg_text(out, x + 18, y, " font-size=\"12\"", text);
}

static void draw_legend(FILE *out, int top, const json_t *report, const json_t *vcom)
{
    const json_t *stations = json_object_get(vcom, "stations");
    const json_t *station;
    int entries = 0;
    size_t index;

    json_array_foreach (stations, index, station) {
        char text[sizeof(struct words) + 80];
        const int used = snprintf(text, sizeof text, "%s: %.4f V",
                                  words_at(station, "station", STATION_COLUMNS).text,
                                  number_at(station, "mean"));

        if (json_is_true(json_object_get(station, "drifting")))
            snprintf(text + used, sizeof text - (size_t)used, ", drifts %+.0f mV",
                     1000 * number_at(station, "drift"));
        if (colour_of(report, station) != others_colour)
            draw_legend_entry(out, top, entries++, colour_of(report, station), text);
    }
    if ((size_t)entries < json_array_size(stations))
        draw_legend_entry(out, top, entries, others_colour, "other stations");
}

static const json_t *vcom_of(const json_t *trims)
{
    return json_object_get(json_object_get(trims, "settings"), "vcom");
}

static int product_height(const json_t *trims)
{
    return heading_height(vcom_of(trims)) + 2 * CHART_HEIGHT;
}

static void draw_product(FILE *out, int top, const json_t *report, const json_t *trims)
{
    const json_t *vcom = vcom_of(trims);
    char facts[200];
    char sd[48] = "";
    char cpk[32] = "";

    if (json_is_number(json_object_get(vcom, "sd")))
        snprintf(sd, sizeof sd, ", standard deviation %.1f mV", 1000 * number_at(vcom, "sd"));
    if (json_is_number(json_object_get(vcom, "cpk")))
        snprintf(cpk, sizeof cpk, ", Cpk %.2f", cpk_shown(vcom));
    snprintf(facts, sizeof facts, "n = %.0f, mean %.4f V%s%s%s", number_at(vcom, "units"),
             number_at(vcom, "mean"), sd, cpk,
             json_is_true(json_object_get(vcom, "stations_differ")) ? "; the stations differ" : "");
    svg_text(out, SVG_MARGIN, top + 18, " font-size=\"16\"" SVG_BOLD, product_name(trims).text);
    svg_text(out, SVG_MARGIN, top + 40, SVG_SMALL, facts);
    draw_legend(out, top + 42 + LEGEND_ROW_HEIGHT, report, vcom);
    draw_histogram(out, top + heading_height(vcom), report, vcom);
    draw_run(out, top + heading_height(vcom) + CHART_HEIGHT, report, vcom);
}

static void draw_heading(FILE *out, const json_t *report, const char *remark)
{
    char yields[200];

    snprintf(yields, sizeof yields, "%.0f of %.0f passed%s, %.0f at the first try.%s",
             number_at(report, "passed"), number_at(report, "units"),
             number_at(report, "simulated") > 0 ? " on the simulator" : "",
             number_at(report, "passed_first"), remark);
    svg_text(out, SVG_MARGIN, SVG_MARGIN + 20, " font-size=\"22\"" SVG_BOLD, TITLE);
    svg_text(out, SVG_MARGIN, SVG_MARGIN + 44, " fill=\"" SVG_MUTED "\"", yields);
}

void chart_lot_svg(FILE *out, const json_t *report)
{
    const json_t *shown[MOST_PRODUCTS];
    int tops[MOST_PRODUCTS + 1] = {SVG_MARGIN + SVG_HEADING_HEIGHT};
    const json_t *trims;
    int products = 0;
    int count = 0;
    size_t index;

    json_array_foreach (json_object_get(report, "trims"), index, trims)
        if (vcom_of(trims) && products++ < MOST_PRODUCTS) {
            tops[count + 1] = tops[count] + product_height(trims);
            shown[count++] = trims;
        }
    svg_open(out, WIDTH, tops[count], TITLE);
    draw_heading(out, report,
                 count == 0         ? " No good unit has a VCOM to draw."
                 : count < products ? " Only the commonest panels are drawn."
                                    : "");
    for (int i = 0; i < count; i++)
        draw_product(out, tops[i], report, shown[i]);
    svg_close(out);
}
