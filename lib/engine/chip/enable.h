/*
 * The pins that switch a whole board. Where the rig has no enable pin, or no chip has a use for it,
 * the supply pin takes its place.
 */
#ifndef ENGINE_CHIP_ENABLE_H
#define ENGINE_CHIP_ENABLE_H

#include "engine/session/selection.h"

/* PIN_ENABLE, PIN_SUPPLY in its place, or PIN_COUNT for neither. It needs no bus. */
enum pin enable_pin(const struct pmicctl *session);
/* What that pin does to the chip. */
enum enable_role enable_role(const struct pmicctl *session, const struct job *job);
/* The pin that restarts the chip from its memory, or PIN_COUNT for none. */
enum pin enable_restart_pin(const struct pmicctl *session, const struct job *job);

/* Moves the pin and waits for the slowest chip. One that it only wakes first stops its outputs. */
enum pmicctl_status enable_set(struct pmicctl *session, const struct whole_board *board, bool on);
/* The same for a supply pin that is wired beside an enable pin. Otherwise it does nothing. */
enum pmicctl_status enable_set_supply(struct pmicctl *session, const struct whole_board *board,
                                      bool on);
/* Turns a chip's outputs setting off from any state, if it has one and answers. */
enum pmicctl_status enable_stop_outputs(struct pmicctl *session, struct job *job);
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
