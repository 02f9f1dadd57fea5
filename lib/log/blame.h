/* Whether a failure is the unit's or the station's. */
#ifndef LOG_BLAME_H
#define LOG_BLAME_H

#include "log/record.h"

/* Whether a store command was sent. After an intent, that must be assumed. */
bool record_has_burned(const struct record *record);
/*
 * Whether the attempt failed in a way that says nothing of the unit, and left its memory alone.
 * A chip that does not answer is an empty fixture, unless a chip has answered in this attempt.
 */
bool record_is_station_error(const struct record *record, bool chip_has_answered);

#endif
