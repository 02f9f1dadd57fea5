/* Changing the live settings of all the chips of an operation, or of none. */
#ifndef ENGINE_CHIP_CHANGE_H
#define ENGINE_CHIP_CHANGE_H

#include "engine/session/session.h"

/* A chip of which nothing is asked is not touched. */
bool change_touches(const struct job *job);
/* Opens the chips, reads what matters, and makes and judges the plans. It writes no setting. */
enum pmicctl_status change_plan(struct pmicctl *session);
/* Reports the plans and, but for a dry run, carries them out. On failure all are put back. */
enum pmicctl_status change_make(struct pmicctl *session);
/* Exports say it too. */
void change_say_what_will_not_last(struct pmicctl *session, const struct plan *plan);

#endif
