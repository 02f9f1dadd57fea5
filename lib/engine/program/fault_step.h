/* A unit's faults. Every reading adds to the chips' results, and one fault there fails the unit. */
#ifndef ENGINE_PROGRAM_FAULT_STEP_H
#define ENGINE_PROGRAM_FAULT_STEP_H

#include "engine/program/unit.h"

/* Names each fault that any reading has shown since power-on. It reads nothing. */
enum pmicctl_status unit_expect_no_fault(struct pmicctl *session);
/* The same after a new reading, once the rails have had their time. */
enum pmicctl_status unit_read_faults(struct unit *unit);
/* That, as a step that reports. */
enum pmicctl_status unit_check_faults(struct unit *unit);

#endif
