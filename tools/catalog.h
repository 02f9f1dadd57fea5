/* Every chip with its settings, for the programs that run during the build. */
#ifndef TOOLS_CATALOG_H
#define TOOLS_CATALOG_H

#include <pmicctl.h>

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares item */
#define EACH(type, item, first) for (const struct type *item = (first); item; item = item->next)

struct catalog {
    struct catalog *next;
    struct pmicctl *session; /* owns the chip */
    const struct pmicctl_result *chip;
};

/* Exits if the library fails. */
struct catalog *catalog_load(void);
void catalog_free(struct catalog *catalog);

/* Whether the chip's name is the other's with a suffix. */
bool chip_is_variant(const struct pmicctl_result *chip, const struct pmicctl_result *of);
const struct pmicctl_setting *chip_lookup(const struct pmicctl_result *chip, const char *name);
bool setting_is_in(const struct pmicctl_setting *setting, const char *section);

/* For the caller to free: "7 V to 30 V, step 1 V; default 10 V; bits 0x03[4:0]" */
char *setting_facts(const struct pmicctl_setting *setting);

#endif
