/* Counts the errors found in one file, and keeps the wrong file from flooding a terminal. */
#ifndef PROFILE_TALLY_H
#define PROFILE_TALLY_H

#include "base/diag.h"

enum {
    TALLY_MAX_SHOWN = 50, /* errors, and as many warnings */
};

struct tally {
    const struct diag *outer;
    struct diag diag;
    unsigned errors;
    unsigned warnings;
};

/* Returns the diag to report to in place of outer. It lasts as long as the tally. */
const struct diag *tally_start(struct tally *tally, const struct diag *outer);
/* PMICCTL_INVALID once an error has been reported. */
enum pmicctl_status tally_status(const struct tally *tally);

#endif
