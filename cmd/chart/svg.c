#include "chart/svg.h"

#include <limits.h>

#include "chart/words.h"

enum {
    PANEL_COLUMNS = 64, /* of the widest letters, these fill the narrowest picture */
};

static void put_escaped(FILE *out, const char *text)
{
    static const char *const entities[UCHAR_MAX + 1] = {
        ['<'] = "&lt;",
        ['>'] = "&gt;",
        ['&'] = "&amp;",
    };
    const struct words words = words_clip(text, INT_MAX, true);

    for (const char *at = words.text; *at; at++) {
        if (entities[(unsigned char)*at])
            fputs(entities[(unsigned char)*at], out);
        else
            fputc(*at, out);
    }
}

void svg_open(FILE *out, int width, int height, const char *title)
{
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\""
            " viewBox=\"0 0 %d %d\" role=\"img\""
            " font-family=\"Helvetica, Arial, 'DejaVu Sans', sans-serif\" font-size=\"14\""
            " fill=\"" SVG_INK "\">\n<title>",
            width, height, width, height);
    put_escaped(out, title);
    fprintf(out, "</title>\n<rect width=\"%d\" height=\"%d\" fill=\"white\"/>\n", width, height);
}

void svg_close(FILE *out)
{
    fputs("</svg>\n", out);
}

void svg_text(FILE *out, int x, int y, const char *attributes, const char *text)
{
    if (!*text)
        return;
    fprintf(out, "<text x=\"%d\" y=\"%d\"%s>", x, y, attributes);
    put_escaped(out, text);
    fputs("</text>\n", out);
}

void svg_line(FILE *out, int x1, int y1, int x2, int y2, const char *colour)
{
    fprintf(out,
            "<line x1=\"%d\" y1=\"%d\" x2=\"%d\" y2=\"%d\" stroke=\"%s\""
            " shape-rendering=\"crispEdges\"/>\n",
            x1, y1, x2, y2, colour);
}

void svg_heading(FILE *out, int top, const struct pmicctl_result *result, const char *subject)
{
    char title[80];

    snprintf(title, sizeof(title), "%s %s", result->part, subject);
    svg_text(out, SVG_MARGIN, top + 20, " font-size=\"22\"" SVG_BOLD, title);
    if (result->panel)
        svg_text(out, SVG_MARGIN, top + 44, " fill=\"" SVG_MUTED "\"",
                 words_clip(result->panel, PANEL_COLUMNS, true).text);
}

void svg_x_axis(FILE *out, const struct svg_box *plot, const struct axis *axis, const char *title)
{
    const int bottom = plot->top + plot->height;

    for (int i = 0; i <= axis->steps; i++) {
        const int x = plot->left + axis_position(axis, axis_tick(axis, i), plot->width);

        svg_line(out, x, plot->top, x, bottom, SVG_GRID);
        svg_line(out, x, bottom, x, bottom + 5, SVG_MUTED);
        svg_text(out, x, bottom + 20, SVG_SMALL SVG_MIDDLE, numeral(axis_tick(axis, i)).text);
    }
    svg_line(out, plot->left, bottom, plot->left + plot->width, bottom, SVG_MUTED);
    svg_text(out, plot->left + plot->width / 2, bottom + 40, SVG_SMALL SVG_MIDDLE, title);
}

void svg_y_axis(FILE *out, const struct svg_box *plot, const struct axis *axis, const char *title)
{
    for (int i = 0; i <= axis->steps; i++) {
        const int64_t tick = axis_tick(axis, i);
        const int y = plot->top + plot->height - axis_position(axis, tick, plot->height);

        svg_line(out, plot->left, y, plot->left + plot->width, y, SVG_GRID);
        svg_text(out, plot->left - 12, y + 4, SVG_SMALL SVG_END, numeral(tick).text);
    }
    svg_text(out, SVG_MARGIN, plot->top - 24, SVG_SMALL, title);
}
