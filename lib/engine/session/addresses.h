/* Refuses two chips that would answer at one address, be it a first or a second. */
#ifndef ENGINE_SESSION_ADDRESSES_H
#define ENGINE_SESSION_ADDRESSES_H

#include "engine/session/session.h"

/* Of the whole profile, because the chips that --chip leaves out are on the bus all the same. */
enum pmicctl_status addresses_check_profile(const struct profile *profile, const struct diag *diag);
/* Of a chip that is about to be opened, against those that have been. */
enum pmicctl_status addresses_check_next(struct pmicctl *session, const struct job *next);
/* Of the chips that have been read, as they are and as their plans would leave them. */
enum pmicctl_status addresses_check_plans(struct pmicctl *session);

#endif
