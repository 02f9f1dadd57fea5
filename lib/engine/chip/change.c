#include "engine/chip/change.h"

#include <string.h>

#include "base/signals.h"
#include "device/register_bits.h"
#include "engine/chip/commit.h"
#include "engine/chip/read_state.h"
#include "engine/chip/stored.h"
#include "engine/chip/unnamed_bits.h"
#include "engine/plan/dependencies.h"
#include "engine/session/cross_checks.h"

bool change_touches(const struct job *job)
{
    const struct setting_set named = settings_named(&job->entry);

    return !job->deferred &&
           (memchr(named.has, true, sizeof named.has) || !image_is_empty(&job->entry.raw) ||
            !image_is_empty(&job->entry.registers) || !image_is_empty(&job->base));
}

/* A refresh that is running already puts nothing new on outputs that are running already. */
static bool starts_something(const struct plan *plan)
{
    for (const struct setting *setting = plan->entry->chip->settings; setting->name; setting++)
        if (setting->traits & STARTS && !state_is_on(&plan->before, setting) &&
            state_is_on(&plan->target, setting))
            return true;
    return false;
}

enum pmicctl_status change_plan(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        const struct setting_set named = settings_named(&job->entry);

        if (!change_touches(job))
            continue;
        TRY(job_open_to_change(session, job, registers_to_change(&job->entry, &named)));
        keep_gravest(&status, job_plan(session, job));
        keep_gravest(&status, plan_check(&job->plan, &session->diag));
    }
    TRY(status);
    TRY(cross_check_plans(session));
    EACH_JOB (job, session)
        if (change_touches(job) && starts_something(&job->plan))
            TRY(stored_check_refresh(session, job, BURN_FIRST ", or leave it off"));
    return PMICCTL_OK;
}

void change_say_what_will_not_last(struct pmicctl *session, const struct plan *plan)
{
    const struct chip *chip = plan->entry->chip;
    struct message deferred = {""};
    bool stored_changes = false;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const struct message earlier = deferred;

        if (!plan_changes_code(plan, setting))
            continue;
        stored_changes = stored_changes || chip_stores(chip, setting);
        if (setting->traits & AT_STARTUP)
            explain(&deferred, "%s%s%s", earlier.text, earlier.text[0] ? ", " : "", setting->name);
    }
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        stored_changes = stored_changes || register_unnamed_change(chip, &plan->before.image,
                                                                   &plan->target.image, reg) &
                                               register_stored_bits(chip, reg);
    if (deferred.text[0])
        diag_note(&session->diag, NULL, "the %s acts on these only once burned and restarted: %s",
                  chip->part, deferred.text);
    if (stored_changes && state_is_on(&plan->target, chip_setting(chip, "auto_refresh")))
        diag_warn(&session->diag, NULL,
                  "auto_refresh is on, so the %s will soon undo this change from its stored copy; "
                  "turn it off, or put the change in a profile and give that to burn-mtp",
                  chip->part);
}

static void report_plan(struct job *job)
{
    const struct plan *plan = &job->plan;
    const struct image *raw = &job->entry.raw;
    const bool is_raw = !image_is_empty(raw);

    for (const struct setting *setting = job->entry.chip->settings; setting->name; setting++) {
        const struct ask *ask = &job->entry.asks[chip_index(job->entry.chip, setting)];
        const unsigned marks = is_raw && plan_changes_code(plan, setting) ? PMICCTL_MARK_NAMED : 0;

        if (ask->kind != ASK_NOTHING ||
            (!(setting->traits & VIEW) && state_differs(&plan->before, &plan->target, setting)))
            result_add_setting(
                &job->result,
                (struct setting_row){&plan->target, setting, &plan->before, ask, .marks = marks});
    }
    unnamed_bits_report(&job->result, (struct register_pair){
                                          job->entry.chip, &plan->before.image, &plan->target.image,
                                          .named = is_raw ? raw : &job->entry.registers});
}

static enum pmicctl_status rehearse(struct pmicctl *session, struct job *job)
{
    struct transfers transfers = {.count = 0};

    TRY(commit_rehearse(&job->device, &job->plan.target.image, &transfers));
    report_plan(job);
    result_add_transfers(&job->result, &transfers);
    /* A unit's change is burned at once. */
    if (!session->op.unit_id)
        change_say_what_will_not_last(session, &job->plan);
    job->result.public.outcome =
        transfers.count ? PMICCTL_OUTCOME_PLANNED : PMICCTL_OUTCOME_UNCHANGED;
    return PMICCTL_OK;
}

static enum pmicctl_status commit_all(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        struct pmicctl_result *result = &job->result.public;

        if (result->outcome != PMICCTL_OUTCOME_PLANNED)
            continue;
        result->outcome = status == PMICCTL_OK ? PMICCTL_OUTCOME_WRITTEN : PMICCTL_OUTCOME_NONE;
        if (status == PMICCTL_OK && commit(&job->device, &job->plan.target.image) != PMICCTL_OK)
            status = result->status = PMICCTL_FAILED;
    }
    EACH_JOB (job, session)
        if (status != PMICCTL_OK && job->result.public.outcome == PMICCTL_OUTCOME_WRITTEN)
            job_roll_back(session, job);
    return status;
}

enum pmicctl_status change_make(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (change_touches(job))
            TRY(rehearse(session, job));
    EACH_JOB (job, session)
        job->reported = change_touches(job);
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    const sigset_t signals = signals_hold();
    const enum pmicctl_status status = commit_all(session);

    signals_release(&signals);
    return status;
}
