/* The checks of an operation's plans that no one plan can make of itself. */
#ifndef ENGINE_SESSION_CROSS_CHECKS_H
#define ENGINE_SESSION_CROSS_CHECKS_H

#include "engine/session/session.h"

/*
 * Refuses addresses that clash, and a limit that every order of the writes would break on the way.
 * Warns of a rail that is not what another chip's board values say.
 */
enum pmicctl_status cross_check_plans(struct pmicctl *session);

#endif
