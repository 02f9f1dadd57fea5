/* Drives and reads the pins that a rig has wired. */
#ifndef RIG_PINS_H
#define RIG_PINS_H

#include "bus/bus.h"
#include "rig/rig.h"

/* Each is called only for a pin that is wired, and has reported its failure. */
struct pin_ops {
    enum pmicctl_status (*set)(void *self, enum pin pin, bool asserted);
    enum pmicctl_status (*get)(void *self, enum pin pin, bool *asserted);
    /* NULL when pins keep their level by themselves. */
    enum pmicctl_status (*let_go)(void *self, enum pin pin);
};

/* What moves the pins: the rig's lines and commands, or a simulated board. */
struct pin_driver {
    const struct pin_ops *ops;
    void *self;
};

struct pins {
    const struct rig *rig;
    const struct diag *diag;
    struct bus *bus; /* whose clock times the settling */
    struct pin_driver driver;
};

bool pins_wired(const struct pins *pins, enum pin pin);
/* Traces "# vprog on", sets the pin and lets it settle. A pin that is not wired is left alone. */
enum pmicctl_status pins_set(struct pins *pins, enum pin pin, bool asserted);
/* For an input pin. One that is not wired gives PMICCTL_UNAVAILABLE. */
enum pmicctl_status pins_get(struct pins *pins, enum pin pin, bool *asserted);
/* Lets go of a pin that has been set, as exiting would. PMICCTL_UNAVAILABLE if that moves it. */
enum pmicctl_status pins_let_go(struct pins *pins, enum pin pin);
/* VPROG off, then write protection on; it tries both whatever happens, and does not settle. */
enum pmicctl_status pins_make_safe(struct pins *pins);

#endif
