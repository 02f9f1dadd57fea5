/* Comparing the rails' pins with the registers. */
#include "engine/calibrate/settle.h"
#include "engine/measure/evidence.h"
#include "engine/measure/sweep.h"
#include "engine/measure/voltmeter.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"

/* With no panel to load it, a rail falls slowly. */
#define DEFAULT_SETTLE_US (500 * MILLI)

struct measurement {
    struct rail_list rails;
    int64_t tolerance;
    int64_t settle_us;
};

static enum pmicctl_status read_options(struct pmicctl *session, struct measurement *measurement)
{
    TRY(session_load_rig(session));
    measurement->tolerance = rig_volts_tolerance(&session->op.rig);
    measurement->settle_us = DEFAULT_SETTLE_US;
    TRY(rig_parse_tolerance(session->options[PMICCTL_OPTION_TOLERANCE], "--tolerance", NULL,
                            &session->diag, &measurement->tolerance));
    return settle_read_option(session, &measurement->settle_us);
}

/* A dry run of a sweep reads no meter. */
static bool only_plans(const struct pmicctl *session)
{
    return session_has_flag(session, PMICCTL_SWEEP) && session_has_flag(session, PMICCTL_DRY_RUN);
}

static enum pmicctl_status expect_voltmeters(struct pmicctl *session, const struct rail_list *list)
{
    EACH_RAIL (rail, list)
        if (voltmeter_kind(session, rail) == VOLTMETER_NONE && !only_plans(session))
            return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                              "there is no voltmeter for %s; give a rig file with one under "
                              "meter.volts, or run this on a terminal and type in a hand meter's "
                              "readings",
                              rail->name);
    return PMICCTL_OK;
}

/* An exit status of 0 must mean that something was proved, and all that was asked for by name. */
static enum pmicctl_status expect_work(struct pmicctl *session, const struct rail_list *list)
{
    const char *verb = session_has_flag(session, PMICCTL_SWEEP) ? "swept" : "measured";
    const struct rail *first = list->first;
    bool has_work = false;

    EACH_RAIL (rail, list) {
        if (rail->left_out && rail->is_named)
            return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL, "%s is not %s: %s",
                              rail->name, verb, rail->left_out);
        has_work = has_work || !rail->left_out;
    }
    if (has_work)
        return PMICCTL_OK;
    if (!first)
        return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL, "there is no rail to measure%s",
                          session->op.rig.voltmeter_count
                              ? " among those that the rig has a voltmeter for; name the rails"
                              : "");
    return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL, "no rail is %s; as for %s, %s", verb,
                      first->name, first->left_out);
}

static enum pmicctl_status confirm_sweep(struct pmicctl *session)
{
    const struct pmicctl_event event = {PMICCTL_EVENT_CONFIRM,
                                        "Move each of these rails, and back? Nothing is burned.",
                                        .result = session_results(session)};
    const bool is_confirmed = diag_ask(&session->diag, &event) == PMICCTL_ANSWER_YES;

    EACH_JOB (job, session)
        job->result.public.outcome = PMICCTL_OUTCOME_NONE;
    if (is_confirmed)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_NOT_CONFIRMED, NULL,
                      "the sweep was not confirmed, so nothing was moved; answer yes on a "
                      "terminal, or give --yes");
}

static enum pmicctl_status read_rails(struct pmicctl *session, struct measurement *measurement)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_RAIL (rail, &measurement->rails) {
        if (!rail->is_measurable)
            continue;
        TRY(voltmeter_read(session, rail, measurement->tolerance));
        /* A pin that is wrong already could go anywhere. */
        if (rail->moves && !rail_is_ok(rail))
            rail->left_out = "its pin is wrong already";
        if (rail->moves && !rail->left_out)
            TRY(sweep_rail(session, rail, measurement->tolerance, measurement->settle_us));
        if (!rail_is_ok(rail))
            status = rail->job->result.public.status = PMICCTL_NO;
    }
    TRY(status);
    return expect_work(session, &measurement->rails);
}

static enum pmicctl_status prepare(struct pmicctl *session, const char *const *names,
                                   struct measurement *measurement)
{
    TRY(selection_from_options(session));
    TRY(read_options(session, measurement));
    TRY(rail_list_make(session, names, &measurement->rails));
    TRY(session_connect(session));
    TRY(expect_voltmeters(session, &measurement->rails));
    TRY(rail_list_read_chips(session, &measurement->rails));
    if (session_has_flag(session, PMICCTL_SWEEP))
        TRY(sweep_plan(session, &measurement->rails));
    TRY(expect_work(session, &measurement->rails));
    EACH_JOB (job, session)
        job->reported = job->opened;
    return PMICCTL_OK;
}

/* The readings that were taken are kept after a failure too. */
static enum pmicctl_status measure(struct pmicctl *session, const char *const *names,
                                   struct measurement *measurement)
{
    TRY(prepare(session, names, measurement));
    if (session_has_flag(session, PMICCTL_SWEEP) && !only_plans(session))
        TRY(confirm_sweep(session));
    const enum pmicctl_status status =
        only_plans(session) ? PMICCTL_OK : read_rails(session, measurement);

    return first_failure(status,
                         evidence_write(session, &measurement->rails, measurement->tolerance));
}

enum pmicctl_status pmicctl_measure(struct pmicctl *session, const char *const *rails,
                                    unsigned flags)
{
    struct measurement measurement = {0};

    TRY(session_begin(session, flags));
    const enum pmicctl_status status = measure(session, rails, &measurement);

    rail_list_release(&measurement.rails);
    return session_end_answer(session, status, ERROR_RAIL);
}
