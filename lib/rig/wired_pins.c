#include "rig/wired_pins.h"

#include <stdio.h>
#include <string.h>

#include "base/wait.h"
#include "rig/command.h"
#include "rig/lines.h"

/* For a floating line to follow its pull: 100 kohm on 10 nF, ten times over. */
#define DRIFT_US (10 * MILLI)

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
    return diag_error(pins->diag, ERROR_PIN, NULL, "%s: GPIO line \"%s\" failed: %s",
                      owner_of(pin).text, pins->rig->pins[pin].gpio, strerror(-error));
}

static enum pmicctl_status set_line(struct wired_pins *pins, enum pin pin, bool asserted)
{
    const bool high = asserted != pins->rig->pins[pin].active_low;
    int error;

    pins->driven_high[pin] = high;
    if (!pins->lines[pin])
        return claim(pins, pin, high ? GPIO_OUTPUT_HIGH : GPIO_OUTPUT_LOW);
    error = gpio_set(pins->lines[pin], high);
    return error ? line_failed(pins, pin, error) : PMICCTL_OK;
}

static enum pmicctl_status get_line(struct wired_pins *pins, enum pin pin, bool *asserted)
{
    int level;

    /* The line's default pull could overcome a weak outside one, and read as asserted. */
    if (!pins->lines[pin])
        TRY(claim(pins, pin,
                  pins->rig->pins[pin].active_low ? GPIO_INPUT_PULLED_UP : GPIO_INPUT_PULLED_DOWN));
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
        return diag_error(pins->diag, ERROR_NOT_WIRED, NULL, "%s: the rig gives no way to %s it",
                          owner.text, asserted ? "read" : "set");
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
    const enum pmicctl_status status = run(pins, pin, asserted ? wiring->on : wiring->off, NULL);

    if (status == PMICCTL_FAILED)
        diag_warn(pins->diag, NULL, "%s: its state is unknown; check it before touching the board",
                  owner_of(pin).text);
    return status;
}

static enum pmicctl_status get(void *self, enum pin pin, bool *asserted)
{
    struct wired_pins *pins = self;
    const struct wiring *wiring = &pins->rig->pins[pin];

    /* Claiming an output's line as an input would let it float. */
    if (wiring->gpio && pin_is_input(pin))
        return get_line(pins, pin, asserted);
    return run(pins, pin, wiring->read, asserted);
}

static void release(struct wired_pins *pins, enum pin pin)
{
    if (pins->lines[pin])
        gpio_release(pins->lines[pin]);
    pins->lines[pin] = NULL;
}

/* Raspberry Pi kernels keep a released output's level, and mainline ones let the line float. */
static enum pmicctl_status let_go(void *self, enum pin pin)
{
    struct wired_pins *pins = self;

    if (!pins->lines[pin])
        return PMICCTL_OK;
    release(pins, pin);
    wait_us(DRIFT_US);
    TRY(claim(pins, pin, GPIO_AS_IT_IS));
    const int level = gpio_get(pins->lines[pin]);

    release(pins, pin);
    if (level < 0)
        return line_failed(pins, pin, level);
    if ((level != 0) == pins->driven_high[pin])
        return PMICCTL_OK;
    return diag_error(pins->diag, ERROR_UNSUPPORTED, NULL,
                      "%s: this kernel lets GPIO line \"%s\" float once it is released, and it has "
                      "gone %s again; give the pin commands that hold it, as pmicctl-rig(5) shows",
                      owner_of(pin).text, pins->rig->pins[pin].gpio, level ? "high" : "low");
}

struct pin_driver wired_pins_driver(struct wired_pins *pins)
{
    static const struct pin_ops ops = {.set = set, .get = get, .let_go = let_go};

    return (struct pin_driver){&ops, pins};
}

void wired_pins_release(struct wired_pins *pins)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        release(pins, pin);
}
