/* A unit's trims, and the burn that keeps them. */
#ifndef ENGINE_PROGRAM_TRIM_STEPS_H
#define ENGINE_PROGRAM_TRIM_STEPS_H

#include "engine/program/unit.h"

/* Sets vcom_job and gamma_job, from the options and the profile. */
enum pmicctl_status unit_choose_trims(struct unit *unit);
/* It needs no power. */
enum pmicctl_status unit_check_instruments(struct unit *unit);
enum pmicctl_status unit_trim_vcom(struct unit *unit);
enum pmicctl_status unit_trim_gamma(struct unit *unit);
enum pmicctl_status unit_burn(struct unit *unit);

#endif
