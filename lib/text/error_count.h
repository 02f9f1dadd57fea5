/* Counts the errors found in one file, and keeps the wrong file from flooding a terminal. */
#ifndef TEXT_ERROR_COUNT_H
#define TEXT_ERROR_COUNT_H

#include "base/diag.h"

enum {
    ERROR_COUNT_MAX_SHOWN = 50, /* errors, and as many warnings */
};

struct error_count {
    const struct diag *outer;
    struct diag diag;
    unsigned errors;
    unsigned warnings;
};

/* Returns the diag to report to in place of outer. It lasts as long as the count. */
const struct diag *error_count_start(struct error_count *count, const struct diag *outer);
/* PMICCTL_INVALID once an error has been reported. */
enum pmicctl_status error_count_status(const struct error_count *count);

#endif
