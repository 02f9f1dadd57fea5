/* A unit's trims, and the later readings of its flicker. */
#ifndef ENGINE_PROGRAM_TRIM_STEPS_H
#define ENGINE_PROGRAM_TRIM_STEPS_H

#include "engine/program/unit.h"

/* Sets vcom_job and gamma_job, from the options and the profile. */
enum pmicctl_status unit_choose_trims(struct unit *unit);
/* It needs no power. */
enum pmicctl_status unit_check_instruments(struct unit *unit);
enum pmicctl_status unit_trim_vcom(struct unit *unit);
enum pmicctl_status unit_trim_gamma(struct unit *unit);
/* These do nothing unless VCOM was trimmed. The first is for after gamma, before the burn. */
enum pmicctl_status unit_recheck_flicker(struct unit *unit);
enum pmicctl_status unit_inspect_flicker(struct unit *unit);

#endif
