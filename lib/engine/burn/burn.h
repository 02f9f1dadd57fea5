/* One chip's burn, in its steps: prepare, then after confirmation store and prove. */
#ifndef ENGINE_BURN_BURN_H
#define ENGINE_BURN_BURN_H

#include "engine/session/log_records.h"

struct burn {
    struct job *job;
    const struct store *stores[3]; /* the commands to send, ending in NULL */
    struct image before;   /* what it held; nothing is known when it is blank or unreadable */
    struct image expected; /* what it should hold afterwards */
    struct image after;
    bool readable;       /* the memory can be read with this wiring */
    bool is_blank;       /* ...and was, and held nothing */
    bool acknowledged;   /* the bus reported each store as done */
    struct record_id id; /* pairs the two records in the log */
};

/* One for each job whose chip has a memory. It ends with one that has no job. */
struct burns {
    struct burn items[MAX_CHIPS + 1];
};

/* NOLINTBEGIN(bugprone-macro-parentheses): name is declared here, and a declarator takes none */
#define EACH_BURN(name, burns) for (struct burn *name = (burns)->items; name->job; name++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Plans and prepares the burn of what the jobs ask, on a bus that is connected. */
enum pmicctl_status burns_prepare(struct pmicctl *session, struct burns *burns);
/* Whether any memory differs from what it should hold. */
bool burns_are_needed(struct burns *burns);
/* Asks for confirmation, and then stores, proves and logs each. */
enum pmicctl_status burns_carry_out(struct pmicctl *session, struct burns *burns);
/* Of the job's plan, when it moves a setting or list, such as "vcom", that may be a trim. */
void burn_warn_of_lost_trim(struct pmicctl *session, const struct job *job, const char *trim);

/* Does all that can refuse the burn, and reports its preview. It changes no setting. */
enum pmicctl_status burn_prepare(struct pmicctl *session, struct burn *burn);
/* Sends the stores and has them proved. After a failure it puts the live settings back. */
enum pmicctl_status burn_store(struct pmicctl *session, struct burn *burn);
/* Sets the result's outcome, and fills in after where the memory can be read. */
enum pmicctl_status burn_prove(struct pmicctl *session, struct burn *burn);
/* Updates the result's writes_left from the live image. */
void burn_count_writes(struct job *job);

/* Each succeeds at once when there is no log. */
enum pmicctl_status burn_log_intent(struct pmicctl *session, struct burn *burn);
enum pmicctl_status burn_log_result(struct pmicctl *session, struct burn *burn);

#endif
