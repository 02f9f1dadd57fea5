/* The form of a serial number, as a POSIX extended regular expression for the whole of it. */
#ifndef PROFILE_SERIAL_PATTERN_H
#define PROFILE_SERIAL_PATTERN_H

#include "base/diag.h"

enum pmicctl_status serial_pattern_check(const char *pattern, const struct place *place,
                                         const struct diag *diag);
/* The pattern has passed that check. */
bool serial_pattern_matches(const char *pattern, const char *serial);

#endif
