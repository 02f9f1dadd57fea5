/* The steps that most operations take on one chip: opening it, reading it and putting it back. */
#ifndef ENGINE_CHIP_READ_STATE_H
#define ENGINE_CHIP_READ_STATE_H

#include "engine/chip/open.h"

/* Opens the chip and gives its wanted live registers, or with PMICCTL_STORED all stored ones. */
enum pmicctl_status job_read(struct pmicctl *session, struct job *job, struct reg_set wanted,
                             struct state *state);
/* The same, but the factory defaults stand in for a blank memory. */
enum pmicctl_status job_read_or_default(struct pmicctl *session, struct job *job,
                                        struct reg_set wanted, struct state *state, bool *blank);
/* After a failure: puts back what the plan started from, and says what state the chip is in. */
void job_roll_back(struct pmicctl *session, struct job *job);
/* Has an opened chip measure anew what is about to be shown. */
enum pmicctl_status job_measure(struct pmicctl *session, struct job *job,
                                const struct reg_set *shown);

#endif
