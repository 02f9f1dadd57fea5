#include "chips/chip.h"

/* clang-format off */
#define EACH_CHIP(row) \
    row(lp6281h_chip) \
    row(lp6299_chip) \
    row(max25222_chip) \
    row(max25222c_chip) \
    row(bm81028_chip) \
    row(rtq6749_chip)
/* clang-format on */

#define DECLARE(name) extern const struct chip name;
#define POINT_TO(name) &(name),

EACH_CHIP(DECLARE)

const struct chip *const chips[] = {EACH_CHIP(POINT_TO) NULL};
