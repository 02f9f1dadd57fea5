/* The "production" of a profile: the recipe that program and station follow for each unit. */
#ifndef PROFILE_PRODUCTION_H
#define PROFILE_PRODUCTION_H

#include <stdio.h>

#include "base/pool.h"
#include "text/document.h"

enum production_key {
    PRODUCTION_SERIAL,
    PRODUCTION_CALIBRATE,
    PRODUCTION_MAX_FLICKER,
    PRODUCTION_GAMMA_TOLERANCE,
    PRODUCTION_SETTLE,
    PRODUCTION_ASK,
    PRODUCTION_KEY_COUNT,
};

enum {
    MAX_ASKED = 8,
};

/* Zeroed, it says nothing. */
struct production {
    /*
     * NULL for a key that is left out. Each value has one spelling, which the option of the same
     * meaning takes too: "vcom,gamma", "200 ms". So equal recipes have equal texts.
     */
    const char *texts[PRODUCTION_KEY_COUNT];
    struct place places[PRODUCTION_KEY_COUNT];
    const char *asked[MAX_ASKED + 1]; /* the names under "ask", ending in NULL */
};

const char *production_key_name(enum production_key key);

/* The texts belong to the map's document and to the pool. */
enum pmicctl_status production_read(struct production *production, const struct node *map,
                                    struct pool *pool, const struct diag *diag);
/* With its key, so that it is read back the same; or nothing when there is nothing to say. */
void production_print(FILE *out, const struct production *production);

#endif
