/* Programming units one after another, in an operation whose files and instruments stay loaded. */
#ifndef ENGINE_PROGRAM_PROGRAM_H
#define ENGINE_PROGRAM_PROGRAM_H

#include "engine/session/session.h"

/* The flags that mean something to a unit. */
#define PROGRAM_FLAGS                                                                              \
    (PMICCTL_DRY_RUN | PMICCTL_FORCE | PMICCTL_TRACE | PMICCTL_LAST_WRITE | PMICCTL_NO_VERIFY |    \
     PMICCTL_ASK_TO_LOAD | PMICCTL_REWORK | PMICCTL_NO_PANEL)

/*
 * Loads the rig and the profile, checks them, the log and the options, and opens the bus and the
 * instruments. It powers nothing and logs nothing.
 */
enum pmicctl_status program_prepare(struct pmicctl *session, const char *path);
/*
 * One unit, after program_prepare(). values are its own "NAME=VALUE" and end in NULL; they and
 * serial may be NULL. Its record is logged, and is the operation's output until the next unit.
 * It opens the bus and the instruments if they have been closed, and leaves them open.
 */
enum pmicctl_status program_unit(struct pmicctl *session, const char *serial,
                                 const char *const *values);

#endif
