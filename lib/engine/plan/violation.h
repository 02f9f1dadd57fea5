/* Judging what a chip would hold without having been asked to: its stored settings. */
#ifndef ENGINE_PLAN_VIOLATION_H
#define ENGINE_PLAN_VIOLATION_H

#include "device/state.h"
#include "profile/entry.h"

/* The image with the loaded one's known registers laid over it. */
struct image image_after_load(const struct image *live, const struct image *loaded);
/* Whether anything in the image breaks a rule or one of the entry's limits, and the first that
 * does. */
bool violation_find(const struct entry *entry, const struct image *image,
                    struct message *violation);
/* The same for a unit that starts from its memory, when a rail's absolute rating is its limit. */
bool violation_find_at_start(const struct entry *entry, const struct image *image,
                             struct message *violation);

#endif
