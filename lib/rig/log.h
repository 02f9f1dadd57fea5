/* The burn log: JSON Lines that many stations may append to at once. */
#ifndef RIG_LOG_H
#define RIG_LOG_H

#include <jansson.h>

#include "base/diag.h"

/* Appends the record as one whole line, and returns once it is on the disk. */
enum pmicctl_status log_append(const char *path, const json_t *record, const struct diag *diag);

#endif
