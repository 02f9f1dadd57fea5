/* Where a plan starts from the factory's settings, and no source says what those are. */
#ifndef ENGINE_PLAN_GUESSES_H
#define ENGINE_PLAN_GUESSES_H

#include "engine/plan/plan.h"

/* Fails if these registers hold a setting that is not asked for and has no known default. */
enum pmicctl_status plan_refuse_guesses(const struct plan *plan, const struct reg_set *written,
                                        const struct diag *diag);

#endif
