/* The "limits" of a profile's entry: the panel's own ratings. */
#ifndef PROFILE_LIMITS_H
#define PROFILE_LIMITS_H

#include "profile/entry.h"
#include "text/document.h"

enum pmicctl_status profile_read_limits(struct entry *entry, const struct node *map,
                                        const struct diag *diag);

#endif
