#include "chips/lookup.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SUFFIX ".yaml"

#define EACH_BACK_END(DO)                                                                          \
    DO(bm81028_chip)                                                                               \
    DO(lp6281h_chip)                                                                               \
    DO(lp6299_chip)                                                                                \
    DO(max25222_chip)                                                                              \
    DO(max25222c_chip)                                                                             \
    DO(rtq6749_chip)                                                                               \
    DO(tps65185_chip)                                                                              \
    DO(tps65186_chip)

#define DECLARE(name) extern const struct chip name;
#define POINT_TO(name) &(name),

EACH_BACK_END(DECLARE)

const struct chip *const back_ends[] = {EACH_BACK_END(POINT_TO) NULL};

const struct builtin_file builtin_files[] = {
#include "chips/builtin_files.h"
    {NULL, NULL},
};

static bool has_suffix(const char *name, const char *suffix)
{
    const char *dot = strrchr(name, '.');

    return dot && name_equal(dot, suffix);
}

bool chip_name_is_path(const char *name)
{
    return strchr(name, '/') || has_suffix(name, SUFFIX) || has_suffix(name, ".yml");
}

/* The length of a known name that the typed one has, alone or before an ordering suffix; or 0. */
static size_t matched_length(const char *typed, const char *known, bool allows_suffix)
{
    const char *suffix = name_after(typed, known);

    /* An ordering suffix never starts with a digit: that would be another part's number. */
    if (!suffix || (*suffix && !allows_suffix) || (*suffix >= '0' && *suffix <= '9'))
        return 0;
    return strlen(known);
}

static bool find_builtin(const char *name, bool allows_suffix, struct chip_source *source)
{
    size_t longest = 0;

    for (const struct chip *const *chip = back_ends; *chip; chip++)
        if (matched_length(name, (*chip)->name, allows_suffix) > longest) {
            longest = strlen((*chip)->name);
            *source = (struct chip_source){.back_end = *chip};
        }
    for (const struct builtin_file *file = builtin_files; file->name; file++)
        if (matched_length(name, file->name, allows_suffix) > longest) {
            longest = strlen(file->name);
            *source = (struct chip_source){.builtin = file};
            snprintf(source->path, sizeof source->path, "built-in %s" SUFFIX, file->name);
        }
    return longest > 0;
}

bool source_find_builtin(const char *name, struct chip_source *source)
{
    return find_builtin(name, false, source);
}

static int is_chip_file(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && has_suffix(entry->d_name, SUFFIX);
}

static void each_in_folder(const char *folder, void (*visit)(void *user, const char *path),
                           void *user)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_chip_file, alphasort);

    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];

        if (snprintf(path, sizeof path, "%s/%s", folder, entries[i]->d_name) < PATH_MAX)
            visit(user, path);
        free(entries[i]);
    }
    free(entries);
}

void source_each_in_folders(void (*visit)(void *user, const char *path), void *user)
{
    for (const char *rest = secure_getenv(CHIPS_VARIABLE); rest && *rest;) {
        const size_t length = strcspn(rest, ":");
        char folder[PATH_MAX];

        snprintf(folder, sizeof folder, "%.*s", (int)length, rest);
        each_in_folder(folder, visit, user);
        rest += length + (rest[length] == ':');
    }
}

struct search {
    const char *name;
    struct chip_source *source;
};

static void take_if_named(void *user, const char *path)
{
    const struct search *search = user;
    const char *rest = name_after(strrchr(path, '/') + 1, search->name);

    if (search->source->is_in_folder || !rest || !name_equal(rest, SUFFIX))
        return;
    search->source->is_in_folder = true;
    snprintf(search->source->path, sizeof search->source->path, "%s", path);
}

/* A user's file goes before a built-in chip whose name only starts the same. */
bool source_find(const char *name, const char *beside, struct chip_source *source)
{
    const char *slash = beside && name[0] != '/' ? strrchr(beside, '/') : NULL;

    *source = (struct chip_source){0};
    if (chip_name_is_path(name))
        return snprintf(source->path, sizeof source->path, "%.*s%s",
                        slash ? (int)(slash + 1 - beside) : 0, slash ? beside : "",
                        name) < PATH_MAX;
    if (find_builtin(name, false, source))
        return true;
    source_each_in_folders(take_if_named, &(struct search){name, source});
    return source->is_in_folder || find_builtin(name, true, source);
}
