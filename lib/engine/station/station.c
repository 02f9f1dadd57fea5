/* A shift: the files are checked once, and then each line of input is a unit for program. */
#include <stdlib.h>
#include <string.h>

#include "base/wait.h"
#include "bus/sim_name.h"
#include "engine/program/operator_pins.h"
#include "engine/program/program.h"
#include "engine/program/recipe.h"
#include "engine/session/connect.h"
#include "log/serial.h"

/* Often enough to see a short press of a button. */
#define START_POLL_US (20 * MILLI)

struct shift {
    struct pmicctl *session;
    pmicctl_reader *reader;
    bool input_has_ended;
    bool start_must_fall; /* a unit has run, and the pin has not been seen to fall since */
    struct serial_number last_serial; /* of the last unit that was started */
    char *values[MAX_ASKED + 1];      /* "NAME=VALUE", for the unit under way */
};

/* The board of the bus "sim" is out of everyone's reach, so the station plays the operator too. */
static bool has_simulated_operator(const struct pmicctl *session)
{
    return strcmp(session_bus_name(session), SIM_BUS) == 0;
}

static bool uses_start_pin(const struct pmicctl *session)
{
    return session->op.rig.pins[PIN_START].wired && !has_simulated_operator(session);
}

/* The lid may be opened and closed before the scan. A pin that fails is reported after the scan. */
static void watch_for_fall(struct shift *shift)
{
    struct pmicctl *session = shift->session;
    const struct diag loud = session->diag;
    bool has_fallen;

    if (!shift->start_must_fall)
        return;
    session->diag = (struct diag){0};
    start_pin_is(session, false, &has_fallen);
    session->diag = loud;
    shift->start_must_fall = !has_fallen;
}

/* The next line that is not blank, until the next call; NULL at the end of the input. */
static const char *next_line(struct shift *shift, const char *setting)
{
    while (!shift->input_has_ended) {
        const char *line = NULL;

        watch_for_fall(shift);
        shift->input_has_ended = !shift->reader(shift->session->caller.user, setting, &line);
        if (line && !serial_is_blank(line))
            return line;
    }
    return NULL;
}

static enum pmicctl_status await_level(struct pmicctl *session, bool asserted, const char *doing)
{
    for (;;) {
        bool is_so;

        TRY(start_pin_is(session, asserted, &is_so));
        if (is_so)
            return PMICCTL_OK;
        if (!diag_progress(&session->diag, doing, 0))
            return diag_error(&session->diag, ERROR_STOPPED, NULL,
                              "it was stopped before the start");
        wait_us(START_POLL_US);
    }
}

static enum pmicctl_status await_start(struct shift *shift)
{
    if (!uses_start_pin(shift->session))
        return PMICCTL_OK;
    if (shift->start_must_fall)
        TRY(await_level(shift->session, false, "release start, or open the lid"));
    shift->start_must_fall = false;
    TRY(await_level(shift->session, true, "press start, or close the lid"));
    shift->start_must_fall = true;
    return PMICCTL_OK;
}

static enum pmicctl_status read_values(struct shift *shift)
{
    const struct diag *diag = &shift->session->diag;
    char **value = shift->values;

    for (const char *const *name = shift->session->op.profile.production.asked; *name; name++) {
        const char *line = next_line(shift, *name);
        char *text;

        if (!line)
            return diag_error(diag, ERROR_INVALID, NULL, "the input ended before this unit's %s",
                              *name);
        if (asprintf(&text, "%s=%s", *name, line) < 0)
            return diag_no_memory(diag);
        *value++ = text;
    }
    return PMICCTL_OK;
}

static void free_values(struct shift *shift)
{
    for (char **value = shift->values; *value; value++) {
        free(*value);
        *value = NULL;
    }
}

/* The same serial number again is a retest, so that unit stays. */
static void change_simulated_unit(struct shift *shift)
{
    struct pmicctl *session = shift->session;
    char *last = shift->last_serial.text;

    if (has_simulated_operator(session) && *last && strcmp(last, session->op.serial) != 0)
        session_fit_next_unit(session);
    snprintf(last, sizeof shift->last_serial.text, "%s", session->op.serial);
}

