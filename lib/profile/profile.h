/* A panel's profile, from YAML. */
#ifndef PROFILE_PROFILE_H
#define PROFILE_PROFILE_H

#include "base/pool.h"
#include "base/sha256.h"
#include "profile/entry.h"
#include "profile/optics.h"
#include "profile/production.h"
#include "text/document.h"

enum {
    MAX_CHIPS = 8,
};

/* A zeroed profile is valid, and empty. */
struct profile {
    struct document *document;   /* owns the text that the entries point to */
    struct pool pasted;          /* ...but for the values of pasted lists, and the recipe */
    struct catalogue *catalogue; /* owns the chips */
    const char *path;
    const char *panel;    /* NULL when not given */
    const char *revision; /* likewise */
    struct optics optics;
    struct production production;
    struct sha256 digest;
    struct entry *entries[MAX_CHIPS];
    size_t count;
};

/*
 * Reports every error, and keeps the entries that could be understood in spite of them. Release
 * the profile after a failure too.
 */
enum pmicctl_status profile_parse(const char *path, const struct text *raw,
                                  struct catalogue *catalogue, const struct diag *diag,
                                  struct profile *profile);
enum pmicctl_status profile_load(const char *path, struct catalogue *catalogue,
                                 const struct diag *diag, struct profile *profile);
void profile_release(struct profile *profile);

#endif
