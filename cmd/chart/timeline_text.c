#include "chart/chart.h"

#include <string.h>

#include "chart/data.h"
#include "chart/ruler.h"
#include "chart/timeline_words.h"
#include "chart/words.h"

enum {
    GAP = 2,
    WIDEST_NAME = 14,
    WIDEST_LEVEL = 10,
    MOST_STEPS = 8,
};

/* Column widths, shared by a chip's two phases so that they line up. */
struct layout {
    int name;
    int level;
    int time;
    int indent; /* what comes before the plot */
    int plot;
};

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static struct words name_of(const struct pmicctl_ramp *ramp)
{
    return words_clip(ramp->rail, WIDEST_NAME, false);
}

static struct words level_of(const struct pmicctl_ramp *ramp)
{
    return words_clip(ramp_level(ramp), WIDEST_LEVEL, false);
}

static struct layout lay_out(const struct pmicctl_result *result)
{
    struct layout layout = {.time = (int)strlen("start")};

    for (const struct pmicctl_ramp *ramp = result->ramps; ramp; ramp = ramp->next) {
        layout.name = larger(layout.name, name_of(ramp).columns);
        layout.level = larger(layout.level, level_of(ramp).columns);
        layout.time = larger(layout.time, (int)strlen(numeral(ramp_start(ramp)).text));
        layout.time = larger(layout.time, (int)strlen(numeral(ramp_end(ramp)).text));
    }
    if (layout.level > 0)
        layout.level += GAP;
    layout.time += GAP;
    layout.indent = GAP + layout.name + layout.level + GAP;
    layout.plot = TERMINAL_COLUMNS - layout.indent - 2 * layout.time;
    return layout;
}

/* A row shows how far a rail is from 0 V, whatever its sign. end is the first settled column. */
static const char *cell(bool power_on, int column, int start, int end)
{
    static const char *const heights[] = {"▁", "▂", "▃", "▄", "▅"};
    const int count = sizeof(heights) / sizeof(heights[0]);

    if (column < start || column >= end)
        return (column >= end) == power_on ? glyph("▆", "#") : glyph("·", ".");

    const int done = (2 * (column - start) + 1) * count / (2 * (end - start));
    return power_on ? glyph(heights[done], "<") : glyph(heights[count - 1 - done], ">");
}

static void print_row(FILE *out, const struct layout *layout, const struct phase *phase,
                      const struct pmicctl_ramp *ramp)
{
    const int length = terminal_ruler_length(&phase->axis, layout->plot - 1);
    const int start = axis_position(&phase->axis, ramp_start(ramp), length);
    int end = axis_position(&phase->axis, ramp_end(ramp), length);

    /* However short a ramp is beside the others, it must not look like a step. */
    if (ramp->length_us > 0 && end == start)
        end++;

    fprintf(out, "%*s%-*s%*s%*s", GAP, "", layout->name, name_of(ramp).text, layout->level,
            level_of(ramp).text, GAP, "");
    for (int column = 0; column <= length; column++)
        fputs(cell(phase->power_on, column, start, end), out);
    fprintf(out, "%*s%*s\n", layout->plot - 1 - length + layout->time,
            numeral(ramp_start(ramp)).text, layout->time, numeral(ramp_end(ramp)).text);
}

static void print_basis(FILE *out, const struct layout *layout, const struct pmicctl_ramp *ramp)
{
    const struct basis basis = ramp_basis(ramp);
    const int room = TERMINAL_COLUMNS - layout->name - 2 * GAP;
    struct words name = name_of(ramp);

    for (const char *rest = basis.text; *rest; name.text[0] = '\0')
        fprintf(out, "%*s%-*s%s\n", GAP, "", layout->name + GAP, name.text,
                words_wrap(&rest, room, terminal_is_utf8()).text);
}

static void print_wrapped(FILE *out, int indent, const char *text)
{
    while (*text)
        fprintf(out, "%*s%s\n", indent, "",
                words_wrap(&text, TERMINAL_COLUMNS - indent, terminal_is_utf8()).text);
}

/* When the later rail may start, and a mark where it does. */
static void print_window(FILE *out, const struct layout *layout, const struct phase *phase,
                         const struct pmicctl_gap *gap)
{
    const int length = terminal_ruler_length(&phase->axis, layout->plot - 1);
    const struct window window = gap_window(gap, &phase->axis, length);
    const int last = larger(window.close, window.start);
    char name[64];

    snprintf(name, sizeof name, "after %s", gap->first);
    fprintf(out, "%*s%-*s", 2 * GAP, "", layout->indent - 2 * GAP,
            words_clip(name, layout->indent - 2 * GAP - 1, false).text);
    for (int column = 0; column <= last; column++)
        fputs(column == window.start                            ? (gap->met ? "^" : "X")
              : column >= window.open && column <= window.close ? glyph("─", "-")
                                                                : " ",
              out);
    fputc('\n', out);
}

static void print_plot(FILE *out, const struct pmicctl_result *result, const struct phase *phase)
{
    const struct layout layout = lay_out(result);

    fprintf(out, "\n%s%-*s%*s%*s\n", phase->name,
            layout.indent + layout.plot - (int)strlen(phase->name), " (ms)", layout.time, "start",
            layout.time, "end");
    for (const struct pmicctl_ramp *ramp = phase->first; ramp; ramp = phase_next(phase, ramp)) {
        print_row(out, &layout, phase, ramp);
        for (const struct pmicctl_gap *gap = result->gaps; gap; gap = gap->next)
            if (gap_leads_to(gap, ramp))
                print_window(out, &layout, phase, gap);
    }
    terminal_ruler(out, &phase->axis, layout.indent,
                   terminal_ruler_length(&phase->axis, layout.plot - 1), "ms");
    for (const struct pmicctl_ramp *ramp = phase->first; ramp; ramp = phase_next(phase, ramp))
        print_basis(out, &layout, ramp);
}

static void print_phase(FILE *out, const struct pmicctl_result *result, bool power_on)
{
    const struct phase phase = phase_of(result, power_on, MOST_STEPS);
    const struct sentence instead = phase_sentence(&phase);
    const char *heading = "  The panel's limits\n";
    char line[sizeof instead.text + 16];

    if (instead.text[0]) {
        snprintf(line, sizeof line, "%s: %s.", phase.name, instead.text);
        fputc('\n', out);
        print_wrapped(out, 0, line);
    } else {
        print_plot(out, result, &phase);
    }
    for (const struct pmicctl_gap *gap = result->gaps; gap; gap = gap->next)
        if (gap->power_on == power_on) {
            fputs(heading, out);
            heading = "";
            print_wrapped(out, 2 * GAP, gap_sentence(gap).text);
        }
}

void chart_timeline_text(FILE *out, const struct pmicctl_result *results)
{
    for (const struct pmicctl_result *result = results; result; result = result->next) {
        if (result != results)
            fputc('\n', out);
        if (!result->ramps) {
            fprintf(out, "The %s " NO_SEQUENCER ".\n", result->part);
            continue;
        }
        terminal_heading(out, result, "power sequence");
        print_wrapped(out, 0, source_sentence(result).text);
        print_phase(out, result, true);
        print_phase(out, result, false);
    }
}
