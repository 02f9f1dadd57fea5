#include "engine/session/instruments.h"

#include <math.h>
#include <string.h>

#include "engine/session/connect.h"
#include "rig/command_display.h"
#include "rig/kms.h"

/* The meter option, unless it asks for the simulated board's meter. */
static const char *option_command(const struct pmicctl *session)
{
    const char *option = session->options[PMICCTL_OPTION_METER];

    return option && strcmp(option, "sim") != 0 ? option : NULL;
}

bool instruments_name_meter(const struct pmicctl *session, enum measure measure)
{
    const struct rig *rig = &session->op.rig;

    return session->options[PMICCTL_OPTION_METER] || rig->meters[measure] || rig->instrument;
}

bool instruments_have_meter(const struct pmicctl *session, enum measure measure)
{
    return instruments_name_meter(session, measure) || session_is_simulated(session);
}

static bool rig_meter_reads_db(const struct pmicctl *session)
{
    return !session->options[PMICCTL_OPTION_METER] && session->op.rig.flicker_in_db;
}

static struct meter meter_running(struct operation *op, char *const *words, enum measure measure)
{
    op->instruments.commands[measure] = (struct command_meter){words, op->rig.timeout_us};
    return command_meter(&op->instruments.commands[measure]);
}

static enum pmicctl_status choose_port(struct pmicctl *session, struct meter *meter)
{
    struct operation *op = &session->op;
    struct minolta *minolta = &op->instruments.minolta;

    minolta->model = op->rig.instrument;
    minolta->port.path = op->rig.port;
    minolta->timeout_us = op->rig.timeout_us;
    minolta->settings = op->rig.instrument_settings;
    if (minolta_has_settings(minolta->model) && op->rig.connector && !op->rig.gives_sync) {
        TRY(instruments_open_display(session));
        minolta->settings.rate_uhz = op->instruments.display.rate_uhz;
        minolta->settings.sync = minolta->settings.rate_uhz ? MINOLTA_INTERNAL : MINOLTA_UNIVERSAL;
    }
    *meter = minolta_meter(minolta);
    return PMICCTL_OK;
}

static enum pmicctl_status choose_option(struct pmicctl *session, enum measure measure,
                                         struct meter *meter)
{
    char ***words = &session->op.instruments.option_words;

    if (*words)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "one --meter command cannot read both flicker and luminance; name a "
                          "command for each in the rig file");
    TRY(meter_split(option_command(session), &session->diag, words));
    *meter = meter_running(&session->op, *words, measure);
    return PMICCTL_OK;
}

static enum pmicctl_status choose_meter(struct pmicctl *session, const struct job *job,
                                        enum measure measure, struct meter *meter)
{
    struct operation *op = &session->op;

    if (option_command(session))
        return choose_option(session, measure, meter);
    if (session_is_simulated(session))
        *meter = session_sim_meter(session, job, measure);
    else if (session->options[PMICCTL_OPTION_METER])
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "the meter \"sim\" is only on a simulated bus");
    else if (op->rig.instrument)
        return choose_port(session, meter);
    else if (op->rig.meters[measure])
        *meter = meter_running(op, op->rig.meters[measure], measure);
    else
        return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                          "there is no %s meter; give --meter COMMAND, or a rig file with one",
                          measure_name(measure));
    return PMICCTL_OK;
}

enum pmicctl_status instruments_open_meter(struct pmicctl *session, const struct job *job,
                                           enum measure measure)
{
    struct meter *meter = &session->op.instruments.meters[measure];

    if (meter->ops)
        return PMICCTL_OK;
    TRY(choose_meter(session, job, measure, meter));
    meter->measure = measure;
    return meter_open(meter, &session->diag);
}

enum pmicctl_status instruments_read(struct pmicctl *session, enum measure measure, double *reading)
{
    TRY(meter_read(&session->op.instruments.meters[measure], &session->diag, reading));
    /* The board's meter reads percent, and a rehearsal's pass mark is in the rig's scale. */
    if (measure == MEASURE_FLICKER && session_is_simulated(session) && rig_meter_reads_db(session))
        *reading = 20 * log10(*reading / 100);
    return PMICCTL_OK;
}

bool instruments_name_display(const struct pmicctl *session)
{
    return session->op.rig.connector || session->op.rig.show;
}

enum pmicctl_status instruments_open_display(struct pmicctl *session)
{
    struct operation *op = &session->op;
    struct display *display = &op->instruments.display;

    if (session_is_simulated(session))
        *display = session_sim_display(session);
    else if (op->rig.show)
        *display = command_display(&op->rig);
    else if (op->rig.connector && !display->ops)
        return kms_open(KMS_FOLDER, op->rig.connector, &session->diag, display);
    if (display->ops)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                      "there is no display to show patterns on; give a rig file with one, as in "
                      "display: {connector: auto}");
}

uint32_t instruments_white_level(const struct pmicctl *session)
{
    const unsigned bits = session_profile(session)->optics.gamma.bits;

    return (UINT32_C(1) << (bits ? bits : DEFAULT_GAMMA_BITS)) - 1;
}

enum pmicctl_status instruments_show_grey(struct pmicctl *session, uint32_t level)
{
    const struct pattern pattern = {PATTERN_GREY, .level = level,
                                    .white = instruments_white_level(session)};

    return display_show(&session->op.instruments.display, &session->diag, &pattern);
}

enum pmicctl_status instruments_show_flicker(struct pmicctl *session, enum inversion scheme)
{
    const uint32_t white = instruments_white_level(session);
    const struct pattern pattern = {PATTERN_FLICKER, scheme, (white + 1) / 2, white};

    return display_show(&session->op.instruments.display, &session->diag, &pattern);
}
