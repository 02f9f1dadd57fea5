#include "engine/measure/voltmeter.h"

#include <math.h>
#include <stdlib.h>

#include "engine/session/connect.h"
#include "rig/command.h"

/* No panel has such a rail. Bench meters print 9.9E37 for an overload. */
#define MOST_VOLTS 1000
#define DOING "measuring the rails"
#define STOPPED "the measurement was stopped"

enum voltmeter_kind voltmeter_kind(const struct pmicctl *session, const struct rail *rail)
{
    if (session_is_simulated(session))
        return VOLTMETER_SIMULATOR;
    if (rail->command)
        return VOLTMETER_COMMAND;
    return session_has_flag(session, PMICCTL_BY_HAND) ? VOLTMETER_HAND : VOLTMETER_NONE;
}

enum pmicctl_status measurement_check_stop(struct pmicctl *session)
{
    if (diag_progress(&session->diag, DOING, 0))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_STOPPED, NULL, STOPPED);
}

static enum pmicctl_status read_simulator(struct pmicctl *session, const struct rail *rail,
                                          int64_t *uv)
{
    const double reading = session_sim_volts(session, rail->job, rail->setting->name);

    if (isnan(reading))
        return diag_error(&session->diag, ERROR_METER, NULL,
                          "the simulated chip at 0x%02x has no pin for %s",
                          rail->job->entry.address, rail->setting->name);
    *uv = llround(reading * UNIT);
    return PMICCTL_OK;
}

static enum pmicctl_status read_command(struct pmicctl *session, const struct rail *rail,
                                        int64_t *uv)
{
    const struct command command = {.owner = rail->name,
                                    .words = rail->command,
                                    .timeout_us = session->op.rig.timeout_us,
                                    .doing = DOING};
    struct reply reply;
    double reading;
    const enum pmicctl_status status = command_run(&command, &session->diag, &reply);

    /* A stop kills the command, and must not pass for a failure of the voltmeter. */
    TRY(measurement_check_stop(session));
    TRY(status);
    if (!real_parse(reply.text, &reading) || fabs(reading) > MOST_VOLTS)
        return command_reject(&command, &session->diag, &reply, "one number, in volts");
    *uv = llround(reading * UNIT);
    return PMICCTL_OK;
}

/* It asks until the reply is a voltage, or is empty. */
static enum pmicctl_status read_hand(struct pmicctl *session, const struct rail *rail,
                                     struct rail_reading *reading, bool *is_skipped)
{
    static const char *const phases[] = {
        [RAIL_AS_FOUND] = "is set to", [RAIL_MOVED] = "has moved to", [RAIL_BACK] = "is back at"};
    struct message question;

    explain(&question, "%s %s %s. What does the meter read?", rail->name,
            phases[rail->reading_count], volts(reading->expected_uv).text);
    for (;;) {
        char reply[64] = "";
        const struct pmicctl_event event = {PMICCTL_EVENT_VOLTS, question.text, .reply = reply,
                                            .reply_size = sizeof reply};

        if (diag_ask(&session->diag, &event) != PMICCTL_ANSWER_YES)
            return diag_error(&session->diag, ERROR_STOPPED, NULL, STOPPED);
        reply[sizeof reply - 1] = '\0';
        *is_skipped = !reply[0];
        const char *problem = quantity_parse(reply, PMICCTL_UNIT_VOLT, &reading->measured_uv);

        if (*is_skipped || !problem)
            return PMICCTL_OK;
        diag_warn(&session->diag, NULL, "\"%s\" %s", reply, problem);
    }
}

static bool agrees(int64_t measured_uv, int64_t expected_uv, int64_t tolerance)
{
    const int64_t error_uv = llabs(measured_uv - expected_uv);

    return error_uv <= LEAST_RAIL_TOLERANCE_UV ||
           error_uv <= llabs(expected_uv) * tolerance / (100 * UNIT);
}

/* These explain a wrong reading and do not excuse it, since a wider band would hide a bad rail. */
static void note_known_causes(struct pmicctl *session, const struct rail *rail,
                              const struct rail_reading *reading, int64_t tolerance)
{
    const struct state *live = &rail->job->device.live;
    const bool is_high = reading->measured_uv > reading->expected_uv;

    if (agrees(-reading->measured_uv, reading->expected_uv, tolerance))
        diag_note(&session->diag, NULL,
                  "%s reads right but for its sign; check the meter's leads, and that a reading "
                  "has its minus sign",
                  rail->name);
    if (rail->setting->traits & AT_STARTUP)
        diag_note(&session->diag, NULL,
                  "a change to %s reaches its pin only after a burn and a restart", rail->name);
    for (const struct excursion *trip = live->chip->excursions; trip && trip->rail; trip++) {
        const struct meaning end = state_meaning(live, chip_setting(live->chip, trip->setting));

        if (name_equal(trip->rail, rail->setting->name) &&
            (!trip->when || state_is(live, trip->when, "on")) &&
            (is_high ? end.micro > reading->expected_uv : end.micro < reading->expected_uv))
            diag_note(&session->diag, NULL,
                      "temperature can take %s as far as %s (%s); measure it at room temperature",
                      rail->name, trip->setting, volts(end.micro).text);
    }
}

enum pmicctl_status voltmeter_read(struct pmicctl *session, struct rail *rail, int64_t tolerance)
{
    const struct state *live = &rail->job->device.live;
    const enum voltmeter_kind kind = voltmeter_kind(session, rail);
    struct rail_reading reading = {.code = field_get(&rail->setting->field, &live->image),
                                   .expected_uv = rail_expected(rail, live).micro};
    bool is_skipped = false;

    if (kind == VOLTMETER_SIMULATOR)
        TRY(read_simulator(session, rail, &reading.measured_uv));
    else if (kind == VOLTMETER_COMMAND)
        TRY(read_command(session, rail, &reading.measured_uv));
    else
        TRY(read_hand(session, rail, &reading, &is_skipped));
    if (is_skipped) {
        rail->left_out = "it was skipped";
        return PMICCTL_OK;
    }
    diag_trace(&session->diag, "# %s measures %s", rail->name, volts(reading.measured_uv).text);
    reading.is_ok = agrees(reading.measured_uv, reading.expected_uv, tolerance);
    if (!reading.is_ok && rail->reading_count == RAIL_AS_FOUND)
        note_known_causes(session, rail, &reading, tolerance);
    rail->readings[rail->reading_count++] = reading;
    return PMICCTL_OK;
}
