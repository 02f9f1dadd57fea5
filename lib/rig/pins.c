#include "rig/pins.h"

#include <stdio.h>
#include <string.h>

#include "rig/command.h"
#include "rig/lines.h"

/* How a pin's messages start. */
struct owner {
    char text[24];
};

static struct owner owner_of(enum pin pin)
{
    struct owner owner;

    snprintf(owner.text, sizeof owner.text, "pin %s", pin_name(pin));
    return owner;
}

static enum pmicctl_status claim(struct pins *pins, enum pin pin, enum gpio_mode mode)
{
    return line_claim(owner_of(pin).text, pins->rig->pins[pin].gpio, mode, pins->diag,
                      &pins->lines[pin]);
}

static enum pmicctl_status line_failed(const struct pins *pins, enum pin pin, int error)
{
    return diag_error(pins->diag, PMICCTL_FAILED, NULL, "%s: GPIO line \"%s\" failed: %s",
                      owner_of(pin).text, pins->rig->pins[pin].gpio, strerror(-error));
}

static enum pmicctl_status set_line(struct pins *pins, enum pin pin, bool asserted)
{
    const bool high = asserted != pins->rig->pins[pin].active_low;
    int error;

    if (!pins->lines[pin])
        return claim(pins, pin, high ? GPIO_OUTPUT_HIGH : GPIO_OUTPUT_LOW);
    error = gpio_set(pins->lines[pin], high);
    return error ? line_failed(pins, pin, error) : PMICCTL_OK;
}

static enum pmicctl_status get_line(struct pins *pins, enum pin pin, bool *asserted)
{
    int level;

    if (!pins->lines[pin])
        TRY(claim(pins, pin, GPIO_INPUT));
    level = gpio_get(pins->lines[pin]);
    if (level < 0)
        return line_failed(pins, pin, level);
    *asserted = (level != 0) != pins->rig->pins[pin].active_low;
    return PMICCTL_OK;
}

/* With asserted, the command's reply is the pin's state. The listener cannot stop it. */
static enum pmicctl_status run(const struct pins *pins, enum pin pin, char *const *words,
                               bool *asserted)
{
    const struct owner owner = owner_of(pin);
    const struct command command = {
        .owner = owner.text, .words = words, .timeout_us = pins->rig->timeout_us};
    struct reply reply;

    if (!words)
        return diag_error(pins->diag, PMICCTL_UNAVAILABLE, NULL,
                          "%s: the rig gives no way to %s it", owner.text,
                          asserted ? "read" : "set");
    if (!asserted)
        return command_run(&command, pins->diag, NULL);
    TRY(command_run(&command, pins->diag, &reply));
    if (strcmp(reply.text, "0") != 0 && strcmp(reply.text, "1") != 0)
        return command_reject(&command, pins->diag, &reply, "0 or 1");
    *asserted = reply.text[0] == '1';
    return PMICCTL_OK;
}

static enum pmicctl_status drive(struct pins *pins, enum pin pin, bool asserted)
{
    const struct wiring *wiring = &pins->rig->pins[pin];

    if (!wiring->wired)
        return PMICCTL_OK;
    diag_trace(pins->diag, "# %s %s", pin_name(pin), asserted ? "on" : "off");
    if (pins->sim) {
        sim_set_pin(pins->sim, pin, asserted);
        return PMICCTL_OK;
    }
    if (wiring->gpio)
        return set_line(pins, pin, asserted);
    return run(pins, pin, asserted ? wiring->on : wiring->off, NULL);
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
    const struct wiring *wiring = &pins->rig->pins[pin];

    if (pins->sim && wiring->wired) {
        *asserted = sim_get_pin(pins->sim, pin);
        return PMICCTL_OK;
    }
    /* Claiming an output's line as an input would let it float. */
    if (wiring->gpio && pin == PIN_FAULT)
        return get_line(pins, pin, asserted);
    return run(pins, pin, wiring->read, asserted);
}

enum pmicctl_status pins_make_safe(struct pins *pins)
{
    const enum pmicctl_status status = drive(pins, PIN_VPROG, false);

    return first_failure(status, drive(pins, PIN_WRITE_PROTECT, true));
}

void pins_release(struct pins *pins)
{
    for (size_t pin = 0; pin < PIN_COUNT; pin++) {
        if (pins->lines[pin])
            gpio_release(pins->lines[pin]);
        pins->lines[pin] = NULL;
    }
}
