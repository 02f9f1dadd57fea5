/* A burn from start to end: all chips are prepared, and then confirmed, before any is stored. */
#include "engine/burn/burn.h"

#include <string.h>

#include "base/signals.h"
#include "engine/chip/commit.h"
#include "engine/chip/enable.h"
#include "engine/chip/power.h"
#include "engine/chip/read_state.h"
#include "engine/chip/stored.h"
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
        const struct reg_set all = registers_for_everything(job->entry.chip);

        TRY(job->opened ? device_fetch(&job->device, &all) : job_open_to_change(session, job, all));
        keep_gravest(&status, job_plan(session, job));
        involve_what_is_stored(session, &job->plan);
        keep_gravest(&status, plan_check(&job->plan, &session->diag));
    }
    TRY(status);
    return cross_check_plans(session);
}

bool burns_are_needed(struct burns *burns)
{
    EACH_BURN (burn, burns)
        if (burn->stores[0])
            return true;
    return false;
}

static enum pmicctl_status confirm(struct pmicctl *session, struct burns *burns)
{
    const struct pmicctl_event question = {.kind = PMICCTL_EVENT_CONFIRM,
                                           .text = "Burn this? It cannot be undone.",
                                           .result = session_results(session)};

    if (!burns_are_needed(burns) || diag_ask(&session->diag, &question) == PMICCTL_ANSWER_YES)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_NOT_CONFIRMED, NULL,
                      "the burn was not confirmed, so nothing was burned; a script confirms with "
                      "--yes");
}

/* The live registers hold what the memory seems to by now, so loading that should move nothing. */
static enum pmicctl_status expect_stored(struct pmicctl *session, struct burn *burn)
{
    const struct chip *chip = burn->job->entry.chip;

    TRY(stored_read_afresh(session, burn->job, &burn->before));
    if (chip_first_difference(chip, &burn->expected, &burn->before) < 0)
        return PMICCTL_OK;
    return diag_error(
        &session->diag, ERROR_STORE_NOT_SENT, NULL,
        "the %s's memory is not what it showed at first, as after a burn that was cut "
        "off; nothing was burned, so run this again",
        chip->part);
}

/* With the memory right already, the live registers still get the profile, as they would have. */
static enum pmicctl_status skip(struct pmicctl *session, struct burn *burn)
{
    struct job *job = burn->job;

    if (commit(&job->device, &job->plan.target.image) != PMICCTL_OK ||
        (stored_may_be_stale(job) && !job->falls_silent &&
         expect_stored(session, burn) != PMICCTL_OK)) {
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
    result->status = burn->stores[0] ? burn_store(session, burn) : skip(session, burn);
    if (burn_log_result(session, burn) == PMICCTL_OK)
        return result->status;
    diag_error(&session->diag, ERROR_LOG, NULL, "the %s's outcome (%s) is not in the log",
               result->part, pmicctl_outcome_name(result->outcome));
    return result->status == PMICCTL_BURN_FAILED ? result->status : PMICCTL_FAILED;
}

/* A burn that merely cannot be proved does not stop the next chip's. */
static enum pmicctl_status burn_each(struct pmicctl *session, struct burns *burns)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_BURN (burn, burns) {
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

enum pmicctl_status burns_prepare(struct pmicctl *session, struct burns *burns)
{
    struct burn *burn = burns->items;

    memset(burns, 0, sizeof *burns);
    TRY(plan_all(session));
    warn_of_what_is_lost(session);
    EACH_JOB (job, session) {
        if (!job->entry.chip->memory)
            continue;
        burn->job = job;
        TRY(burn_prepare(session, burn++));
    }
    EACH_JOB (job, session)
        job->reported = true;
    return PMICCTL_OK;
}

enum pmicctl_status burns_carry_out(struct pmicctl *session, struct burns *burns)
{
    const enum pmicctl_status confirmed = confirm(session, burns);

    EACH_BURN (burn, burns)
        burn->job->result.public.outcome = PMICCTL_OUTCOME_NONE;
    TRY(confirmed);
    const sigset_t signals = signals_hold();
    const enum pmicctl_status status = burn_each(session, burns);

    signals_release(&signals);
    return status;
}

static enum pmicctl_status burn_jobs(struct pmicctl *session)
{
    struct burns burns;

    TRY(burns_prepare(session, &burns));
    return session_has_flag(session, PMICCTL_DRY_RUN) ? PMICCTL_OK
                                                      : burns_carry_out(session, &burns);
}

static bool is_asleep(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (enable_role(session, job) == ENABLE_WAKES && power_uses_pin(session) &&
            job_is_silent(job))
            return true;
    return false;
}

/* A store needs no rails, so the panel is never driven at the settings that are to be replaced. */
static enum pmicctl_status wake_and_burn(struct pmicctl *session)
{
    enum pmicctl_status status = power_raise_supply(session);

    if (status == PMICCTL_OK)
        status = power_raise_pin(session);
    if (status == PMICCTL_OK)
        status = burn_jobs(session);
    return first_failure(status, power_switch_off(session));
}

static enum pmicctl_status burn_all(struct pmicctl *session, const char *path)
{
    TRY(session_take_serial(session, session->options[PMICCTL_OPTION_SERIAL]));
    TRY(path ? selection_from_checked_profile(session, path) : selection_from_options(session));
    EACH_JOB (job, session) {
        TRY(stored_expect_memory(session, job));
        job->device.careful = job->to_change = true;
    }
    TRY(session_connect(session));
    if (path && !session_has_flag(session, PMICCTL_DRY_RUN) && is_asleep(session))
        return wake_and_burn(session);
    return burn_jobs(session);
}

enum pmicctl_status pmicctl_burn(struct pmicctl *session, const char *profile, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, burn_all(session, profile));
}
