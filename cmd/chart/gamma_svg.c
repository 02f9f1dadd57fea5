/* Two plots against grey: luminance by decades, so that dark greys show, and below it the error. */
#include <math.h>

#include "chart/gamma.h"
#include "chart/svg.h"

#define BAND "#dcefdc"

enum {
    WIDTH = 960,
    PLOT_LEFT = 88,
    PLOT_WIDTH = 820,
    TITLE_HEIGHT = 32,
    CURVE_TOP = SVG_MARGIN + SVG_HEADING_HEIGHT + TITLE_HEIGHT,
    CURVE_HEIGHT = 300,
    ERROR_TOP = CURVE_TOP + CURVE_HEIGHT + 2 * TITLE_HEIGHT + 16,
    ERROR_HEIGHT = 220,
    KEY_Y = ERROR_TOP + ERROR_HEIGHT + 72,
    KEY_PITCH = 210,
    HEIGHT = KEY_Y + SVG_MARGIN,
    MOST_Y_STEPS = 8,
    LABEL_WIDTH = 30,
    ZOOM = 3,  /* the error plot reaches so many tolerances, as the other shows the large ones */
    FINE = 10, /* steps to a pixel, for a smooth curve */
};

struct plot {
    const struct pmicctl_gamma *gamma;
    struct svg_box box;
    struct axis axis;
    bool by_decades;
};

static int x_of(const struct plot *plot, uint32_t level)
{
    return plot->box.left + (int)lround((double)level * plot->box.width / plot->gamma->white);
}

static int y_of(const struct plot *plot, double value)
{
    const int64_t place = gamma_millionths(plot->by_decades ? log10(value) : value);

    return plot->box.top + plot->box.height - axis_position(&plot->axis, place, plot->box.height);
}

static void draw_y_axis(FILE *out, const struct plot *plot, const char *title)
{
    for (int i = 0; i <= plot->axis.steps; i++) {
        const double tick = (double)axis_tick(&plot->axis, i) / (double)AXIS_UNIT;
        const double value = plot->by_decades ? pow(10, tick) : tick;
        const int y = y_of(plot, value);

        svg_line(out, PLOT_LEFT, y, PLOT_LEFT + PLOT_WIDTH, y, SVG_GRID);
        svg_text(out, PLOT_LEFT - 14, y + 4, SVG_SMALL SVG_END,
                 numeral(gamma_millionths(value)).text);
    }
    svg_text(out, SVG_MARGIN, plot->box.top - 20, SVG_SMALL, title);
}

/* The taps are the ticks. One that lies beside an end goes without its label. */
static void draw_x_axis(FILE *out, const struct plot *plot)
{
    const int bottom = plot->box.top + plot->box.height;

    for (const struct pmicctl_tap *tap = plot->gamma->taps; tap; tap = tap->next) {
        const int x = x_of(plot, tap->level);
        const int inset =
            x < PLOT_LEFT + PLOT_WIDTH / 2 ? x - PLOT_LEFT : PLOT_LEFT + PLOT_WIDTH - x;

        svg_line(out, x, plot->box.top, x, bottom, SVG_GRID);
        svg_line(out, x, bottom, x, bottom + 5, SVG_MUTED);
        if (inset >= LABEL_WIDTH || tap == plot->gamma->taps || !tap->next)
            svg_text(out, x, bottom + 20, SVG_SMALL SVG_MIDDLE,
                     numeral(tap->level * AXIS_UNIT).text);
    }
    svg_line(out, PLOT_LEFT, bottom, PLOT_LEFT + PLOT_WIDTH, bottom, SVG_MUTED);
}

static void draw_mark(FILE *out, int x, int y, bool is_after)
{
    fprintf(out, "<circle cx=\"%d\" cy=\"%d\" %s/>\n", x, y,
            is_after ? "r=\"4\" fill=\"" SVG_BLUE "\""
                     : "r=\"6\" fill=\"white\" stroke=\"" SVG_ORANGE "\" stroke-width=\"2\"");
}

static void draw_move(FILE *out, const struct plot *plot, uint32_t level, double before,
                      double after, bool has_after)
{
    const int x = x_of(plot, level);

    if (has_after)
        svg_line(out, x, y_of(plot, before), x, y_of(plot, after), SVG_ORANGE);
    draw_mark(out, x, y_of(plot, before), false);
    if (has_after)
        draw_mark(out, x, y_of(plot, after), true);
}

