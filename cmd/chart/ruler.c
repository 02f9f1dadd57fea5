#include "chart/ruler.h"

#include <string.h>

#include "chart/words.h"

const char *glyph(const char *utf8, const char *ascii)
{
    return terminal_is_utf8() ? utf8 : ascii;
}

void terminal_heading(FILE *out, const struct pmicctl_result *result, const char *subject)
{
    const int used = fprintf(out, "%s %s", result->part, subject);

    if (result->panel && *result->panel)
        fprintf(out, ": %s",
                words_clip(result->panel, TERMINAL_COLUMNS - used - 2, terminal_is_utf8()).text);
    fputc('\n', out);
}

int terminal_ruler_length(const struct axis *axis, int room)
{
    return room - room % axis->steps;
}

void terminal_ruler(FILE *out, const struct axis *axis, int indent, int length, const char *unit)
{
    const int pitch = length / axis->steps;
    int column = 0;

    fprintf(out, "%*s", indent, "");
    for (int i = 0; i <= length; i++)
        fputs(i % pitch == 0 ? glyph("┬", "+") : glyph("─", "-"), out);
    fputc('\n', out);

    for (int i = 0; i <= axis->steps; i++) {
        const struct numeral label = numeral(axis_tick(axis, i));
        const int gap = indent + i * pitch - ((int)strlen(label.text) - 1) / 2 - column;

        if (gap > 0)
            column += fprintf(out, "%*s%s", gap, "", label.text);
    }
    fprintf(out, "%s%s\n", *unit ? " " : "", unit);
}
