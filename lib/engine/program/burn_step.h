/* A unit's burn: of its stored copy, with the profile and this run's trims over it. */
#ifndef ENGINE_PROGRAM_BURN_STEP_H
#define ENGINE_PROGRAM_BURN_STEP_H

#include "engine/program/unit.h"

/* Outputs that are stored are on unless the profile says otherwise. Others are left as they are. */
void unit_ask_for_burn(struct entry *entry);
/* Afterwards each job's base is what its memory must hold. */
enum pmicctl_status unit_burn(struct unit *unit);

#endif
