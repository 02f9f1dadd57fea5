/* A burn from start to end: all chips are prepared, and then confirmed, before any is stored. */
#include "engine/burn/burn.h"

#include "base/signals.h"
#include "engine/chip/commit.h"
#include "engine/chip/read_state.h"
#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"
#include "engine/session/cross_checks.h"
#include "engine/session/selection.h"

/* Settings that are left as they are get burned too, so they too must obey. */
static void involve_what_is_stored(const struct pmicctl *session, struct plan *plan)
{
    const struct chip *chip = plan->entry->chip;

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (session_has_flag(session, PMICCTL_ONLY_VCOM) ? setting == chip_setting(chip, "vcom")
                                                         : chip_stores(chip, setting))
            plan->involved.has[chip_index(chip, setting)] = true;
}

static enum pmicctl_status plan_all(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        job->device.careful = true;
        TRY(job_open_to_change(session, job, registers_for_everything(job->entry.chip)));
        keep_gravest(&status, job_plan(session, job));
        involve_what_is_stored(session, &job->plan);
        keep_gravest(&status, plan_check(&job->plan, &session->diag));
    }
    TRY(status);
    return cross_check_plans(session);
}

static enum pmicctl_status confirm(struct pmicctl *session, const struct burn *burns)
{
    const struct pmicctl_event question = {.kind = PMICCTL_EVENT_CONFIRM,
                                           .text = "Burn this? It cannot be undone.",
                                           .result = session_results(session)};
    bool needed = false;

    for (const struct burn *burn = burns; burn->job; burn++)
        needed = needed || burn->stores[0];
    if (!needed || diag_ask(&session->diag, &question) == PMICCTL_ANSWER_YES)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_NOT_CONFIRMED, NULL,
                      "the burn was not confirmed, so nothing was burned; a script confirms with "
                      "--yes");
}

/* With the memory right already, the live registers still get the profile, as they would have. */
static enum pmicctl_status skip(struct pmicctl *session, struct job *job)
{
    if (commit(&job->device, &job->plan.target.image) != PMICCTL_OK) {
        job_roll_back(session, job);
        return PMICCTL_FAILED;
    }
    job->result.public.outcome = PMICCTL_OUTCOME_ALREADY_STORED;
    return PMICCTL_OK;
}

static enum pmicctl_status burn_and_log(struct pmicctl *session, struct burn *burn)
{
    struct pmicctl_result *result = &burn->job->result.public;

    if (burn->stores[0] && burn_log_intent(session, burn) != PMICCTL_OK)
        return result->status =
                   diag_error(&session->diag, ERROR_LOG, NULL,
                              "the burn cannot be logged, so the %s was not burned", result->part);
    result->status = burn->stores[0] ? burn_store(session, burn) : skip(session, burn->job);
    if (burn_log_result(session, burn) == PMICCTL_OK)
        return result->status;
    diag_error(&session->diag, ERROR_LOG, NULL, "the %s's outcome (%s) is not in the log",
               result->part, pmicctl_outcome_name(result->outcome));
    return result->status == PMICCTL_BURN_FAILED ? result->status : PMICCTL_FAILED;
}

/* A burn that merely cannot be proved does not stop the next chip's. */
static enum pmicctl_status burn_each(struct pmicctl *session, struct burn *burns)
{
    enum pmicctl_status status = PMICCTL_OK;

    for (struct burn *burn = burns; burn->job; burn++) {
        const enum pmicctl_status found = burn_and_log(session, burn);

        if (found != PMICCTL_OK && found != PMICCTL_UNAVAILABLE)
            return found;
        status = first_failure(status, found);
    }
    return status;
}

static void warn_of_what_is_lost(struct pmicctl *session)
{
    session_warn_of_lost_serial(session);
    EACH_JOB (job, session)
        if (!session->op.profile.path &&
            state_is_on(&job->plan.before, chip_setting(job->entry.chip, "auto_refresh")))
            diag_warn(&session->diag, NULL,
                      "auto_refresh is on, so the %s has undone any live change; to burn one, give "
                      "it in a profile",
                      job->entry.chip->part);
}

enum pmicctl_status burn_jobs(struct pmicctl *session)
{
    struct burn burns[MAX_CHIPS + 1] = {0}; /* ends with one that has no job */
    struct burn *burn = burns;

    TRY(plan_all(session));
    warn_of_what_is_lost(session);
    EACH_JOB (job, session) {
        burn->job = job;
        TRY(burn_prepare(session, burn++));
    }
    EACH_JOB (job, session)
        job->reported = true;
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    const enum pmicctl_status confirmed = confirm(session, burns);

    EACH_JOB (job, session)
        job->result.public.outcome = PMICCTL_OUTCOME_NONE;
    TRY(confirmed);
    const sigset_t signals = signals_hold();
    const enum pmicctl_status status = burn_each(session, burns);

    signals_release(&signals);
    return status;
}

static enum pmicctl_status burn_all(struct pmicctl *session, const char *path)
{
    TRY(session_take_serial(session, session->options[PMICCTL_OPTION_SERIAL]));
    TRY(path ? selection_from_checked_profile(session, path) : selection_from_options(session));
    TRY(session_connect(session));
    return burn_jobs(session);
}

enum pmicctl_status pmicctl_burn(struct pmicctl *session, const char *profile, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, burn_all(session, profile));
}
