/* Obeys the profile's "production", and gives one unit its own values. */
#ifndef ENGINE_PROGRAM_RECIPE_H
#define ENGINE_PROGRAM_RECIPE_H

#include "engine/program/unit.h"

/* Reports what the profile's chips cannot do of its recipe. It needs no bus. */
enum pmicctl_status recipe_check(struct pmicctl *session);
/* Checks the recipe, and from then on session_option() gives its keys. */
enum pmicctl_status recipe_adopt(struct pmicctl *session);
/* What is to be trimmed, as --calibrate takes it; NULL for nothing. */
const char *recipe_trims(const struct pmicctl *session);

/* Puts the options that take the profile's place into the unit's record. */
void recipe_record_overrides(struct unit *unit);
enum pmicctl_status recipe_check_serial(struct pmicctl *session);
/*
 * values are "NAME=VALUE", end in NULL and last as long as the unit; NULL stands for none. All that
 * the recipe asks for must be among them.
 */
enum pmicctl_status recipe_take_values(struct unit *unit, const char *const *values);

#endif
