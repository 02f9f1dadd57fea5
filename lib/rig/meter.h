/* A flicker meter: a command that prints one number, where lower is better. */
#ifndef RIG_METER_H
#define RIG_METER_H

#include "base/diag.h"

/* Reports progress while it waits, and ends the command when the listener says to stop. */
enum pmicctl_status meter_read(char *const *command, int64_t timeout_us, const struct diag *diag,
                               double *flicker);

/*
 * Splits a command line into a list that ends in NULL; one free() releases it. Quotes and
 * backslashes work as in a shell, and nothing is expanded.
 */
enum pmicctl_status meter_split(const char *line, const struct diag *diag, char ***command);

#endif
