/* Which attempts a report is about. */
#ifndef LOT_FILTER_H
#define LOT_FILTER_H

#include "lot/lot.h"

struct lot_filter {
    int64_t since; /* seconds since 1970 */
    int64_t until; /* the first second that is left out */
    const char *station;
};

/* From the options' texts, each of which may be NULL. */
enum pmicctl_status lot_filter_parse(struct lot_filter *filter, const char *since,
                                     const char *until, const char *station,
                                     const struct diag *diag);
/* It also leaves simulated attempts out of logs that have real ones. */
enum pmicctl_status lot_filter_apply(const struct lot_filter *filter, struct lot *lot,
                                     const struct diag *diag);

#endif
