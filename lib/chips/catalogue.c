#include "chips/catalogue.h"

#include <string.h>

/* clang-format off */
#define EACH_CHIP(row) \
    row(lp6281h_chip) \
    row(lp6299_chip) \
    row(max25222_chip) \
    row(max25222c_chip) \
    row(bm81028_chip) \
    row(rtq6749_chip) \
    row(tps65132_chip) \
    row(tps65185_chip) \
    row(tps65186_chip)
/* clang-format on */

#define DECLARE(name) extern const struct chip name;
#define POINT_TO(name) &(name),

EACH_CHIP(DECLARE)

const struct chip *const chips[] = {EACH_CHIP(POINT_TO) NULL};

/* An ordering suffix never starts with a digit: that would be another part's number. */
const struct chip *chip_find(const char *name)
{
    const struct chip *found = NULL;

    for (const struct chip *const *chip = chips; *chip; chip++) {
        const char *suffix = name_after(name, (*chip)->name);

        if (suffix && !(*suffix >= '0' && *suffix <= '9') &&
            (!found || strlen((*chip)->name) > strlen(found->name)))
            found = *chip;
    }
    return found;
}
