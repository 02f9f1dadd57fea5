/* Serial numbers, in the one form that every command records and compares. */
#ifndef LOG_SERIAL_H
#define LOG_SERIAL_H

#include "base/diag.h"

struct serial_number {
    char text[256];
};

/*
 * Takes off the blanks and the CR that a scanner or a shell leaves at the ends. Refuses one that is
 * empty, too long, not UTF-8, or holds a control character; serial is then empty.
 */
enum pmicctl_status serial_clean(const char *given, struct serial_number *serial,
                                 const struct diag *diag);
/* Whether cleaning would leave nothing. */
bool serial_is_blank(const char *given);
/* For UTF-8 that an earlier release logged as it came. A control character becomes '?'. */
struct serial_number serial_from_log(const char *logged);

#endif
