/* Reading a chip's non-volatile copy, with proof that it is what was read. */
#ifndef ENGINE_STORED_H
#define ENGINE_STORED_H

#include "engine/session.h"

/* Whether this wiring lets the memory be read at all. */
bool stored_is_readable(const struct pmicctl *session, const struct job *job);
/* Leaves the live settings as it found them. A blank memory gives an image with nothing known. */
enum pmicctl_status stored_read(struct pmicctl *session, struct job *job, struct image *stored);

/* Opens the chip and gives its wanted live registers, or with PMICCTL_STORED all stored ones. */
enum pmicctl_status job_read(struct pmicctl *session, struct job *job, struct reg_set wanted,
                             struct state *state);
/* The same, but the factory defaults stand in for a blank memory, and *marks says so. */
enum pmicctl_status job_read_or_default(struct pmicctl *session, struct job *job,
                                        struct reg_set wanted, struct state *state,
                                        unsigned *marks);

#endif
