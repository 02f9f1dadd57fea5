/* Making a profile from what chips hold. */
#ifndef ENGINE_OPERATIONS_DUMP_H
#define ENGINE_OPERATIONS_DUMP_H

#include "engine/session/session.h"

/* Makes each job's target the operation's output. source is a line for the comment on top. */
enum pmicctl_status dump_jobs(struct pmicctl *session, const char *source);

#endif
