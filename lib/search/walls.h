/* What must still be read before the best code is believed to lie between two walls. */
#ifndef SEARCH_WALLS_H
#define SEARCH_WALLS_H

#include "search/spots.h"

/*
 * For a best code whose neighbours within REACH have been read. has_fit says that all the readings
 * lie on one V. Returns false when there is nothing left to doubt.
 */
bool walls_next(const struct spots *spots, bool has_fit, uint32_t *code);

#endif
