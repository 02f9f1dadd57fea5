/* The verdict on a unit, from the finished unit alone. */
#ifndef ENGINE_PROGRAM_INSPECT_H
#define ENGINE_PROGRAM_INSPECT_H

#include "engine/program/unit.h"

/* After unit_burn(). The chips' results stay those of the burn, with any fault that it finds. */
enum pmicctl_status unit_inspect(struct unit *unit);

#endif
