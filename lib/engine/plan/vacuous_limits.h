/* A limit that no code of the chip can break protects nothing, and is most often a slip. */
#ifndef ENGINE_PLAN_VACUOUS_LIMITS_H
#define ENGINE_PLAN_VACUOUS_LIMITS_H

#include "profile/entry.h"

void vacuous_limits_warn(const struct entry *entry, const struct diag *diag);

#endif
