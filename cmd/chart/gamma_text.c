#include "chart/gamma.h"
#include "chart/ruler.h"

enum {
    INDENT = 8,
    MOST_COLUMNS = 64,
    MOST_STEPS = 12,
    MOST_PERCENT = 1000,
};

/* Columns of one row. */
struct marks {
    int target;
    int before;
    int after; /* the same as before, when there is none */
    bool has_after;
    bool is_off_scale;
};

static const char *mark_at(const struct marks *marks, int column)
{
    if (column == marks->after && marks->has_after)
        return glyph("●", "*");
    if (column == marks->before)
        return marks->is_off_scale ? ">" : glyph("○", "o");
    if (column == marks->target)
        return glyph("│", "|");
    return (column > marks->before) != (column > marks->after) ? glyph("·", ".") : " ";
}

static void print_row(FILE *out, uint32_t level, const struct marks *marks)
{
    int last = marks->before > marks->after ? marks->before : marks->after;

    last = marks->target > last ? marks->target : last;
    fprintf(out, "%*u  ", INDENT - 2, level);
    for (int column = 0; column <= last; column++)
        fputs(mark_at(marks, column), out);
    fputc('\n', out);
}

void chart_gamma_text(FILE *out, const struct pmicctl_result *result)
{
    const struct axis axis = gamma_error_axis(result->gamma, MOST_PERCENT, MOST_STEPS);
    const int width = terminal_ruler_length(&axis, MOST_COLUMNS);
    const char *after_title = gamma_after_title(result);

    fprintf(out, "%*s  error in luminance:   %s target   %s %s", INDENT - 2, "grey",
            glyph("│", "|"), glyph("○", "o"), after_title ? "before" : "now");
    if (after_title)
        fprintf(out, "   %s %s", glyph("●", "*"), after_title);
    fputc('\n', out);
    EACH_INNER_TAP(tap, result->gamma)
    {
        const int64_t before = gamma_millionths(tap->before.error_percent);
        const struct marks marks = {
            axis_position(&axis, 0, width),
            axis_position(&axis, before, width),
            axis_position(&axis, gamma_millionths(tap->after.error_percent), width),
            after_title != NULL,
            before > axis_tick(&axis, axis.steps),
        };

        print_row(out, tap->level, &marks);
    }
    terminal_ruler(out, &axis, INDENT, width, "%");
}
