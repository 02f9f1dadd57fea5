#include "fold.h"

#include <limits.h>
#include <string.h>
#include <sys/ioctl.h>

enum {
    HANGING_INDENT = 2,
};

int fold_width(FILE *out)
{
    struct winsize size;

    return ioctl(fileno(out), TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : INT_MAX;
}

/* A colour code, the line's end and the later bytes of a UTF-8 character take no room. */
static int columns_of(const char *text, size_t length)
{
    int columns = 0;

    for (size_t i = 0; i < length; i++)
        if (text[i] == '\033')
            i += strcspn(text + i, "m");
        else
            columns += (text[i] & 0xc0) != 0x80 && text[i] != '\n';
    return columns;
}

void fold_print(FILE *out, int width, const char *text)
{
    const int indent = (int)strspn(text, " ") + HANGING_INDENT;
    int column = 0;

    while (*text) {
        const size_t gap = strspn(text, " ");
        const size_t length = gap + strcspn(text + gap, " ");

        if (column > indent && columns_of(text, length) > width - column) {
            column = fprintf(out, "\n%*s", indent, "") - 1;
            text += gap;
            continue;
        }
        fwrite(text, 1, length, out);
        column += columns_of(text, length);
        text += length;
    }
}
