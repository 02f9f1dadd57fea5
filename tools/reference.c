/* Assembles the source of pmicctl-chips(7): the frame, and at its mark each chip's fragment
 * followed by the chip's tables. The depfile tells the build which fragments there were. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "catalog.h"

#define MARK "; The chips go here.\n"

struct fragments {
    const char *folder;
    FILE *depfile;
};

static void put_escaped(const char *text)
{
    for (; *text; text++) {
        if (strchr("\\*_", *text))
            putchar('\\');
        putchar(*text);
    }
}

static void put_term(const char *term, const char *aside)
{
    putchar('*');
    put_escaped(term);
    putchar('*');
    if (aside) {
        fputs(" (", stdout);
        put_escaped(aside);
        putchar(')');
    }
    putchar('\n');
}

/* After scdoc's "++", a line keeps the indentation of the one before. */
static void put_definition(const char *meaning, const char *label, const char *detail)
{
    printf("\t%c", toupper((unsigned char)*meaning));
    put_escaped(meaning + 1);
    printf(".++\n%s", label);
    put_escaped(detail);
    puts(".\n");
}

static bool is_like_in(const struct pmicctl_setting *setting, const char *facts,
                       const struct pmicctl_result *base)
{
    const struct pmicctl_setting *other = base ? chip_lookup(base, setting->name) : NULL;

    if (!other)
        return false;
    char *other_facts = setting_facts(other);
    const bool same = strcmp(facts, other_facts) == 0 && strcmp(setting->help, other->help) == 0;

    free(other_facts);
    return same;
}

/* Given a base, it leaves out what is the same there. */
static void put_settings(const struct pmicctl_result *chip, const struct pmicctl_result *base)
{
    const char *section = "";

    EACH (pmicctl_setting, setting, chip->settings) {
        char *facts = setting_facts(setting);

        if (!is_like_in(setting, facts, base)) {
            if (!setting_is_in(setting, section))
                printf("## %s %s\n\n", chip->part, setting->section);
            section = setting->section;
            put_term(setting->name, setting->alias);
            put_definition(setting->help, "", facts);
        }
        free(facts);
    }
}

static void put_faults(const struct pmicctl_result *chip)
{
    if (chip->faults)
        printf("## %s faults\n\n", chip->part);
    EACH (pmicctl_fault, fault, chip->faults) {
        put_term(fault->name, fault->rail);
        put_definition(fault->meaning, "Recovery: ", fault->recovery);
    }
}

static void add_dependency(FILE *depfile, const char *path)
{
    fputc(' ', depfile);
    for (; *path; path++)
        fprintf(depfile, *path == ' ' ? "\\%c" : "%c", *path);
}

static bool put_fragment(const struct fragments *fragments, const char *chip)
{
    char *path;
    int byte;

    if (asprintf(&path, "%s/%s.scd", fragments->folder, chip) < 0)
        err(EXIT_FAILURE, NULL);
    FILE *in = fopen(path, "r");

    if (!in && errno != ENOENT)
        err(EXIT_FAILURE, "%s", path);
    const bool found = in;

    if (found) {
        add_dependency(fragments->depfile, path);
        while ((byte = getc(in)) != EOF)
            putchar(byte);
        putchar('\n');
        fclose(in);
    }
    free(path);
    return found;
}

static const struct pmicctl_result *base_of(const struct catalog *catalog,
                                            const struct pmicctl_result *chip)
{
    char like[64];

    EACH (catalog, entry, catalog) {
        snprintf(like, sizeof like, "\nlike: %s\n", entry->chip->chip);
        if (chip->chip_file ? strstr(chip->chip_file, like) != NULL
                            : chip_is_variant(chip, entry->chip))
            return entry->chip;
    }
    return NULL;
}

static void put_chip(const struct catalog *catalog, const struct pmicctl_result *chip,
                     const struct fragments *fragments)
{
    const struct pmicctl_result *base = NULL;

    if (!put_fragment(fragments, chip->chip)) {
        base = base_of(catalog, chip);
        printf("# %s\n\n", chip->part);
        put_escaped(chip->summary);
        puts(".");
        if (base)
            printf("It answers at 0x%02x. All else that is said of the %s holds, but for "
                   "any\nsettings below.\n",
                   chip->address, base->part);
        putchar('\n');
    }
    put_settings(chip, base);
    if (!base)
        put_faults(chip);
}

static FILE *must_open(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);

    if (!file)
        err(EXIT_FAILURE, "%s", path);
    return file;
}

int main(int argc, char **argv)
{
    if (argc != 5)
        errx(EXIT_FAILURE, "usage: reference FRAME FRAGMENT_FOLDER OUTPUT DEPFILE");
    FILE *frame = must_open(argv[1], "r");
    const struct fragments fragments = {argv[2], must_open(argv[4], "w")};
    struct catalog *catalog = catalog_load();
    char line[256];

    if (!freopen(argv[3], "w", stdout))
        err(EXIT_FAILURE, "%s", argv[3]);
    fprintf(fragments.depfile, "%s:", argv[3]);
    add_dependency(fragments.depfile, fragments.folder);
    while (fgets(line, sizeof line, frame)) {
        if (strcmp(line, MARK) != 0)
            fputs(line, stdout);
        else
            EACH (catalog, entry, catalog)
                put_chip(catalog, entry->chip, &fragments);
    }
    fputc('\n', fragments.depfile);
    catalog_free(catalog);
    fclose(frame);
    if (fclose(fragments.depfile) != 0 || fclose(stdout) != 0)
        err(EXIT_FAILURE, "cannot write %s", argv[3]);
    return EXIT_SUCCESS;
}