static void draw_luminance(FILE *out, const struct pmicctl_gamma *gamma, bool has_after)
{
    double low = gamma->curve[0];
    double high = gamma->curve[gamma->white];

    EACH_INNER_TAP(tap, gamma)
    {
        low = fmin(low, fmin(tap->before.luminance, tap->after.luminance));
        high = fmax(high, fmax(tap->before.luminance, tap->after.luminance));
    }
    const struct plot plot = {gamma,
                              {PLOT_LEFT, CURVE_TOP, PLOT_WIDTH, CURVE_HEIGHT},
                              axis_over(gamma_millionths(log10(low)), gamma_millionths(log10(high)),
                                        AXIS_UNIT, MOST_Y_STEPS),
                              true};

    draw_y_axis(out, &plot, "luminance (cd/m²)");
    draw_x_axis(out, &plot);
    fputs("<polyline points=\"", out);
    for (uint32_t level = 0; level <= gamma->white; level += 1 + gamma->white / 512)
        fprintf(out, "%s%d,%d", level ? " " : "", x_of(&plot, level),
                y_of(&plot, gamma->curve[level]));
    fputs("\" fill=\"none\" stroke=\"" SVG_MUTED "\" stroke-width=\"2\"/>\n", out);
    for (const struct pmicctl_tap *tap = gamma->taps; tap; tap = tap->next)
        draw_move(out, &plot, tap->level, tap->before.luminance, tap->after.luminance, has_after);
}

static void draw_band(FILE *out, struct svg_box box)
{
    fprintf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"" BAND "\"/>\n",
            box.left, box.top, box.width, box.height);
    svg_line(out, box.left, box.top + box.height / 2, box.left + box.width,
             box.top + box.height / 2, SVG_MUTED);
}

static void draw_errors(FILE *out, const struct pmicctl_gamma *gamma, bool has_after)
{
    const struct plot plot = {
        gamma,
        {PLOT_LEFT, ERROR_TOP, PLOT_WIDTH, ERROR_HEIGHT},
        gamma_error_axis(gamma, ZOOM * gamma->tolerance_percent, MOST_Y_STEPS),
        false};
    const int band_top = y_of(&plot, gamma->tolerance_percent);

    draw_y_axis(out, &plot, "error (% of the target)");
    draw_band(out, (struct svg_box){PLOT_LEFT, band_top, PLOT_WIDTH,
                                    y_of(&plot, -gamma->tolerance_percent) - band_top});
    draw_x_axis(out, &plot);
    svg_text(out, PLOT_LEFT + PLOT_WIDTH / 2, ERROR_TOP + ERROR_HEIGHT + 40, SVG_SMALL SVG_MIDDLE,
             "grey level");
    EACH_INNER_TAP(tap, gamma)
    {
        const double before = tap->before.error_percent;
        char label[48];

        draw_move(out, &plot, tap->level, before, tap->after.error_percent, has_after);
        snprintf(label, sizeof label, "+%s%%", numeral(gamma_millionths(round(before))).text);
        if (gamma_millionths(before) > axis_tick(&plot.axis, plot.axis.steps))
            svg_text(out, x_of(&plot, tap->level) + 10, ERROR_TOP + 16, SVG_SMALL, label);
    }
}

static void draw_key_entry(FILE *out, int place, const char *title, double exponent)
{
    const int x = PLOT_LEFT + place * KEY_PITCH;
    char text[64];

    snprintf(text, sizeof text, "%s%s%s", title, exponent > 0 ? ", fitted gamma " : "",
             exponent > 0 ? numeral(gamma_millionths(round(exponent * 100) / 100)).text : "");
    draw_mark(out, x, KEY_Y - 4, place == 2);
    svg_text(out, x + 14, KEY_Y, SVG_SMALL, text);
}

void chart_gamma_svg(FILE *out, const struct pmicctl_result *result)
{
    const struct pmicctl_gamma *gamma = result->gamma;
    const char *after_title = gamma_after_title(result);
    char target[80];

    svg_open(out, WIDTH, HEIGHT, "Luminance against grey level");
    svg_heading(out, SVG_MARGIN, result, "luminance against grey level");
    draw_luminance(out, gamma, after_title);
    draw_errors(out, gamma, after_title);
    snprintf(target, sizeof target, "target %s, within %s%%", gamma->target,
             numeral(gamma_millionths(gamma->tolerance_percent)).text);
    draw_band(out, (struct svg_box){PLOT_LEFT, KEY_Y - 10, 24, 12});
    svg_text(out, PLOT_LEFT + 32, KEY_Y, SVG_SMALL, target);
    draw_key_entry(out, 1, after_title ? "before" : "now", gamma->exponent_before);
    if (after_title)
        draw_key_entry(out, 2, after_title, gamma->exponent_after);
    svg_close(out);
}
