#include "engine/program/operator_pins.h"

#include "base/wait.h"
#include "engine/session/connect.h"
#include "log/record.h"

/* Longer than the contacts of a button or a lid's switch bounce, and shorter than a press. */
#define BOUNCE_US (30 * MILLI)

static enum pmicctl_status find_driver(struct pmicctl *session, struct pin_driver *driver)
{
    struct operation *op = &session->op;

    if (bus_is_simulated(session_bus_name(session))) {
        if (!op->bus)
            TRY(session_connect(session));
        *driver = op->pins.driver;
        return PMICCTL_OK;
    }
    op->operator_pins.rig = &op->rig;
    op->operator_pins.diag = &session->diag;
    *driver = wired_pins_driver(&op->operator_pins);
    return PMICCTL_OK;
}

static enum pmicctl_status set(struct pmicctl *session, enum pin pin, bool on)
{
    const struct wiring *wiring = &session->op.rig.pins[pin];
    struct pin_driver driver;

    if (!wiring->wired || session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    TRY(find_driver(session, &driver));
    diag_trace(&session->diag, "# %s %s", pin_name(pin), on ? "on" : "off");
    TRY(driver.ops->set(driver.self, pin, on));
    if (wiring->settle_us > 0 && !session_is_simulated(session))
        wait_us(wiring->settle_us);
    return PMICCTL_OK;
}

/*
 * A PLC reads the verdict as busy falls, so busy comes last. pass is the first to go out, and does
 * not light beside a fail lamp that may still be on.
 */
static enum pmicctl_status show(struct pmicctl *session, enum lamp lamp)
{
    enum pmicctl_status status = lamp == LAMP_PASS ? PMICCTL_OK : set(session, PIN_PASS, false);

    status = first_failure(status, set(session, PIN_FAIL, lamp == LAMP_FAIL));
    if (lamp == LAMP_PASS && status == PMICCTL_OK)
        status = set(session, PIN_PASS, true);
    return first_failure(status, set(session, PIN_BUSY, lamp == LAMP_BUSY));
}

/* A simulated board that was opened only for these pins is unlocked again, for pmicctl sim. */
static enum pmicctl_status leave_bus_as_found(struct pmicctl *session, bool was_open)
{
    return !was_open && session->op.bus ? session_disconnect(session) : PMICCTL_OK;
}

enum pmicctl_status lamps_show(struct pmicctl *session, enum lamp lamp)
{
    const bool was_open = session->op.bus;
    const enum pmicctl_status status = show(session, lamp);

    return first_failure(status, leave_bus_as_found(session, was_open));
}

void lamps_show_verdict(struct pmicctl *session, enum pmicctl_status verdict)
{
    struct diag loud = session->diag;

    session->diag = diag_softened(&loud);
    lamps_show(session, verdict == PMICCTL_OK ? LAMP_PASS : LAMP_FAIL);
    session->diag = loud;
}

static enum pmicctl_status look(struct pmicctl *session, bool asserted, bool *is_so)
{
    struct pin_driver driver;
    bool level;

    *is_so = false;
    TRY(find_driver(session, &driver));
    TRY(driver.ops->get(driver.self, PIN_START, &level));
    if (level == asserted && !session_is_simulated(session)) {
        wait_us(BOUNCE_US);
        TRY(driver.ops->get(driver.self, PIN_START, &level));
    }
    *is_so = level == asserted;
    return PMICCTL_OK;
}

enum pmicctl_status start_pin_is(struct pmicctl *session, bool asserted, bool *is_so)
{
    const bool was_open = session->op.bus;
    const enum pmicctl_status status = look(session, asserted, is_so);

    return first_failure(status, leave_bus_as_found(session, was_open));
}

void operator_pins_release(struct pmicctl *session)
{
    wired_pins_release(&session->op.operator_pins);
}
