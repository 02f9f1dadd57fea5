#include "catalog.h"

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct pmicctl *describe(const char *chip)
{
    struct pmicctl *session = pmicctl_new(NULL, NULL);

    if (!session || pmicctl_describe(session, chip) != PMICCTL_OK)
        errx(EXIT_FAILURE, "cannot describe %s", chip ? chip : "the chips");
    return session;
}

struct catalog *catalog_load(void)
{
    struct pmicctl *list = describe(NULL);
    struct catalog *first = NULL;
    struct catalog **end = &first;

    EACH (pmicctl_result, listed, pmicctl_results(list)) {
        struct catalog *entry = calloc(1, sizeof *entry);

        if (!entry)
            err(EXIT_FAILURE, NULL);
        entry->session = describe(listed->chip);
        entry->chip = pmicctl_results(entry->session);
        *end = entry;
        end = &entry->next;
    }
    pmicctl_free(list);
    return first;
}

void catalog_free(struct catalog *catalog)
{
    while (catalog) {
        struct catalog *next = catalog->next;

        pmicctl_free(catalog->session);
        free(catalog);
        catalog = next;
    }
}

bool chip_is_variant(const struct pmicctl_result *chip, const struct pmicctl_result *of)
{
    return chip != of && strncmp(chip->chip, of->chip, strlen(of->chip)) == 0;
}

const struct pmicctl_setting *chip_lookup(const struct pmicctl_result *chip, const char *name)
{
    EACH (pmicctl_setting, setting, chip->settings)
        if (strcmp(setting->name, name) == 0)
            return setting;
    return NULL;
}

bool setting_is_in(const struct pmicctl_setting *setting, const char *section)
{
    return strcmp(setting->section, section) == 0;
}

char *setting_facts(const struct pmicctl_setting *setting)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);

    if (!out)
        err(EXIT_FAILURE, NULL);
    fputs(*setting->range ? setting->range : "Follows other settings", out);
    if (*setting->step)
        fprintf(out, ", step %s", setting->step);
    if (*setting->value.text && !setting_is_in(setting, "status"))
        fprintf(out, "; default %s", setting->value.text);
    if (*setting->bits)
        fprintf(out, "; bits %s", setting->bits);
    if (setting->marks & PMICCTL_MARK_READ_ONLY)
        fputs("; read-only", out);
    if (setting->marks & PMICCTL_MARK_LIVE_ONLY)
        fputs("; never stored", out);
    if (fclose(out) != 0)
        err(EXIT_FAILURE, NULL);
    return text;
}
