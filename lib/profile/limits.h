/* The panel's own ratings. */
#ifndef PROFILE_LIMITS_H
#define PROFILE_LIMITS_H

#include "profile/entry.h"

/* Where two limits bear on one setting, both hold. */
void limit_tighten(struct limit *limit, const struct limit *other);

#endif
