/* Which chips an operation is about, from its profile and the session's options. */
#ifndef ENGINE_SESSION_SELECTION_H
#define ENGINE_SESSION_SELECTION_H

#include "engine/session/session.h"

/* Adds a job with a copy of the entry; NULL when memory runs out. */
struct job *selection_add(struct pmicctl *session, const struct entry *entry);
/* Makes a job for each chip that the options name, and asks nothing of it. */
enum pmicctl_status selection_from_options(struct pmicctl *session);
/* Makes one for each chip of a profile. Some errors leave jobs, so that more can be found. */
enum pmicctl_status selection_from_profile(struct pmicctl *session, const char *path);
/* The same for a file that has been read already. */
enum pmicctl_status selection_from_profile_text(struct pmicctl *session, const char *path,
                                                const struct text *raw);
/* selection_from_profile(), and then selection_check_asks(). */
enum pmicctl_status selection_from_checked_profile(struct pmicctl *session, const char *path);
/* The same, but the options leave no chip out. */
enum pmicctl_status selection_from_whole_profile(struct pmicctl *session, const char *path);
/* Whether the chip or address option is given, and means this job. */
bool selection_names(const struct pmicctl *session, const struct job *job);

/* The jobs, and then the profile's chips that the options left out. Ends with NULL. */
struct whole_board {
    struct job *jobs[2 * MAX_CHIPS + 1];
};

/* NOLINTBEGIN(bugprone-macro-parentheses): name is declared here, and a declarator takes none */
#define EACH_ON_BOARD(name, board)                                                                 \
    for (struct job *const *name##_at = (board)->jobs, *name; (name = *name##_at); name##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* For what the enable pin does, which is to every chip. */
enum pmicctl_status selection_whole_board(struct pmicctl *session, struct whole_board *board);

/* Reports all that is wrong with what the jobs ask, whatever their chips hold. */
enum pmicctl_status selection_check_asks(struct pmicctl *session);
/* Makes and judges the plans, with the factory defaults for what the chips hold. */
enum pmicctl_status selection_check_offline(struct pmicctl *session);
/* Fails unless some chip has a timeline. */
enum pmicctl_status selection_expect_sequencer(struct pmicctl *session);
/* what completes "the profile has several chips, and ... needs one". */
enum pmicctl_status selection_expect_one(struct pmicctl *session, const char *what);

#endif
