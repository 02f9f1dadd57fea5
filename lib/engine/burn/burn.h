/* One chip's burn, in its steps: prepare, then after confirmation store and prove. */
#ifndef ENGINE_BURN_BURN_H
#define ENGINE_BURN_BURN_H

#include "engine/session/session.h"

struct burn {
    struct job *job;
    const struct store *stores[3]; /* the commands to send, ending in NULL */
    struct image before;   /* what it held; nothing is known when it is blank or unreadable */
    struct image expected; /* what it should hold afterwards */
    struct image after;
    bool readable;     /* the memory can be read with this wiring */
    bool acknowledged; /* the bus reported each store as done */
    char id[40];       /* pairs the two records in the log */
};

/* Does all that can refuse the burn, and reports its preview. It changes no setting. */
enum pmicctl_status burn_prepare(struct pmicctl *session, struct burn *burn);
/* Sends the stores and has them proved. After a failure it puts the live settings back. */
enum pmicctl_status burn_store(struct pmicctl *session, struct burn *burn);
/* Sets the result's outcome, and fills in after where the memory can be read. */
enum pmicctl_status burn_prove(struct pmicctl *session, struct burn *burn);
/* Updates the result's writes_left from the live image. */
void burn_count_writes(struct job *job);

/* NULL when there is no log. */
const char *burn_log_path(const struct pmicctl *session);
/* Each succeeds at once when there is no log. */
enum pmicctl_status burn_log_intent(struct pmicctl *session, struct burn *burn);
enum pmicctl_status burn_log_result(struct pmicctl *session, struct burn *burn);

#endif
