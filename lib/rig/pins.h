/* Drives and reads the pins that a rig has wired. */
#ifndef RIG_PINS_H
#define RIG_PINS_H

#include "rig/rig.h"
#include "sim/sim.h"

struct gpio_line;

/* Fill in the first four members and zero the rest. A GPIO line is claimed at its first use. */
struct pins {
    const struct rig *rig;
    const struct diag *diag;
    struct bus *bus; /* whose clock times the settling */
    struct sim *sim; /* when set, its pins stand in for the wired ones, and no command runs */
    struct gpio_line *lines[PIN_COUNT];
};

bool pins_wired(const struct pins *pins, enum pin pin);
/* Traces "# vprog on", sets the pin and lets it settle. A pin that is not wired is left alone. */
enum pmicctl_status pins_set(struct pins *pins, enum pin pin, bool asserted);
/* For an input pin. One that is not wired gives PMICCTL_UNAVAILABLE. */
enum pmicctl_status pins_get(struct pins *pins, enum pin pin, bool *asserted);
/* VPROG off, then write protection on; it tries both whatever happens, and does not settle. */
enum pmicctl_status pins_make_safe(struct pins *pins);
void pins_release(struct pins *pins);

#endif
