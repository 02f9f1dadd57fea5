/* Giving the panel time to follow a change before it is measured. */
#ifndef ENGINE_CALIBRATE_SETTLE_H
#define ENGINE_CALIBRATE_SETTLE_H

#include "engine/session/session.h"

/* Leaves settle_us alone when --settle is not given. */
enum pmicctl_status settle_read_option(struct pmicctl *session, int64_t *settle_us);
/* Waits, and reads a meter that is open. The listener can stop either. */
enum pmicctl_status settle_and_read(struct pmicctl *session, int64_t settle_us,
                                    enum measure measure, double *reading);
/* The same, with this as the text of its progress. */
enum pmicctl_status settle_and_read_as(struct pmicctl *session, const char *doing,
                                       int64_t settle_us, enum measure measure, double *reading);
/* Reports that the user stopped the calibration. */
enum pmicctl_status calibration_stopped(struct pmicctl *session);

#endif
