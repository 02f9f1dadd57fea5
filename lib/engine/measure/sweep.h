/* Moving each rail a few codes and back, to show that its own pin follows by the right step. */
#ifndef ENGINE_MEASURE_SWEEP_H
#define ENGINE_MEASURE_SWEEP_H

#include "engine/measure/rail_list.h"

/* Chooses where each rail goes, and lists the moves in the jobs' results. It writes nothing. */
enum pmicctl_status sweep_plan(struct pmicctl *session, struct rail_list *list);
/*
 * For a rail that has been read as found: moves it, reads it, moves it back and reads it again.
 * The chip gets its settings back whatever happens.
 */
enum pmicctl_status sweep_rail(struct pmicctl *session, struct rail *rail, int64_t tolerance,
                               int64_t settle_us);

#endif
