/*
 * Moving a chip about for a calibration, from the state that the job's plan started with. The order
 * of the writes is plan/order.c's, as for any change.
 */
#ifndef ENGINE_CALIBRATE_MOVE_H
#define ENGINE_CALIBRATE_MOVE_H

#include "engine/plan/order.h"
#include "engine/session/session.h"

/* Reads the whole chip, opening it if need be, and starts the job's plan from that. */
enum pmicctl_status move_start(struct pmicctl *session, struct job *job);
/* Makes a state the plan's target, and holds it to the chip's rules and the profile's limits. */
enum pmicctl_status move_check(struct job *job, const struct state *state, const struct diag *diag);
/* Goes there with every limit kept on the way, by one of the stops if need be. They may be NULL. */
enum pmicctl_status move_to(struct job *job, const struct state *goal, const struct stops *stops,
                            const struct diag *diag);
/* Puts back what move_start() found, from any state, and reports how that went. */
void move_back(struct pmicctl *session, struct job *job, const struct stops *stops);

#endif
