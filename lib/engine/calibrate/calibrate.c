/* Finding the VCOM with the least flicker, by meter or by eye. */
#include <stdlib.h>
#include <string.h>

#include "engine/calibrate/search.h"
#include "engine/calibrate/trim.h"
#include "engine/session/connect.h"
#include "engine/session/job.h"
#include "engine/session/selection.h"
#include "rig/command_meter.h"

#define MAX_SETTLE_US (60 * UNIT)
#define SETTLE_STEP_US (50 * MILLI)

enum {
    FAR_STEP = 10,
};

struct calibration {
    struct trim trim;
    char **command; /* from the meter option */
    bool wants_board_meter;
    struct command_meter command_meter;
    struct meter meter;
    int64_t settle_us;
    int64_t max_flicker_micro; /* negative for no pass mark */
};

static enum pmicctl_status parse_option(struct pmicctl *session, enum pmicctl_option option,
                                        const char *name, enum pmicctl_unit unit, int64_t *micro)
{
    const char *text = session->options[option];
    const char *problem = text ? quantity_parse(text, unit, micro) : NULL;

    if (text && !problem && *micro < 0)
        problem = "is negative";
    if (problem)
        return diag_error(&session->diag, PMICCTL_INVALID, NULL, "%s: \"%.80s\" %s", name, text,
                          problem);
    return PMICCTL_OK;
}

static enum pmicctl_status parse_options(struct pmicctl *session, struct calibration *run)
{
    const char *meter = session->options[PMICCTL_OPTION_METER];

    TRY(parse_option(session, PMICCTL_OPTION_SETTLE, "--settle", PMICCTL_UNIT_SECOND,
                     &run->settle_us));
    TRY(parse_option(session, PMICCTL_OPTION_MAX_FLICKER, "--max-flicker", PMICCTL_UNIT_NONE,
                     &run->max_flicker_micro));
    if (run->settle_us > MAX_SETTLE_US)
        return diag_error(&session->diag, PMICCTL_REFUSED, NULL, "--settle is at most 60 s");
    run->wants_board_meter = meter && strcmp(meter, "sim") == 0;
    return meter && !run->wants_board_meter ? meter_split(meter, &session->diag, &run->command)
                                            : PMICCTL_OK;
}

static enum pmicctl_status stop(struct pmicctl *session)
{
    return diag_error(&session->diag, PMICCTL_REFUSED, NULL, "the calibration was stopped");
}

static enum pmicctl_status settle(struct pmicctl *session, int64_t settle_us)
{
    for (int64_t left_us = settle_us;; left_us -= SETTLE_STEP_US) {
        if (!diag_progress(&session->diag, "calibrating", 0))
            return stop(session);
        if (left_us <= 0)
            return PMICCTL_OK;
        bus_sleep(session->op.bus, &session->diag,
                  left_us < SETTLE_STEP_US ? left_us : SETTLE_STEP_US);
    }
}

static enum pmicctl_status measure(struct calibration *run, uint32_t code, double *flicker)
{
    struct pmicctl *session = run->trim.session;

    TRY(trim_try(&run->trim, code));
    TRY(settle(session, run->settle_us));
    const enum pmicctl_status status = meter_read(&run->meter, &session->diag, flicker);

    return diag_progress(&session->diag, "calibrating", 0) ? status : stop(session);
}

static enum pmicctl_status find_by_meter(struct calibration *run, uint32_t *best_code)
{
    struct pmicctl *session = run->trim.session;
    struct report *report = &run->trim.job->report;
    struct search search = {.first_code = run->trim.first_code, .last_code = run->trim.last_code};
    const struct pmicctl_reading *readings[SEARCH_MAX_READINGS];
    double flicker = 0;
    uint32_t code;

    while (search_next(&search, &code)) {
        TRY(measure(run, code, &flicker));
        const struct pmicctl_reading reading = {NULL, trim_value(&run->trim, code), flicker};

        readings[search.count] = report_reading(report, reading);
        search_add(&search, code, flicker);
    }
    if (search_is_flat(&search))
        return diag_error(&session->diag, PMICCTL_FAILED, NULL,
                          "the meter's reading does not change with VCOM; check that it sees the "
                          "panel and its flicker pattern, and that the range is wide enough");
    const size_t best = search_best(&search);

    report->result.best = readings[best];
    *best_code = search.points[best].code;
    if (run->max_flicker_micro >= 0 &&
        search.points[best].flicker > (double)run->max_flicker_micro / (double)UNIT)
        return diag_error(&session->diag, PMICCTL_NO, NULL,
                          "the least flicker, %.4g at %s, is above the limit of %s",
                          search.points[best].flicker, trim_value(&run->trim, *best_code).text,
                          session->options[PMICCTL_OPTION_MAX_FLICKER]);
    return PMICCTL_OK;
}

