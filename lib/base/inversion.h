/* A panel's inversion scheme: which of its sub-pixels have the same polarity in a frame. */
#ifndef BASE_INVERSION_H
#define BASE_INVERSION_H

#include "base/diag.h"

enum inversion {
    INVERSION_FRAME,
    INVERSION_ROW,
    INVERSION_COLUMN,
    INVERSION_DOT,
    INVERSION_2_DOT,
    INVERSION_1_2_LINE,
    INVERSION_HORIZONTAL_2_DOT,
    INVERSION_COUNT,
};

const char *inversion_name(enum inversion scheme);
/* Reports a name that is no scheme's, after "KEY: ". place may be NULL. */
enum pmicctl_status inversion_parse(const char *text, const char *key, const struct place *place,
                                    const struct diag *diag, enum inversion *scheme);
/* Whether the scheme's flicker pattern lights a sub-pixel. Red at x is sub-pixel 3x. */
bool inversion_lights(enum inversion scheme, uint32_t sub_pixel, uint32_t y);

#endif
