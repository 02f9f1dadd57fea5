/* Where the text of a chip file comes from: the program itself, a folder, or a path. */
#ifndef CHIPS_LOOKUP_H
#define CHIPS_LOOKUP_H

#include <limits.h>

#include "device/chip.h"
#include "text/text.h"

#define CHIPS_VARIABLE "PMICCTL_CHIPS"

struct builtin_file {
    const char *name;
    const char *text;
};

/* Each ends with a zeroed row. */
extern const struct chip *const back_ends[];
extern const struct builtin_file builtin_files[];

/* Either back_end, or builtin, or a file's path alone. */
struct chip_source {
    const struct chip *back_end;
    const struct builtin_file *builtin;
    char path[PATH_MAX]; /* for a built-in file, what messages call it */
    bool is_in_folder;   /* it was found by its name, so it must have that name */
};

bool chip_name_is_path(const char *name);
/* Only by its whole name. */
bool source_find_builtin(const char *name, struct chip_source *source);
/* A name or a path. A relative path starts from the folder of the file "beside", or NULL. */
bool source_find(const char *name, const char *beside, struct chip_source *source);
/* Calls visit with the path of each chip file in the folders of PMICCTL_CHIPS. */
void source_each_in_folders(void (*visit)(void *user, const char *path), void *user);

#endif
