/* Pins as a rig file wires them: GPIO lines and commands. */
#ifndef RIG_WIRED_PINS_H
#define RIG_WIRED_PINS_H

#include "rig/pins.h"

struct gpio_line;

/* Fill in the first two members and zero the rest. A GPIO line is claimed at its first use. */
struct wired_pins {
    const struct rig *rig;
    const struct diag *diag;
    struct gpio_line *lines[PIN_COUNT];
    bool driven_high[PIN_COUNT];
};

struct pin_driver wired_pins_driver(struct wired_pins *pins);
void wired_pins_release(struct wired_pins *pins);

#endif
