#include "rig/pins.h"

static enum pmicctl_status drive(struct pins *pins, enum pin pin, bool asserted)
{
    if (!pins_wired(pins, pin))
        return PMICCTL_OK;
    diag_trace(pins->diag, "# %s %s", pin_name(pin), asserted ? "on" : "off");
    return pins->driver.ops->set(pins->driver.self, pin, asserted);
}

bool pins_wired(const struct pins *pins, enum pin pin)
{
    return pins->rig->pins[pin].wired;
}

enum pmicctl_status pins_set(struct pins *pins, enum pin pin, bool asserted)
{
    TRY(drive(pins, pin, asserted));
    if (pins_wired(pins, pin))
        bus_sleep(pins->bus, pins->diag, pins->rig->pins[pin].settle_us);
    return PMICCTL_OK;
}

enum pmicctl_status pins_get(struct pins *pins, enum pin pin, bool *asserted)
{
    if (!pins_wired(pins, pin))
        return diag_error(pins->diag, ERROR_NOT_WIRED, NULL,
                          "pin %s: the rig gives no way to read it", pin_name(pin));
    return pins->driver.ops->get(pins->driver.self, pin, asserted);
}

enum pmicctl_status pins_let_go(struct pins *pins, enum pin pin)
{
    const struct pin_driver *driver = &pins->driver;

    return pins_wired(pins, pin) && driver->ops->let_go ? driver->ops->let_go(driver->self, pin)
                                                        : PMICCTL_OK;
}

enum pmicctl_status pins_make_safe(struct pins *pins)
{
    const enum pmicctl_status status = drive(pins, PIN_VPROG, false);

    return first_failure(status, drive(pins, PIN_WRITE_PROTECT, true));
}
