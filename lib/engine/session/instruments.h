/*
 * An operation's meter and display. Every call here comes after session_connect(). What is opened
 * stays open and locked until session_disconnect(), and opening it again does nothing.
 *
 * The meter is the meter option's, or else the rig's. On a simulated bus the board's own meter
 * and display stand in for the rig's, and are there even when the rig names none.
 */
#ifndef ENGINE_SESSION_INSTRUMENTS_H
#define ENGINE_SESSION_INSTRUMENTS_H

#include "engine/session/session.h"

/* Whether the user named one, by the option or the rig. */
bool instruments_name_meter(const struct pmicctl *session, enum measure measure);
/* Whether one is named, or the board is simulated. */
bool instruments_have_meter(const struct pmicctl *session, enum measure measure);
/* Needs no light. job is the chip whose panel is measured. With none, PMICCTL_UNAVAILABLE. */
enum pmicctl_status instruments_open_meter(struct pmicctl *session, const struct job *job,
                                           enum measure measure);
/* It does not wait for the panel to settle. The listener can stop it, which is a failure. */
enum pmicctl_status instruments_read(struct pmicctl *session, enum measure measure,
                                     double *reading);

/*
 * Whether the rig names one. If not, showing the flicker pattern is the user's task, and a
 * simulated panel shows the right one by itself.
 */
bool instruments_name_display(const struct pmicctl *session);
/* With none, PMICCTL_UNAVAILABLE. */
enum pmicctl_status instruments_open_display(struct pmicctl *session);
/* Levels count in the bits of the profile's optics, or in 8. */
uint32_t instruments_white_level(const struct pmicctl *session);
enum pmicctl_status instruments_show_grey(struct pmicctl *session, uint32_t level);
/* At a middle grey. */
enum pmicctl_status instruments_show_flicker(struct pmicctl *session, enum inversion scheme);

#endif
