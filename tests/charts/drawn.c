#include "drawn.h"

#include <stdlib.h>

const char *drawn(chart *draw, const struct pmicctl_result *results)
{
    static char text[1 << 16];
    FILE *out = fmemopen(text, sizeof(text), "w");

    cr_assert(out);
    text[0] = '\0';
    draw(out, results);
    cr_assert_eq(fclose(out), 0);
    return text;
}

static const char *line_start(const char *text, const char *part)
{
    assert_contains(text, part);
    const char *start = strstr(text, part);
    while (start > text && start[-1] != '\n')
        start--;
    return start;
}

const char *line_with(const char *text, const char *part)
{
    static char line[1024];
    const char *start = line_start(text, part);

    snprintf(line, sizeof(line), "%.*s", (int)strcspn(start, "\n"), start);
    return line;
}

int column_of(const char *text, const char *part)
{
    const char *line = line_start(text, part);

    return (int)(strstr(line, part) - line);
}

int count_of(const char *text, const char *part)
{
    int count = 0;

    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part))
        count++;
    return count;
}

int widest_line(const char *text)
{
    int widest = 0;

    for (int width = 0; *text; text++) {
        width = *text == '\n' ? 0 : width + ((*text & 0xc0) != 0x80);
        if (width > widest)
            widest = width;
    }
    return widest;
}

int number_after(const char *text, const char *part, int nth)
{
    for (int i = 0; i <= nth; i++) {
        assert_contains(text, part);
        text = strstr(text, part) + strlen(part);
    }
    return (int)strtol(text, NULL, 10);
}

int x_of_label(const char *svg, const char *label)
{
    char element[64];

    snprintf(element, sizeof(element), ">%s</text>", label);
    return number_after(line_with(svg, element), " x=\"", 0);
}