static uint32_t nearest_allowed(const struct trim *trim, int64_t code)
{
    if (code < trim->first_code)
        return trim->first_code;
    return code > trim->last_code ? trim->last_code : (uint32_t)code;
}

static enum pmicctl_status find_by_eye(struct trim *trim, uint32_t *code)
{
    static const int steps[] = {[PMICCTL_ANSWER_UP] = 1,
                                [PMICCTL_ANSWER_DOWN] = -1,
                                [PMICCTL_ANSWER_FAR_UP] = FAR_STEP,
                                [PMICCTL_ANSWER_FAR_DOWN] = -FAR_STEP};
    /* Up means more volts, though some chips' codes run the other way. */
    const int64_t up =
        trim_value(trim, trim->last_code).micro < trim_value(trim, trim->first_code).micro ? -1 : 1;

    *code = nearest_allowed(trim, state_code(&trim->job->plan.before, "vcom"));
    for (;;) {
        TRY(trim_try(trim, *code));
        const struct pmicctl_value value = trim_value(trim, *code);
        const struct pmicctl_event event = {.kind = PMICCTL_EVENT_TRIM, .text = value.text};
        const enum pmicctl_answer answer = diag_ask(&trim->session->diag, &event);

        if (answer == PMICCTL_ANSWER_YES)
            return PMICCTL_OK;
        if ((size_t)answer >= COUNT(steps) || !steps[answer])
            return stop(trim->session);
        *code = nearest_allowed(trim, *code + up * steps[answer]);
    }
}

/* On a simulated bus its own meter stands in for the rig's, and for an eye that is not there. */
static enum pmicctl_status choose_meter(struct pmicctl *session, struct calibration *run,
                                        bool *by_eye)
{
    const struct rig *rig = &session->op.rig;
    const struct meter board_meter = session_board_meter(session, run->trim.job);
    const bool has_meter = run->command || run->wants_board_meter || rig->meter;

    *by_eye = !has_meter && session_has_flag(session, PMICCTL_BY_EYE) && run->max_flicker_micro < 0;
    if (run->wants_board_meter && !board_meter.ops)
        return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                          "the meter \"sim\" is only on a simulated bus");
    run->command_meter =
        (struct command_meter){run->command ? run->command : rig->meter, rig->timeout_us};
    run->meter =
        board_meter.ops && !run->command ? board_meter : command_meter(&run->command_meter);
    if (has_meter || *by_eye || board_meter.ops)
        return PMICCTL_OK;
    return diag_error(&session->diag, PMICCTL_UNAVAILABLE, NULL,
                      "there is no flicker meter; give --meter COMMAND or a rig file with one, or "
                      "trim by eye on a terminal, with no --max-flicker");
}

static enum pmicctl_status plan_only(struct pmicctl *session, const struct trim *trim)
{
    diag_note(&session->diag, NULL, "the search would try vcom between %s and %s",
              trim_value(trim, trim->first_code).text, trim_value(trim, trim->last_code).text);
    trim->job->report.result.outcome = PMICCTL_OUTCOME_PLANNED;
    return PMICCTL_OK;
}

static enum pmicctl_status calibrate(struct pmicctl *session, struct calibration *run)
{
    struct trim *trim = &run->trim;
    uint32_t code = 0;
    bool by_eye;

    TRY(parse_options(session, run));
    TRY(selection_from_options(session));
    TRY(selection_expect_one(session, "a calibration"));
    TRY(trim_open(session, trim));
    TRY(choose_meter(session, run, &by_eye));
    trim->job->reported = true;
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return plan_only(session, trim);
    enum pmicctl_status status = by_eye ? find_by_eye(trim, &code) : find_by_meter(run, &code);

    if (status == PMICCTL_OK || status == PMICCTL_NO)
        trim->job->report.result.at_edge = code == trim->first_code || code == trim->last_code;
    if (status == PMICCTL_OK)
        status = trim_keep(trim, code);
    if (status != PMICCTL_OK)
        job_roll_back(session, trim->job);
    if (trim->job->report.result.outcome == PMICCTL_OUTCOME_UNKNOWN)
        status = PMICCTL_FAILED;
    if (trim->job->report.result.at_edge)
        diag_warn(&session->diag, NULL,
                  "the best vcom lies at the edge of the range, so a better one may lie beyond it");
    return trim->job->report.result.status = status;
}

enum pmicctl_status pmicctl_calibrate(struct pmicctl *session, unsigned flags)
{
    struct calibration run = {.max_flicker_micro = -1};

    session_begin(session, flags);
    const enum pmicctl_status status = calibrate(session, &run);

    free(run.command);
    return session_end(session, status);
}
