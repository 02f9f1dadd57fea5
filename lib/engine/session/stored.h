/* Reading a chip's non-volatile copy, with proof that it is what was read. */
#ifndef ENGINE_SESSION_STORED_H
#define ENGINE_SESSION_STORED_H

#include "engine/session/session.h"

/* Whether this wiring lets the memory be read at all. */
bool stored_is_readable(const struct pmicctl *session, const struct job *job);
/* Leaves the live settings as it found them. A blank memory gives an image with nothing known. */
enum pmicctl_status stored_read(struct pmicctl *session, struct job *job, struct image *stored);

/* What to do about a chip that acts as if write-protected, with this wiring. */
const char *stored_protection_remedy(const struct pmicctl *session);

#endif
