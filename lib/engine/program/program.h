/* Programming units one after another, in an operation whose files and instruments stay loaded. */
#ifndef ENGINE_PROGRAM_PROGRAM_H
#define ENGINE_PROGRAM_PROGRAM_H

#include "engine/program/unit.h"

/* The flags that mean something to a unit. */
#define PROGRAM_FLAGS                                                                              \
    (PMICCTL_DRY_RUN | PMICCTL_FORCE | PMICCTL_TRACE | PMICCTL_LAST_WRITE | PMICCTL_NO_VERIFY |    \
     PMICCTL_ASK_TO_LOAD | PMICCTL_REWORK | PMICCTL_NO_PANEL)

/*
 * Loads the rig and the profile, checks them, the log and the options, and opens the bus and the
 * instruments. It puts the lamps out, powers nothing and logs nothing.
 */
enum pmicctl_status program_prepare(struct pmicctl *session, const char *path);
/* Is called once the serial number has been accepted, and returns when the unit may start. */
typedef enum pmicctl_status unit_attendant(struct unit *unit, void *user);
/*
 * One unit, after program_prepare(). Its record is logged, and is the operation's output until the
 * next unit. It opens the bus and the instruments if they are closed, and leaves real ones open.
 */
enum pmicctl_status program_unit(struct pmicctl *session, const char *serial,
                                 unit_attendant *attend, void *user);

#endif
