/*
 * Bringing a unit up with its profile, and down again. A chip that can be set before the enable pin
 * rises is early, and the others are late.
 */
#ifndef ENGINE_PROGRAM_POWER_STEPS_H
#define ENGINE_PROGRAM_POWER_STEPS_H

#include "engine/program/unit.h"

/* What is done with each chip as soon as it has been opened, before it is set. */
typedef enum pmicctl_status unit_chip_step(struct unit *unit, struct job *job);

/* Restarts the unit first, where the rig can. */
enum pmicctl_status unit_open_before_enable(struct unit *unit);
enum pmicctl_status unit_apply_before_enable(struct unit *unit);
/* Raises the pin first. */
enum pmicctl_status unit_open_after_enable(struct unit *unit);
enum pmicctl_status unit_apply_after_enable(struct unit *unit);
enum pmicctl_status unit_start_outputs(struct unit *unit);
/* The five steps above in one, for a unit that has been through them. It reports none of them. */
enum pmicctl_status unit_start_again(struct unit *unit, unit_chip_step *on_open);
/* From any state, and it tries everything whatever fails. */
enum pmicctl_status unit_switch_off(struct unit *unit);

#endif
