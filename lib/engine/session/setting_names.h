/* The names of settings as a caller gives them, looked up among the operation's chips. */
#ifndef ENGINE_SESSION_SETTING_NAMES_H
#define ENGINE_SESSION_SETTING_NAMES_H

#include "engine/session/session.h"

/* Finds the one job whose chip has this setting or list, and adds that to the set. */
enum pmicctl_status session_find_setting(struct pmicctl *session, const char *name,
                                         struct job **found, struct setting_set *settings);
/* Has every job forget what its profile asks of the settings that the except option names. */
enum pmicctl_status session_apply_exceptions(struct pmicctl *session);

#endif
