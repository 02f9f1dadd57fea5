/* The rig's hooks, by which a factory's own system follows each unit. A dry run runs none. */
#ifndef ENGINE_PROGRAM_HOOKS_H
#define ENGINE_PROGRAM_HOOKS_H

#include "engine/session/session.h"

/* Fails unless the hook exits 0. serial is NULL for a unit that has none. */
enum pmicctl_status hook_before(struct pmicctl *session, const char *serial);
/* The record is the operation's output. A hook that fails is only warned of. */
void hook_after(struct pmicctl *session, const char *serial);

#endif
