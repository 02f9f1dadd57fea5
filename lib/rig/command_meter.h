/* A meter that is a command, which prints one number. */
#ifndef RIG_COMMAND_METER_H
#define RIG_COMMAND_METER_H

#include "rig/meter.h"

struct command_meter {
    char *const *words; /* ends in NULL */
    int64_t timeout_us; /* 0 stands for the default */
};

/* It reports progress while it waits, and ends the command when the listener says to stop. */
struct meter command_meter(struct command_meter *command);

/*
 * Splits a command line into a list that ends in NULL; one free() releases it. Quotes and
 * backslashes work as in a shell, and nothing is expanded.
 */
enum pmicctl_status meter_split(const char *line, const struct diag *diag, char ***command);

#endif
