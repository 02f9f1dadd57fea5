/* The chips that a session knows: back ends in C, and chip files, each read when it is used. */
#ifndef CHIPS_CATALOGUE_H
#define CHIPS_CATALOGUE_H

#include "base/diag.h"
#include "base/pool.h"
#include "chips/lookup.h"

/* A zeroed catalogue is valid. Its chips last until it is released. */
struct catalogue {
    struct loaded_file *files;
    struct pool lists; /* from catalogue_all() */
};

/*
 * Takes a name as users type it, or a chip file's path, and reports what is wrong. A relative path
 * starts from the folder of place's file. place may be NULL.
 */
enum pmicctl_status catalogue_open(struct catalogue *catalogue, const char *name,
                                   const struct place *place, const struct diag *diag,
                                   const struct chip **chip);
/* The same for a chip file that has been read already. */
enum pmicctl_status catalogue_open_text(struct catalogue *catalogue, const char *path,
                                        const struct text *raw, const struct diag *diag,
                                        const struct chip **chip);
/* Takes a name only, as a log has it. Says nothing, and returns NULL for one that is not known. */
const struct chip *catalogue_find(struct catalogue *catalogue, const char *name);
/* The chips that have a name, sorted by it and ending with NULL. A bad file is warned of, and left
 * out. */
const struct chip *const *catalogue_all(struct catalogue *catalogue, const struct diag *diag);
void catalogue_release(struct catalogue *catalogue);

#endif
