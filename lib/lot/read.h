/* From the lines of logs to attempts. */
#ifndef LOT_READ_H
#define LOT_READ_H

#include "lot/lot.h"
#include "profile/profile.h"

/*
 * logs ends in NULL, and must outlive the lot. With a serial, only that unit is kept. The profile,
 * which may be empty, has the board values that some chips' images need to be read as volts.
 */
enum pmicctl_status lot_read(struct lot *lot, const char *const *logs, const char *serial,
                             const struct profile *profile, const struct diag *diag);

#endif
