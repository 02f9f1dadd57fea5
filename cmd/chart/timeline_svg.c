#include "chart/chart.h"

#include "chart/data.h"
#include "chart/svg.h"
#include "chart/timeline_words.h"
#include "chart/words.h"

#define DASHED " stroke-dasharray=\"6 4\""
#define MET "#2e7d32"
#define BROKEN "#c62828"

enum {
    WIDTH = 1120,
    PLOT_LEFT = 164,
    PLOT_WIDTH = 600,
    NOTE_LEFT = PLOT_LEFT + PLOT_WIDTH + 24,
    NAME_COLUMNS = 14,
    BASIS_COLUMNS = 46,
    MOST_STEPS = 12,

    PHASE_TITLE_HEIGHT = 28,
    LANE_HEIGHT = 48, /* with one line of basis */
    LINE_HEIGHT = 15,
    TRACE_TOP = 11,
    TRACE_HEIGHT = 26,
    AXIS_HEIGHT = 60,
    NOTICE_HEIGHT = 44,
    LEGEND_HEIGHT = 24,
    SENTENCE_HEIGHT = 20,
    SENTENCE_COLUMNS = 140,
};

static int lane_height(const struct pmicctl_ramp *ramp)
{
    const struct basis basis = ramp_basis(ramp);
    const char *rest = basis.text;
    int height = LANE_HEIGHT - LINE_HEIGHT;

    do {
        words_wrap(&rest, BASIS_COLUMNS, true);
        height += LINE_HEIGHT;
    } while (*rest);
    return height;
}

static int lanes_height(const struct phase *phase)
{
    int height = 0;

    for (const struct pmicctl_ramp *ramp = phase->first; ramp; ramp = phase_next(phase, ramp))
        height += lane_height(ramp);
    return height;
}

static int plot_height(const struct phase *phase)
{
    return phase_sentence(phase).text[0] ? NOTICE_HEIGHT
                                         : PHASE_TITLE_HEIGHT + lanes_height(phase) + AXIS_HEIGHT;
}

static int phase_height(const struct pmicctl_result *result, const struct phase *phase)
{
    int height = 0;

    for (const struct pmicctl_gap *gap = result->gaps; gap; gap = gap->next)
        height += gap->power_on == phase->power_on ? SENTENCE_HEIGHT : 0;
    return plot_height(phase) + height;
}

static int heading_height(const struct pmicctl_result *result)
{
    return SVG_HEADING_HEIGHT + (result->source && result->panel ? SENTENCE_HEIGHT : 0);
}

static int chip_height(const struct pmicctl_result *result)
{
    const struct phase on = phase_of(result, true, MOST_STEPS);
    const struct phase off = phase_of(result, false, MOST_STEPS);

    if (!result->ramps)
        return NOTICE_HEIGHT;
    return heading_height(result) + phase_height(result, &on) + phase_height(result, &off) +
           LEGEND_HEIGHT + SVG_MARGIN;
}

static void draw_trace(FILE *out, int top, const struct phase *phase,
                       const struct pmicctl_ramp *ramp)
{
    const bool known = ramp->level.kind == PMICCTL_VALUE_NUMBER;
    const bool negative = ramp->negative;
    const char *colour = negative ? SVG_ORANGE : known ? SVG_BLUE : SVG_MUTED;
    const int zero = top + TRACE_TOP + (negative ? 0 : TRACE_HEIGHT);
    const int level = top + TRACE_TOP + (negative ? TRACE_HEIGHT : 0);
    const int before = phase->power_on ? zero : level;
    const int after = phase->power_on ? level : zero;
    const int right = PLOT_LEFT + PLOT_WIDTH;
    char points[128];

    snprintf(points, sizeof(points), "%d,%d %d,%d %d,%d %d,%d", PLOT_LEFT, before,
             PLOT_LEFT + axis_position(&phase->axis, ramp_start(ramp), PLOT_WIDTH), before,
             PLOT_LEFT + axis_position(&phase->axis, ramp_end(ramp), PLOT_WIDTH), after, right,
             after);
    fprintf(out, "<polygon points=\"%d,%d %s %d,%d\" fill=\"%s\" fill-opacity=\"%s\"/>\n",
            PLOT_LEFT, zero, points, right, zero, colour, ramp->assumed ? "0.07" : "0.15");
    fprintf(out,
            "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\""
            " stroke-linejoin=\"round\"%s/>\n",
            points, colour, ramp->assumed ? DASHED : "");
}

static void draw_labels(FILE *out, int top, const struct pmicctl_ramp *ramp)
{
    const struct basis basis = ramp_basis(ramp);
    int y = top + 21;
    char times[64];

    svg_text(out, SVG_MARGIN, y, SVG_BOLD, words_clip(ramp->rail, NAME_COLUMNS, true).text);
    svg_text(out, SVG_MARGIN, y + LINE_HEIGHT + 1, SVG_SMALL,
             words_clip(ramp_level(ramp), NAME_COLUMNS, true).text);

    if (ramp->length_us > 0)
        snprintf(times, sizeof(times), "%s to %s ms", numeral(ramp_start(ramp)).text,
                 numeral(ramp_end(ramp)).text);
    else
        snprintf(times, sizeof(times), "at %s ms", numeral(ramp_start(ramp)).text);
    svg_text(out, NOTE_LEFT, y, "", times);
    for (const char *rest = basis.text; *rest;) {
        y += LINE_HEIGHT;
        svg_text(out, NOTE_LEFT, y + 1, SVG_SMALL, words_wrap(&rest, BASIS_COLUMNS, true).text);
    }
}

