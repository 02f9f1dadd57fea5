/* The "board" map of a profile's entry. */
#ifndef PROFILE_BOARD_H
#define PROFILE_BOARD_H

#include "profile/entry.h"
#include "text/document.h"

enum pmicctl_status profile_read_board(struct entry *entry, const struct node *map,
                                       const struct diag *diag);

#endif
