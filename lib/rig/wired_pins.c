#include "rig/wired_pins.h"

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

static enum pmicctl_status claim(struct wired_pins *pins, enum pin pin, enum gpio_mode mode)
{
    return line_claim(owner_of(pin).text, pins->rig->pins[pin].gpio, mode, pins->diag,
                      &pins->lines[pin]);
}

static enum pmicctl_status line_failed(const struct wired_pins *pins, enum pin pin, int error)
{
    return diag_error(pins->diag, PMICCTL_FAILED, NULL, "%s: GPIO line \"%s\" failed: %s",
                      owner_of(pin).text, pins->rig->pins[pin].gpio, strerror(-error));
}

static enum pmicctl_status set_line(struct wired_pins *pins, enum pin pin, bool asserted)
{
    const bool high = asserted != pins->rig->pins[pin].active_low;
    int error;

    if (!pins->lines[pin])
        return claim(pins, pin, high ? GPIO_OUTPUT_HIGH : GPIO_OUTPUT_LOW);
    error = gpio_set(pins->lines[pin], high);
    return error ? line_failed(pins, pin, error) : PMICCTL_OK;
}

static enum pmicctl_status get_line(struct wired_pins *pins, enum pin pin, bool *asserted)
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
static enum pmicctl_status run(const struct wired_pins *pins, enum pin pin, char *const *words,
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

static enum pmicctl_status set(void *self, enum pin pin, bool asserted)
{
    struct wired_pins *pins = self;
    const struct wiring *wiring = &pins->rig->pins[pin];

    if (wiring->gpio)
        return set_line(pins, pin, asserted);
    return run(pins, pin, asserted ? wiring->on : wiring->off, NULL);
}

static enum pmicctl_status get(void *self, enum pin pin, bool *asserted)
{
    struct wired_pins *pins = self;
    const struct wiring *wiring = &pins->rig->pins[pin];

    /* Claiming an output's line as an input would let it float. */
    if (wiring->gpio && pin == PIN_FAULT)
        return get_line(pins, pin, asserted);
    return run(pins, pin, wiring->read, asserted);
}

struct pin_driver wired_pins_driver(struct wired_pins *pins)
{
    static const struct pin_ops ops = {.set = set, .get = get};

    return (struct pin_driver){&ops, pins};
}

void wired_pins_release(struct wired_pins *pins)
{
    for (size_t pin = 0; pin < PIN_COUNT; pin++) {
        if (pins->lines[pin])
            gpio_release(pins->lines[pin]);
        pins->lines[pin] = NULL;
    }
}
