/* Finds the GPIO line that a rig file names, and claims it. */
#ifndef RIG_LINES_H
#define RIG_LINES_H

#include "base/diag.h"
#include "rig/gpio.h"

/* spec is a line's name, or CHIP-LABEL:OFFSET. owner starts each message: "pin vprog". */
enum pmicctl_status line_claim(const char *owner, const char *spec, enum gpio_mode mode,
                               const struct diag *diag, struct gpio_line **line);

#endif
