/* Switching the outputs through the chips' own sequencers. */
#include <string.h>

#include "engine/plan/dependencies.h"
#include "engine/plan/timing.h"
#include "engine/session/commit.h"
#include "engine/session/connect.h"
#include "engine/session/faults.h"
#include "engine/session/job.h"
#include "engine/session/selection.h"
#include "engine/session/signals.h"

/* A chip without this setting is switched by the rig's enable pin, which all such chips share. */
static const struct setting *outputs_of(const struct job *job)
{
    return chip_setting(job->entry.chip, "outputs");
}

static struct enable_pin slowest_pin(const struct pmicctl *session)
{
    struct enable_pin slowest = {0, 0};

    EACH_JOB (job, session) {
        const struct enable_pin *pin = &job->entry.chip->enable;

        slowest.start_us = pin->start_us > slowest.start_us ? pin->start_us : slowest.start_us;
        slowest.off_us = pin->off_us > slowest.off_us ? pin->off_us : slowest.off_us;
    }
    return slowest;
}

static enum pmicctl_status switch_pin(struct pmicctl *session, bool on)
{
    const struct enable_pin times = slowest_pin(session);

    if (!times.start_us)
        return PMICCTL_OK;
    TRY(pins_set(&session->op.pins, PIN_ENABLE, on));
    bus_sleep(session->op.bus, &session->diag, on ? times.start_us : times.off_us);
    return PMICCTL_OK;
}

/* Everything that the outputs are about to give is held to the rules and limits. */
static enum pmicctl_status plan_on(struct pmicctl *session, struct job *job)
{
    TRY(job_open(session, job, registers_for_everything(job->entry.chip)));
    TRY(plan_make(&job->plan, &job->entry, &job->device.live.image, &session->diag));
    state_switch(&job->plan.target, outputs_of(job), true);
    memset(&job->plan.involved, true, sizeof job->plan.involved);
    return plan_vet(&job->plan, &session->diag);
}

static enum pmicctl_status switch_register(struct pmicctl *session, struct job *job, bool on)
{
    struct state target = job->device.live;
    struct transfers transfers = {.count = 0};

    state_switch(&target, outputs_of(job), on);
    TRY(commit_rehearse(&job->device, &target.image, &transfers));
    report_transfers(&job->report, &transfers);
    if (session_has_flag(session, PMICCTL_DRY_RUN)) {
        job->device.live = target;
        return PMICCTL_OK;
    }
    if (commit(&job->device, &target.image) != PMICCTL_OK) {
        job_roll_back(session, job);
        return PMICCTL_FAILED;
    }
    job->report.result.outcome = PMICCTL_OUTCOME_WRITTEN;
    if (!on && transfers.count > 0)
        bus_sleep(session->op.bus, &session->diag, timeline_off_us(&target));
    return PMICCTL_OK;
}

/* The reverse of the order in which they go on. */
static enum pmicctl_status switch_off_last_first(struct pmicctl *session, struct job *job)
{
    if (!job)
        return PMICCTL_OK;
    TRY(switch_off_last_first(session, job->next));
    return outputs_of(job) ? switch_register(session, job, false) : PMICCTL_OK;
}

static enum pmicctl_status switch_off(struct pmicctl *session)
{
    TRY(switch_off_last_first(session, session->op.jobs));
    return session_has_flag(session, PMICCTL_DRY_RUN) ? PMICCTL_OK : switch_pin(session, false);
}

/*
 * A chip that its pin holds off cannot be asked what it will load, so it is judged at once after.
 * It stays on only if it passes.
 */
static enum pmicctl_status raise_pin(struct pmicctl *session)
{
    enum pmicctl_status status = switch_pin(session, true);

    EACH_JOB (job, session)
        if (status == PMICCTL_OK && !outputs_of(job))
            status = plan_on(session, job);
    if (status != PMICCTL_OK && switch_pin(session, false) == PMICCTL_OK)
        diag_note(&session->diag, NULL, "the enable pin has been switched off again");
    return status;
}

static enum pmicctl_status check_after_on(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const int64_t waited_us = outputs_of(job) ? 0 : chip->enable.start_us;
    struct fault_list faults;

    bus_wait(session->op.bus, &session->diag, timeline_settled_us(&job->device.live) - waited_us,
             "powering on");
    if (!faults_are_readable(session, job)) {
        if (chip->has_fault_pin)
            diag_warn(&session->diag, NULL, "the rig has no fault pin, so the %s was not checked",
                      chip->part);
        return PMICCTL_OK;
    }
    TRY(faults_read(session, job, &faults));
    return faults.count > 0 ? PMICCTL_NO : PMICCTL_OK;
}

static enum pmicctl_status switch_on(struct pmicctl *session)
{
    const bool dry = session_has_flag(session, PMICCTL_DRY_RUN);
    enum pmicctl_status status = PMICCTL_OK;

    if (!dry)
        TRY(raise_pin(session));
    EACH_JOB (job, session)
        if (outputs_of(job))
            TRY(switch_register(session, job, true));
    EACH_JOB (job, session) {
        job->report.result.status = dry ? PMICCTL_OK : check_after_on(session, job);
        status = first_failure(status, job->report.result.status);
    }
    return status;
}

static enum pmicctl_status prepare(struct pmicctl *session, struct job *job,
                                   enum pmicctl_power power)
{
    const struct chip *chip = job->entry.chip;

    if (outputs_of(job) && power != PMICCTL_POWER_OFF)
        return plan_on(session, job);
    if (outputs_of(job)) {
        TRY(job_open(session, job, registers_for_everything(chip)));
        return plan_make(&job->plan, &job->entry, &job->device.live.image, &session->diag);
    }
    if (!pins_wired(&session->op.pins, PIN_ENABLE))
        return diag_error(&session->diag, PMICCTL_UNAVAILABLE, NULL,
                          "the %s is switched only by its EN pin; give a rig file with an "
                          "enable pin",
                          chip->part);
    if (power != PMICCTL_POWER_ON)
        diag_note(&session->diag, NULL,
                  "the %s loads its stored settings when it starts, so live changes are lost",
                  chip->part);
    return PMICCTL_OK;
}

static enum pmicctl_status switch_power(struct pmicctl *session, enum pmicctl_power power)
{
    if ((unsigned)power > PMICCTL_POWER_CYCLE)
        return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                          "libpmicctl %s has no power action %d", PMICCTL_VERSION, (int)power);
    TRY(selection_from_options(session));
    TRY(session_connect(session));
    EACH_JOB (job, session)
        TRY(prepare(session, job, power));
    const sigset_t signals = signals_hold();
    enum pmicctl_status status = power == PMICCTL_POWER_ON ? PMICCTL_OK : switch_off(session);

    if (status == PMICCTL_OK && power != PMICCTL_POWER_OFF)
        status = switch_on(session);
    signals_release(&signals);
    EACH_JOB (job, session) {
        job->reported = true;
        if (status == PMICCTL_OK || status == PMICCTL_NO)
            job->report.result.outcome = session_has_flag(session, PMICCTL_DRY_RUN)
                                             ? PMICCTL_OUTCOME_PLANNED
                                             : PMICCTL_OUTCOME_WRITTEN;
    }
    return status;
}

enum pmicctl_status pmicctl_switch(struct pmicctl *session, enum pmicctl_power power,
                                   unsigned flags)
{
    session_begin(session, flags);
    return session_end(session, switch_power(session, power));
}
