/* Reading a chip's non-volatile copy, with proof that it is what was read. */
#ifndef ENGINE_CHIP_STORED_H
#define ENGINE_CHIP_STORED_H

#include "engine/session/session.h"

/* Whether this wiring lets the memory be read at all. */
bool stored_is_readable(const struct pmicctl *session, const struct job *job);
/* What the rig lacks if not: "an enable pin". */
const char *stored_missing_pin(const struct job *job);
/* What it starts from: "stored settings", or "factory settings" with no memory. */
const char *stored_start_name(const struct job *job);
/* Fails for a chip that stores nothing. */
enum pmicctl_status stored_expect_memory(struct pmicctl *session, const struct job *job);
/* Whether reading it is sure to leave the live registers and the pins alone. */
bool stored_reads_harmlessly(const struct job *job);
/* Whether this is a dry run that must not read it, which it then says. */
bool stored_skipped_by_dry_run(struct pmicctl *session, const struct job *job);
/* Leaves the live settings as it found them. A blank memory gives an image with nothing known. */
enum pmicctl_status stored_read(struct pmicctl *session, struct job *job, struct image *stored);
/* Whether a read gives only a copy, which a burn that was cut off leaves out of date. */
bool stored_may_be_stale(const struct job *job);
/* As stored_read(), but with nothing cached, here or in the chip. */
enum pmicctl_status stored_read_afresh(struct pmicctl *session, struct job *job,
                                       struct image *stored);

/* Before a restart: makes the live canary differ from that of job->base, if the chip has one. */
enum pmicctl_status stored_move_canary(struct pmicctl *session, struct job *job);
/* After it, with the chip opened anew: it must have lost that canary, or with none been silent. */
enum pmicctl_status stored_expect_restart(struct pmicctl *session, const struct job *job);

#define BURN_FIRST "burn settings that fit first"

/* Refuses a restart whose load of the memory over this image would break a rule or a limit. */
enum pmicctl_status stored_check_restart(struct pmicctl *session, struct job *job,
                                         const struct image *live, const char *remedy);
/* The same for the plan's target, if that has auto_refresh on. */
enum pmicctl_status stored_check_refresh(struct pmicctl *session, struct job *job,
                                         const char *remedy);

/* What to do about a chip that acts as if write-protected, with this wiring. */
const char *stored_protection_remedy(const struct pmicctl *session);

#endif
