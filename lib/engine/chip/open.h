/* First contact with a chip in an operation: is it there, and is it the chip that was named? */
#ifndef ENGINE_CHIP_OPEN_H
#define ENGINE_CHIP_OPEN_H

#include "engine/session/session.h"

#define REPAIR_UNIT "take the panel off, and repair it with 'program --force --no-panel'"

/* Reads the stored settings and the wanted registers anew, and checks the chip's identity. */
enum pmicctl_status job_open(struct pmicctl *session, struct job *job, struct reg_set wanted);
/* The same before a change, which with PMICCTL_FORCE may be the repair of an erased chip. */
enum pmicctl_status job_open_to_change(struct pmicctl *session, struct job *job,
                                       struct reg_set wanted);
/* Whether anything answers at the chip's address. It says nothing. */
bool job_answers(struct job *job);
/* Whether the chip gives no sign of life, as when it is switched off. It says nothing. */
bool job_is_silent(struct job *job);
/* From now on its plans start from this image's stored registers; from the factory's for NULL. */
void job_start_from(struct job *job, const struct image *image);
/* Makes the plan of a chip that has been opened. It does not judge it. */
enum pmicctl_status job_plan(struct pmicctl *session, struct job *job);

#endif
