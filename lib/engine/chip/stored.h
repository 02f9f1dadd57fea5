/* Reading a chip's non-volatile copy, with proof that it is what was read. */
#ifndef ENGINE_CHIP_STORED_H
#define ENGINE_CHIP_STORED_H

#include "engine/session/session.h"

/* Whether this wiring lets the memory be read at all. */
bool stored_is_readable(const struct pmicctl *session, const struct job *job);
/* Whether reading it is sure to leave the live registers and the pins alone. */
bool stored_reads_harmlessly(const struct job *job);
/* Whether this is a dry run that must not read it, which it then says. */
bool stored_skipped_by_dry_run(struct pmicctl *session, const struct job *job);
/* Leaves the live settings as it found them. A blank memory gives an image with nothing known. */
enum pmicctl_status stored_read(struct pmicctl *session, struct job *job, struct image *stored);

#define BURN_FIRST "burn settings that fit first"

/* Refuses whatever would load the memory over this image, if the result broke a rule or a limit. */
enum pmicctl_status stored_check_load(struct pmicctl *session, struct job *job,
                                      const struct image *live, const char *cause,
                                      const char *remedy);
/* The same for the plan's target, if that has auto_refresh on. */
enum pmicctl_status stored_check_refresh(struct pmicctl *session, struct job *job,
                                         const char *remedy);

/* What to do about a chip that acts as if write-protected, with this wiring. */
const char *stored_protection_remedy(const struct pmicctl *session);

#endif