/* A bar over the lane for when the rail may start, and a dot where it does. */
static void draw_window(FILE *out, int top, const struct phase *phase,
                        const struct pmicctl_gap *gap)
{
    const struct window window = gap_window(gap, &phase->axis, PLOT_WIDTH);

    if (window.close >= 0)
        fprintf(out,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"6\" fill=\"" MET
                "\" fill-opacity=\"0.35\"/>\n",
                PLOT_LEFT + window.open, top + 2, window.close - window.open + 1);
    fprintf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"4\" fill=\"%s\"/>\n", PLOT_LEFT + window.start,
            top + 5, gap->met ? MET : BROKEN);
}

static void draw_plot(FILE *out, int top, const struct pmicctl_result *result,
                      const struct phase *phase)
{
    const struct svg_box plot = {PLOT_LEFT, top + PHASE_TITLE_HEIGHT, PLOT_WIDTH,
                                 lanes_height(phase)};

    svg_x_axis(out, &plot, &phase->axis, "time (ms)");
    top = plot.top;
    for (const struct pmicctl_ramp *ramp = phase->first; ramp; ramp = phase_next(phase, ramp)) {
        svg_line(out, SVG_MARGIN, top, WIDTH - SVG_MARGIN, top, SVG_GRID);
        draw_trace(out, top, phase, ramp);
        draw_labels(out, top, ramp);
        for (const struct pmicctl_gap *gap = result->gaps; gap; gap = gap->next)
            if (gap_leads_to(gap, ramp))
                draw_window(out, top, phase, gap);
        top += lane_height(ramp);
    }
}

static void draw_phase(FILE *out, int top, const struct pmicctl_result *result,
                       const struct phase *phase)
{
    const struct sentence instead = phase_sentence(phase);
    int y = top + plot_height(phase);

    svg_text(out, SVG_MARGIN, top + 18, " font-size=\"16\"" SVG_BOLD, phase->name);
    if (instead.text[0])
        svg_text(out, PLOT_LEFT, top + 18, SVG_SMALL,
                 words_clip(instead.text, SENTENCE_COLUMNS, true).text);
    else
        draw_plot(out, top, result, phase);
    for (const struct pmicctl_gap *gap = result->gaps; gap; gap = gap->next)
        if (gap->power_on == phase->power_on) {
            svg_text(out, PLOT_LEFT, y, gap->met ? " fill=\"" MET "\"" : " fill=\"" BROKEN "\"",
                     gap_sentence(gap).text);
            y += SENTENCE_HEIGHT;
        }
}

static void draw_key(FILE *out, int x, int y, const char *dashes, const char *text)
{
    fprintf(out, "<path d=\"M%d %dh26\" stroke=\"" SVG_INK "\" stroke-width=\"2\"%s/>\n", x, y - 4,
            dashes);
    svg_text(out, x + 34, y, SVG_SMALL, text);
}

static void draw_legend(FILE *out, int y, const struct pmicctl_result *result)
{
    bool assumed = false;

    for (const struct pmicctl_ramp *ramp = result->ramps; ramp; ramp = ramp->next)
        assumed = assumed || ramp->assumed;
    draw_key(out, SVG_MARGIN, y, "", "timing from the datasheet");
    if (assumed)
        draw_key(out, SVG_MARGIN + 230, y, DASHED, "assumed: the datasheet's text does not say");
    if (result->gaps)
        svg_text(
            out, SVG_MARGIN, y + SENTENCE_HEIGHT, SVG_SMALL,
            "A green bar is when the panel lets a rail start, and its dot is when the rail does.");
    svg_text(out, NOTE_LEFT, y, SVG_SMALL, "Heights are not to scale; negative rails go down.");
}

static void draw_chip(FILE *out, int top, const struct pmicctl_result *result)
{
    const struct phase on = phase_of(result, true, MOST_STEPS);
    const struct phase off = phase_of(result, false, MOST_STEPS);

    if (!result->ramps) {
        char notice[128];

        snprintf(notice, sizeof(notice), "The %s " NO_SEQUENCER ".", result->part);
        svg_text(out, SVG_MARGIN, top + 12, "", notice);
        return;
    }
    svg_heading(out, top, result, "power sequence");
    top += heading_height(result);
    if (result->source)
        svg_text(out, SVG_MARGIN, top - 28, SVG_SMALL,
                 words_clip(source_sentence(result).text, SENTENCE_COLUMNS, true).text);
    draw_phase(out, top, result, &on);
    top += phase_height(result, &on);
    draw_phase(out, top, result, &off);
    draw_legend(out, top + phase_height(result, &off) + LEGEND_HEIGHT / 2, result);
}

void chart_timeline_svg(FILE *out, const struct pmicctl_result *results)
{
    int height = SVG_MARGIN;
    int top = SVG_MARGIN;

    for (const struct pmicctl_result *result = results; result; result = result->next)
        height += chip_height(result);
    svg_open(out, WIDTH, height, "Power sequence");
    for (const struct pmicctl_result *result = results; result; result = result->next) {
        draw_chip(out, top, result);
        top += chip_height(result);
    }
    svg_close(out);
}
