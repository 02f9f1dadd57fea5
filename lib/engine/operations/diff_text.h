/* How two profiles differ in what no chip holds. Each difference is a note, and no verdict. */
#ifndef ENGINE_OPERATIONS_DIFF_TEXT_H
#define ENGINE_OPERATIONS_DIFF_TEXT_H

#include "profile/profile.h"

struct profile_part {
    const struct profile *profile;
    const struct entry *entry; /* one chip's board values and limits; NULL for the other keys */
};

enum pmicctl_status diff_text(struct profile_part a, struct profile_part b,
                              const struct diag *diag);

#endif
