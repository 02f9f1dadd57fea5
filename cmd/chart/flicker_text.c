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
    CANVAS_COLUMNS = MOST_COLUMNS + 4, /* a number may stand right of the last column */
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
struct canvas {
    char cells[MOST_ROWS + 2][CANVAS_COLUMNS];
    int width;
    int height;
};

struct spot {
    int column;
    int row;
};

static struct spot spot_of(const struct canvas *canvas, const struct curve *curve, int64_t x,
                           int64_t y)
{
    return (struct spot){axis_position(&curve->x_axis, x, canvas->width),
                         axis_position(&curve->y_axis, y, canvas->height)};
}

static struct spot point_spot(const struct canvas *canvas, const struct curve *curve, int index)
{
    return spot_of(canvas, curve, curve->points[index].x, curve->points[index].y);
}

static void draw_trace(struct canvas *canvas, const struct curve *curve, int index)
{
    const struct curve_point *from = &curve->points[index - 1];
    const struct curve_point *to = &curve->points[index];
    const struct spot first = point_spot(canvas, curve, index - 1);
    const struct spot last = point_spot(canvas, curve, index);
    const int across = last.column - first.column;
    const int up = abs(last.row - first.row);
    /* One dot a row gives a straight line; a level stretch needs more to read as one. */
    const int dots = up * 6 > across ? up : across / 2;

    for (int i = 1; i < dots; i++) {
        const struct spot spot = spot_of(canvas, curve, from->x + (to->x - from->x) * i / dots,
                                         from->y + (to->y - from->y) * i / dots);

        canvas->cells[spot.row][spot.column] = TRACE;
    }
}

/* A number needs a clear cell on either side, or it would be read with its neighbour's. */
static bool has_room(const struct canvas *canvas, struct spot spot, int length, struct spot owner)
{
    if (spot.row < 0 || spot.column < 0)
        return false;
    for (int column = spot.column > 0 ? spot.column - 1 : 0; column <= spot.column + length;
         column++) {
        const char cell = canvas->cells[spot.row][column];

        if (cell != EMPTY && cell != TRACE && (column != owner.column || spot.row != owner.row))
            return false;
    }
    return true;
}

static void draw_number(struct canvas *canvas, struct spot owner, int number)
{
    char digits[12];
    const int length = snprintf(digits, sizeof(digits), "%d", number);
    const struct spot choices[] = {
        {owner.column, owner.row + 1},
        {owner.column + 1, owner.row},
        {owner.column - length, owner.row},
        {owner.column, owner.row - 1},
    };

    for (size_t i = 0; i < sizeof(choices) / sizeof(choices[0]); i++) {
        if (has_room(canvas, choices[i], length, owner)) {
            memcpy(&canvas->cells[choices[i].row][choices[i].column], digits, (size_t)length);
            return;
        }
    }
}

static void draw(struct canvas *canvas, const struct curve *curve)
{
    bool shown[CURVE_MAX_POINTS];

    memset(canvas->cells, EMPTY, sizeof(canvas->cells));
    for (int i = 1; i < curve->count; i++)
        draw_trace(canvas, curve, i);
    for (int i = 0; i < curve->count; i++) {
        const struct spot spot = point_spot(canvas, curve, i);
        char *cell = &canvas->cells[spot.row][spot.column];

        shown[i] = *cell == EMPTY || *cell == TRACE;
        if (curve->points[i].best)
            *cell = BEST;
        else if (shown[i])
            *cell = READING;
    }
    /* The best reading's number is in the key. */
    for (int i = 0; i < curve->count; i++) {
        const struct spot spot = point_spot(canvas, curve, i);

        if (shown[i] && canvas->cells[spot.row][spot.column] == READING)
            draw_number(canvas, spot, curve->points[i].number);
    }
}

static void print_cell(FILE *out, char cell)
{
    static const char *const shapes[UCHAR_MAX + 1] = {[TRACE] = "·", [READING] = "○", [BEST] = "●"};
    const char *utf8 = shapes[(unsigned char)cell];
    const char ascii[] = {cell, '\0'};

    fputs(glyph(utf8 ? utf8 : ascii, ascii), out);
}

static void print_row(FILE *out, const struct canvas *canvas, const struct axis *axis, int row)
{
    const int pitch = canvas->height / axis->steps;
    const bool tick = row % pitch == 0;
    int length = CANVAS_COLUMNS;

    while (length > 0 && canvas->cells[row][length - 1] == EMPTY)
        length--;
    fprintf(out, "%*s %s", INDENT - 2, tick ? numeral(axis_tick(axis, row / pitch)).text : "",
            tick ? glyph("┤", "+") : glyph("│", "|"));
    for (int column = 0; column < length; column++)
        print_cell(out, canvas->cells[row][column]);
    fputc('\n', out);
}

static void print_curve(FILE *out, const struct pmicctl_result *result)
{
    const struct curve curve = curve_of(result, MOST_X_STEPS, MOST_Y_STEPS);
    struct canvas canvas = {
        .width = terminal_ruler_length(&curve.x_axis, MOST_COLUMNS),
        .height = terminal_ruler_length(&curve.y_axis, MOST_ROWS),
    };

    draw(&canvas, &curve);
    terminal_heading(out, result, "flicker against VCOM");
    fprintf(out, "\n%s\n", curve.y_title);
    for (int row = canvas.height + 1; row >= 0; row--)
        print_row(out, &canvas, &curve.y_axis, row);
    terminal_ruler(out, &curve.x_axis, INDENT, canvas.width, "");
    fprintf(out, "%*s\n", INDENT + (canvas.width + (int)strlen(curve.x_title)) / 2 + 1,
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
