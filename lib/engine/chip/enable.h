/* The rig's enable pin, which all the chips of a board share. */
#ifndef ENGINE_CHIP_ENABLE_H
#define ENGINE_CHIP_ENABLE_H

#include "engine/session/selection.h"

/* Moves the pin, and waits for the slowest chip. */
enum pmicctl_status enable_set(struct pmicctl *session, const struct whole_board *board, bool on);
/* Remembers a chip's live registers before the pin falls. One that is silent has none to lose. */
enum pmicctl_status enable_keep(struct pmicctl *session, struct job *job);
/* Gives a chip what it held at enable_keep(), if that found anything. */
enum pmicctl_status enable_give_back(struct pmicctl *session, struct job *job);

/*
 * Gives a chip its live registers again after it may have loaded its memory over them, and says so
 * if it is seen to have. expected is what it would hold otherwise; cause reads like "restarting".
 */
enum pmicctl_status undo_load(struct pmicctl *session, struct job *job, const struct image *live,
                              const struct image *expected, const char *cause);

#endif
