#include "base/inversion.h"

#include <stdio.h>
#include <string.h>

#include "base/names.h"

/* The polarity changes after so many sub-pixels and so many rows; 0 for never. */
static const struct {
    const char *name;
    uint32_t across;
    uint32_t down;
    uint32_t rows_above; /* of the first run, that lie above the panel's top */
} schemes[INVERSION_COUNT] = {
    [INVERSION_FRAME] = {"frame", 0, 0, 0},
    [INVERSION_ROW] = {"row", 0, 1, 0},
    [INVERSION_COLUMN] = {"column", 1, 0, 0},
    [INVERSION_DOT] = {"dot", 1, 1, 0},
    [INVERSION_2_DOT] = {"2-dot", 1, 2, 0},
    [INVERSION_1_2_LINE] = {"1+2-line", 1, 2, 1},
    [INVERSION_HORIZONTAL_2_DOT] = {"horizontal-2-dot", 2, 1, 0},
};

const char *inversion_name(enum inversion scheme)
{
    return schemes[scheme].name;
}

enum pmicctl_status inversion_parse(const char *text, const char *key, const struct place *place,
                                    const struct diag *diag, enum inversion *scheme)
{
    char list[128] = "";

    for (enum inversion known = 0; known < INVERSION_COUNT; known++) {
        const size_t used = strlen(list);

        if (name_equal(text, schemes[known].name)) {
            *scheme = known;
            return PMICCTL_OK;
        }
        snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "", schemes[known].name);
    }
    /* No guess is offered: the names are so alike that the nearest is often another scheme. */
    return diag_error(diag, ERROR_INVALID, place,
                      "%s: \"%.80s\" is not an inversion scheme; use one of %s", key, text, list);
}

static uint32_t changes_before(uint32_t position, uint32_t run)
{
    return run ? position / run : 0;
}

bool inversion_lights(enum inversion scheme, uint32_t sub_pixel, uint32_t y)
{
    const uint32_t changes = changes_before(sub_pixel, schemes[scheme].across) +
                             changes_before(y + schemes[scheme].rows_above, schemes[scheme].down);

    return changes % 2 == 0;
}
