/* Moving a bank of gamma references: in order at every moment, in its limits, with a way back. */
#ifndef ENGINE_CALIBRATE_GAMMA_LADDER_H
#define ENGINE_CALIBRATE_GAMMA_LADDER_H

#include "engine/calibrate/move.h"
#include "search/gamma_search.h"

struct ladder {
    struct pmicctl *session;
    struct job *job;
    const char *list;
    const struct setting *first; /* the others follow it in the chip's table */
    size_t pair_count;
    bool normally_white; /* the outer pair is black */
    int polarity;        /* 1 when the first reference is the highest, and otherwise -1 */
};

/* All of the list but its two end pairs. */
struct setting_set ladder_inner_settings(const struct chip *chip, const char *list);

/* Reads the chip, and refuses references that drive nothing. It changes nothing. */
enum pmicctl_status ladder_start(struct ladder *ladder, struct pmicctl *session, struct job *job,
                                 const char *list);
/* Refuses a ladder that cannot be moved safely, and otherwise says how far it can. */
enum pmicctl_status ladder_find_room(struct ladder *ladder, struct room *room);

/* side is 0 for the pair's reference with the lower number, or 1. */
const struct setting *ladder_reference(const struct ladder *ladder, size_t tap, size_t side);
struct drives ladder_drives(const struct ladder *ladder, const struct image *image);
/* The chip as it was found, but with these drives. */
struct state ladder_state(const struct ladder *ladder, const struct drives *drives);

enum pmicctl_status ladder_move(struct ladder *ladder, const struct drives *drives);

#endif
