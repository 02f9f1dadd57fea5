/* Whether the log contradicts a unit or its serial number. */
#ifndef ENGINE_PROGRAM_LOG_CHECK_H
#define ENGINE_PROGRAM_LOG_CHECK_H

#include "engine/burn/burn.h"
#include "engine/program/unit.h"

/* For burns that have been prepared. It passes with no log, no serial, or PMICCTL_REWORK. */
enum pmicctl_status unit_check_against_log(struct unit *unit, struct burns *burns);

#endif
