/* The burn log: JSON Lines that many stations may append to at once. */
#ifndef LOG_WRITER_H
#define LOG_WRITER_H

#include <jansson.h>

#include "base/diag.h"

/* Nine digits keep a microvolt, and print 0.1 as 0.1. */
#define LOG_DUMP_FLAGS (JSON_COMPACT | JSON_REAL_PRECISION(9))

/* Finds what would keep a record from being appended. It creates nothing. */
enum pmicctl_status log_check(const char *path, const struct diag *diag);
/* Appends the record as one whole line, and returns once it is on the disk. A NULL record is a lack
 * of memory. */
enum pmicctl_status log_append(const char *path, const json_t *record, const struct diag *diag);

#endif