/* The serial number has been accepted. A bad value is refused before the operator has to wait. */
static enum pmicctl_status attend(struct unit *unit, void *user)
{
    struct shift *shift = user;

    TRY(lamps_show(shift->session, LAMP_NONE));
    TRY(read_values(shift));
    TRY(recipe_take_values(unit, (const char *const *)shift->values));
    TRY(await_start(shift));
    change_simulated_unit(shift);
    return PMICCTL_OK;
}

/* Returns a failure only for a unit that was stopped, which ends the shift. */
static enum pmicctl_status run_one(struct shift *shift, const char *scan)
{
    struct pmicctl *session = shift->session;
    const enum pmicctl_status status = program_unit(session, scan, attend, shift);
    const char *id = session->op.error_id;
    const bool was_stopped = status != PMICCTL_OK && id && strcmp(id, error_id(ERROR_STOPPED)) == 0;

    free_values(shift);
    /* Whatever failed, be it a meter, an adapter or a pin, the next unit opens it anew. */
    if (status == PMICCTL_FAILED || status == PMICCTL_BURN_FAILED) {
        session_disconnect(session);
        session->pins_are_safe = false;
    }
    if (!session->op.output)
        return diag_no_memory(&session->diag);
    diag_ask(&session->diag,
             &(struct pmicctl_event){.kind = PMICCTL_EVENT_UNIT, .text = session->op.output});
    return was_stopped ? status : PMICCTL_OK;
}

static enum pmicctl_status announce(struct pmicctl *session)
{
    const struct profile *profile = &session->op.profile;
    json_t *facts = json_pack(
        "{s:o, s:o, s:o, s:b}", "station", log_string(session_station_name(session).text), "panel",
        log_string(profile->panel ? profile->panel : profile->path), "revision",
        log_string(profile->revision), "simulated", bus_is_simulated(session_bus_name(session)));
    char *text = json_dumps(facts, JSON_COMPACT);

    json_decref(facts);
    if (!text)
        return diag_no_memory(&session->diag);
    diag_ask(&session->diag, &(struct pmicctl_event){.kind = PMICCTL_EVENT_SHIFT, .text = text});
    free(text);
    return PMICCTL_OK;
}

static enum pmicctl_status prepare(struct pmicctl *session, const char *profile)
{
    bool is_pressed;

    if (session->options[PMICCTL_OPTION_SERIAL])
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "a station reads each serial number from its input; leave --serial out");
    TRY(program_prepare(session, profile));
    if (uses_start_pin(session))
        TRY(start_pin_is(session, true, &is_pressed));
    if (!session_log_path(session))
        diag_warn(&session->diag, NULL,
                  "there is no log, so the shift is recorded nowhere; give --log FILE");
    /* A simulated board's file is unlocked between units, so that pmicctl sim can act on it. */
    return session_is_simulated(session) ? session_disconnect(session) : PMICCTL_OK;
}

static enum pmicctl_status run_shift(struct shift *shift, const char *profile)
{
    struct pmicctl *session = shift->session;
    enum pmicctl_status status = PMICCTL_OK;

    if (!shift->reader)
        return session_expect(session, NULL, "reader");
    TRY(prepare(session, profile));
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    TRY(announce(session));
    for (const char *scan; status == PMICCTL_OK && (scan = next_line(shift, NULL));)
        status = run_one(shift, scan);
    /* No scan will put the last verdict out, and it must not stand for the next unit. */
    return first_failure(status, lamps_show(session, LAMP_NONE));
}

enum pmicctl_status pmicctl_station(struct pmicctl *session, const char *profile,
                                    pmicctl_reader *reader, unsigned flags)
{
    struct shift shift = {.session = session, .reader = reader};

    TRY(session_begin(session, flags & PROGRAM_FLAGS));
    const enum pmicctl_status status = run_shift(&shift, profile);

    operator_pins_release(session);
    return session_end(session, status);
}
