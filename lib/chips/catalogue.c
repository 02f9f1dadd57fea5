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

const struct chip *const back_ends[] = {EACH_CHIP(POINT_TO) NULL};

/* An ordering suffix never starts with a digit: that would be another part's number. */
const struct chip *catalogue_find(struct catalogue *catalogue, const char *name)
{
    const struct chip *found = NULL;

    (void)catalogue;
    for (const struct chip *const *chip = back_ends; *chip; chip++) {
        const char *suffix = name_after(name, (*chip)->name);

        if (suffix && !(*suffix >= '0' && *suffix <= '9') &&
            (!found || strlen((*chip)->name) > strlen(found->name)))
            found = *chip;
    }
    return found;
}

enum pmicctl_status catalogue_open(struct catalogue *catalogue, const char *name,
                                   const struct place *place, const struct diag *diag,
                                   const struct chip **chip)
{
    struct guess guess = {.typed = name};

    *chip = catalogue_find(catalogue, name);
    if (*chip)
        return PMICCTL_OK;
    for (const struct chip *const *known = back_ends; *known; known++)
        guess_offer(&guess, (*known)->name);
    return diag_error(diag, ERROR_INVALID, place, "unknown chip \"%.80s\"%s", name,
                      guess_hint(&guess, "; 'pmicctl describe' lists the chips"));
}

const struct chip *const *catalogue_all(struct catalogue *catalogue, const struct diag *diag)
{
    (void)catalogue;
    (void)diag;
    return back_ends;
}

void catalogue_release(struct catalogue *catalogue)
{
    pool_release(&catalogue->pool);
}
