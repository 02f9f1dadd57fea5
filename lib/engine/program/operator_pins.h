/*
 * The lamps and the start pin. They are held apart from the bus, since a verdict comes after the
 * bus has been closed, or when it could not be opened at all. A dry run touches none of them.
 */
#ifndef ENGINE_PROGRAM_OPERATOR_PINS_H
#define ENGINE_PROGRAM_OPERATOR_PINS_H

#include "engine/session/session.h"

enum lamp {
    LAMP_NONE,
    LAMP_BUSY,
    LAMP_PASS,
    LAMP_FAIL,
};

/* Lights this one, and puts out the others. */
enum pmicctl_status lamps_show(struct pmicctl *session, enum lamp lamp);
/* The verdict is in the log by now, so a lamp that fails is only warned of. */
void lamps_show_verdict(struct pmicctl *session, enum pmicctl_status verdict);

/* Looks once whether the start pin, which must be wired, is steady at this level. */
enum pmicctl_status start_pin_is(struct pmicctl *session, bool asserted, bool *is_so);

void operator_pins_release(struct pmicctl *session);

#endif
