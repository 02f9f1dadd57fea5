#include "import/cells.h"

#include <stdlib.h>

void cells_release(struct cells *cells)
{
    free(cells->items);
    free(cells->bytes);
}

size_t cells_row_width(const struct cells *cells, size_t first)
{
    size_t end = first + 1;

    while (end < cells->count && !cells->items[end].starts_row)
        end++;
    return end - first;
}

size_t cells_common_width(const struct cells *cells)
{
    const size_t width = cells_row_width(cells, 0);

    for (size_t i = 0; i + width < cells->count; i += width)
        if (cells_row_width(cells, i) != width)
            return 0;
    return width < cells->count ? width : 0;
}

enum pmicctl_status cells_check_base(const struct source *source, size_t first, size_t stride)
{
    const struct cells *cells = source->cells;
    const char *two_digits = NULL;
    bool anywhere[SPELLED_UNREAD + 1] = {false};
    bool in_column[SPELLED_UNREAD + 1] = {false};

    for (size_t i = 0; i < cells->count; i++) {
        const struct cell *cell = &cells->items[i];

        anywhere[cell->spelling] = true;
        if (i % stride != first)
            continue;
        in_column[cell->spelling] = true;
        if (!two_digits && cell->spelling == SPELLED_DIGITS && cells->bytes[i] >= 0x10)
            two_digits = cell->at;
    }
    if (two_digits &&
        (in_column[SPELLED_MARKED] ||
         (!in_column[SPELLED_LETTER] && (anywhere[SPELLED_MARKED] || anywhere[SPELLED_DIGIT]))))
        return source_refuse(source, two_digits,
                             "\"%.*s\" may be hex or decimal, going by the numbers around it; "
                             "write every byte with 0x, or every byte as two hex digits",
                             (int)strspn(two_digits, "0123456789"), two_digits);
    return PMICCTL_OK;
}
