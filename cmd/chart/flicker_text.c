#include "chart/chart.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "chart/data.h"
#include "chart/ruler.h"

enum {
    INDENT = 8, /* the labels of the flicker axis, and its line */
    MOST_ROWS = 16,
    MOST_COLUMNS = 64,
    GRID_COLUMNS = MOST_COLUMNS + 4, /* a number may stand right of the last column */
    MOST_X_STEPS = 10,
    MOST_Y_STEPS = 7,
};

/* What a cell holds, when not a digit. These are also the ASCII glyphs. */
enum {
    EMPTY = ' ',
    TRACE = '.',
    READING = 'o',
    BEST = '*',
};

/* Row 0 is the bottom one, and the top one is spare for numbers. */
struct grid {
    char cells[MOST_ROWS + 2][GRID_COLUMNS];
    int width;
    int height;
};

struct cell {
    int column;
    int row;
};

static struct cell cell_of(const struct grid *grid, const struct curve *curve, int64_t x, int64_t y)
{
    return (struct cell){axis_position(&curve->x_axis, x, grid->width),
                         axis_position(&curve->y_axis, y, grid->height)};
}

static struct cell point_cell(const struct grid *grid, const struct curve *curve, int index)
{
    return cell_of(grid, curve, curve->points[index].x, curve->points[index].y);
}

static void draw_trace(struct grid *grid, const struct curve *curve, int index)
{
    const struct curve_point *from = &curve->points[index - 1];
    const struct curve_point *to = &curve->points[index];
    const struct cell first = point_cell(grid, curve, index - 1);
    const struct cell last = point_cell(grid, curve, index);
    const int across = last.column - first.column;
    const int up = abs(last.row - first.row);
    /* One dot a row gives a straight line; a level stretch needs more to read as one. */
    const int dots = up * 6 > across ? up : across / 2;

    for (int i = 1; i < dots; i++) {
        const struct cell at = cell_of(grid, curve, from->x + (to->x - from->x) * i / dots,
                                       from->y + (to->y - from->y) * i / dots);

        grid->cells[at.row][at.column] = TRACE;
    }
}

/* A number needs a clear cell on either side, or it would be read with its neighbour's. */
static bool has_room(const struct grid *grid, struct cell at, int length, struct cell owner)
{
    if (at.row < 0 || at.column < 0)
        return false;
    for (int column = at.column > 0 ? at.column - 1 : 0; column <= at.column + length; column++) {
        const char cell = grid->cells[at.row][column];

        /* Above or below the best reading, it would be taken for that one's. */
        if ((at.row <= MOST_ROWS && grid->cells[at.row + 1][column] == BEST) ||
            (at.row > 0 && grid->cells[at.row - 1][column] == BEST))
            return false;
        if (cell != EMPTY && cell != TRACE && (column != owner.column || at.row != owner.row))
            return false;
    }
    return true;
}

static void draw_number(struct grid *grid, struct cell owner, int number)
{
    char digits[12];
    const int length = snprintf(digits, sizeof(digits), "%d", number);
    const struct cell choices[] = {
        {owner.column, owner.row + 1},
        {owner.column + 1, owner.row},
        {owner.column - length, owner.row},
        {owner.column, owner.row - 1},
    };

    for (size_t i = 0; i < sizeof(choices) / sizeof(choices[0]); i++) {
        if (has_room(grid, choices[i], length, owner)) {
            memcpy(&grid->cells[choices[i].row][choices[i].column], digits, (size_t)length);
            return;
        }
    }
}

static void draw(struct grid *grid, const struct curve *curve)
{
    bool shown[CURVE_MAX_POINTS];

    memset(grid->cells, EMPTY, sizeof(grid->cells));
    for (int i = 1; i < curve->count; i++)
        draw_trace(grid, curve, i);
    for (int i = 0; i < curve->count; i++) {
        const struct cell at = point_cell(grid, curve, i);
        char *cell = &grid->cells[at.row][at.column];

        shown[i] = *cell == EMPTY || *cell == TRACE;
        if (curve->points[i].best)
            *cell = BEST;
        else if (shown[i])
            *cell = READING;
    }
    /* The best reading's number is in the key. */
    for (int i = 0; i < curve->count; i++) {
        const struct cell at = point_cell(grid, curve, i);

        if (shown[i] && grid->cells[at.row][at.column] == READING)
            draw_number(grid, at, curve->points[i].number);
    }
}

static void print_cell(FILE *out, char cell)
{
    static const char *const shapes[UCHAR_MAX + 1] = {[TRACE] = "·", [READING] = "○", [BEST] = "●"};
    const char *utf8 = shapes[(unsigned char)cell];
    const char ascii[] = {cell, '\0'};

    fputs(glyph(utf8 ? utf8 : ascii, ascii), out);
}

static void print_row(FILE *out, const struct grid *grid, const struct axis *axis, int row)
{
    const int pitch = grid->height / axis->steps;
    const bool tick = row % pitch == 0;
    int length = GRID_COLUMNS;

    while (length > 0 && grid->cells[row][length - 1] == EMPTY)
        length--;
    fprintf(out, "%*s %s", INDENT - 2, tick ? numeral(axis_tick(axis, row / pitch)).text : "",
            tick ? glyph("┤", "+") : glyph("│", "|"));
    for (int column = 0; column < length; column++)
        print_cell(out, grid->cells[row][column]);
    fputc('\n', out);
}

static void print_curve(FILE *out, const struct pmicctl_result *result)
{
    const struct curve curve = curve_of(result, MOST_X_STEPS, MOST_Y_STEPS);
    struct grid grid = {
        .width = terminal_ruler_length(&curve.x_axis, MOST_COLUMNS),
        .height = terminal_ruler_length(&curve.y_axis, MOST_ROWS),
    };

    draw(&grid, &curve);
    terminal_heading(out, result, "flicker against VCOM");
    fprintf(out, "\n%s\n", curve.y_title);
    for (int row = grid.height + 1; row >= 0; row--)
        print_row(out, &grid, &curve.y_axis, row);
    terminal_ruler(out, &curve.x_axis, INDENT, grid.width, "");
    fprintf(out, "%*s\n", INDENT + (grid.width + (int)strlen(curve.x_title)) / 2 + 1,
            curve.x_title);
    fprintf(out, "\n%*s%s readings, numbered in the order taken\n", INDENT, "", glyph("○", "o"));
    if (*curve.best_title)
        fprintf(out, "%*s%s %s\n", INDENT, "", glyph("●", "*"), curve.best_title);
}

void chart_flicker_text(FILE *out, const struct pmicctl_result *results)
{
    const char *separator = "";

    for (const struct pmicctl_result *result = results; result; result = result->next) {
        if (!result->readings)
            continue;
        fputs(separator, out);
        print_curve(out, result);
        separator = "\n";
    }
}
