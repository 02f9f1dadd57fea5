/*
 * Bringing a unit up with its profile, and down again. A chip that can be set before the enable pin
 * rises is early, and the others are late.
 */
#ifndef ENGINE_PROGRAM_POWER_STEPS_H
#define ENGINE_PROGRAM_POWER_STEPS_H

#include "engine/program/unit.h"

enum pmicctl_status unit_open_before_enable(struct unit *unit);
enum pmicctl_status unit_apply_before_enable(struct unit *unit);
/* Raises the pin first. */
enum pmicctl_status unit_open_after_enable(struct unit *unit);
enum pmicctl_status unit_apply_after_enable(struct unit *unit);
enum pmicctl_status unit_start_outputs(struct unit *unit);
enum pmicctl_status unit_check_faults(struct unit *unit);
/* From any state, and it tries everything whatever fails. */
enum pmicctl_status unit_switch_off(struct unit *unit);

#endif
