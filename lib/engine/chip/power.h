/* The steps of switching a board on and off. Whatever can be judged is, before it starts. */
#ifndef ENGINE_CHIP_POWER_H
#define ENGINE_CHIP_POWER_H

#include "engine/session/session.h"

/* A chip that only a pin can switch, when the rig has no such pin; or NULL. */
const struct job *power_unswitched(const struct pmicctl *session);
/* For such a chip: says so if only its chip file keeps the rig's enable pin from switching it. */
void power_note_unused_enable(struct pmicctl *session, const struct job *job);
/* Fails if there is such a chip. */
enum pmicctl_status power_expect_switches(struct pmicctl *session);
/* Whether the rig has a pin that switches these chips; see enable.h. */
bool power_uses_pin(const struct pmicctl *session);
/* Whether a chip can be set up before the pin rises, and will keep what it is given. */
bool power_comes_before_pin(const struct pmicctl *session, struct job *job);

/* Opens a chip and holds all that it would give to the rules and limits, if that is still to do. */
enum pmicctl_status power_check_start(struct pmicctl *session, struct job *job);
/* The same before a command that restarts an opened chip's outputs, perhaps from its memory. */
enum pmicctl_status power_check_restart(struct pmicctl *session, struct job *job);

/* Warns of a new chip that would start outside the limits, and says what to do. It needs no bus. */
void power_foresee_start(struct pmicctl *session);
/* Raises a supply pin that is wired beside an enable pin, and judges the chips that it starts. */
enum pmicctl_status power_raise_supply(struct pmicctl *session);
/* Judges what it can, raises the pin, and judges the chips that have started by themselves. */
enum pmicctl_status power_raise_pin(struct pmicctl *session);
/* Judges the chips that have an outputs setting, and then turns those on. */
enum pmicctl_status power_start_outputs(struct pmicctl *session);
/* Waits until this long after the chip's outputs were started. */
void power_wait(struct pmicctl *session, const struct job *job, int64_t since_start_us);
/*
 * Waits out the sequences, and reads the faults. PMICCTL_NO when there is one. Unless may_release,
 * a chip with reading_releases is judged by its power-good bits alone.
 */
enum pmicctl_status power_check_faults(struct pmicctl *session, bool may_release);

/* Turns a chip's outputs setting off, if it has one. */
enum pmicctl_status power_stop_chip(struct pmicctl *session, struct job *job);
/* The same for each, last first. It tries all, whatever happens. */
enum pmicctl_status power_stop_outputs(struct pmicctl *session);
enum pmicctl_status power_lower_pin(struct pmicctl *session);
/*
 * The outputs, the enable pin and the supply go off, from any state, and it tries all whatever
 * happens. It fails if a chip answers that should now be silent. The chips must be opened anew.
 */
enum pmicctl_status power_switch_off(struct pmicctl *session);
/* The same and the wait for the rails to discharge, if that restarts any chip from its memory. */
enum pmicctl_status power_off_to_restart(struct pmicctl *session);
/* Fails if the pins would not keep their levels once the program has ended. */
enum pmicctl_status power_let_go(struct pmicctl *session);

#endif
