/* Reading the faults of every chip, and clearing them. */
#include "engine/chip/commit.h"
#include "engine/chip/faults.h"
#include "engine/chip/power.h"
#include "engine/chip/read_state.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/timeline.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"

/* A chip that reading has released needs only to have its outputs started again. */
static enum pmicctl_status restart(struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct state running = job->device.live;
    struct state target = running;
    const struct setting *outputs = chip_setting(chip, "outputs");

    if (chip->clear_faults)
        return chip->clear_faults(&job->device);
    if (!faults_power_is_bad(job))
        return PMICCTL_OK;
    state_switch(&target, outputs, false);
    TRY(commit(&job->device, &target.image));
    return commit(&job->device, &running.image);
}

static enum pmicctl_status clear(struct pmicctl *session, struct job *job, struct fault_list *left)
{
    const struct chip *chip = job->entry.chip;

    if (!chip->clear_faults && !chip->reading_releases)
        return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                          "the %s has no command that clears faults; cycle its power%s", chip->part,
                          chip->enable.role == ENABLE_STARTS ? ", or try 'sequence cycle'" : "");
    TRY(power_check_restart(session, job));
    if (session_has_flag(session, PMICCTL_DRY_RUN)) {
        job->result.public.outcome = PMICCTL_OUTCOME_PLANNED;
        return PMICCTL_OK;
    }
    TRY(restart(job));
    bus_sleep(session->op.bus, &session->diag, timeline_settled_us(&job->device.live));
    TRY(faults_read(session, job, left));
    if (left->count == 0)
        job->result.public.outcome = PMICCTL_OUTCOME_WRITTEN;
    for (size_t i = 0; i < left->count; i++)
        diag_warn(&session->diag, NULL, "%s came back after clearing", left->items[i]->name);
    if (left->count == 0 && state_is_off(&job->device.live, chip_setting(chip, "outputs")))
        diag_note(&session->diag, NULL, "the %s's rails are off; 'sequence on' starts them",
                  chip->part);
    return PMICCTL_OK;
}

static enum pmicctl_status explain_unreadable(struct pmicctl *session, const struct chip *chip)
{
    return diag_error(&session->diag, chip->has_fault_pin ? ERROR_NOT_WIRED : ERROR_UNSUPPORTED,
                      NULL, "the %s %s", chip->part,
                      chip->has_fault_pin
                          ? "shows faults only on a pin; give a rig file with a fault pin"
                          : "has no fault register and no fault pin; only measuring its "
                            "outputs can tell");
}

static enum pmicctl_status read_unless_dry(struct pmicctl *session, struct job *job,
                                           struct fault_list *found)
{
    const struct diag soft = diag_softened(&session->diag);
    const bool clearing = session_has_flag(session, PMICCTL_CLEAR);

    *found = (struct fault_list){.count = 0};
    if (!session_has_flag(session, PMICCTL_DRY_RUN) || !faults_clear_on_reading(job->entry.chip))
        return faults_read(session, job, found);
    diag_error(clearing ? &soft : &session->diag, ERROR_DRY_RUN, NULL,
               "the %s's faults were not read, because that clears them and this is a dry run",
               job->entry.chip->part);
    return clearing ? PMICCTL_OK : PMICCTL_UNAVAILABLE;
}

static enum pmicctl_status examine(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const bool clearing = session_has_flag(session, PMICCTL_CLEAR);
    struct setting_set shown = {{false}};
    struct fault_list found;

    if (!faults_are_readable(session, job))
        return explain_unreadable(session, chip);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        shown.has[chip_index(chip, setting)] = setting->section == SECTION_STATUS;
    const struct reg_set registers = registers_to_show(chip, &shown);

    /* A chip that has only a pin may be silent for the very reason that the pin gives. */
    if (chip->faults)
        TRY(job_open(session, job, clearing ? registers_for_everything(chip) : registers));
    TRY(job_measure(session, job, &registers));
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (shown.has[chip_index(chip, setting)])
            result_add_setting(&job->result,
                               (struct setting_row){&job->device.live, .setting = setting});
    const enum pmicctl_status status = read_unless_dry(session, job, &found);

    job->reported = status == PMICCTL_OK || found.count > 0;
    TRY(status);
    if (found.count > 0 && faults_may_be_past(session, job))
        diag_note(&session->diag, NULL,
                  "the %s keeps this record through a restart; a fault pin in the rig file tells "
                  "whether it still stands",
                  chip->part);
    if (clearing)
        TRY(clear(session, job, &found));
    return found.count > 0 ? PMICCTL_NO : PMICCTL_OK;
}

static bool has_fault_source(const struct job *job)
{
    return job->entry.chip->faults || job->entry.chip->has_fault_pin;
}

/* A fault that was seen is the answer, whatever could not be seen on another chip. */
static enum pmicctl_status examine_all(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;
    bool any_source = false;

    TRY(selection_from_options(session));
    TRY(session_connect(session));
    EACH_JOB (job, session)
        any_source = any_source || has_fault_source(job);
    EACH_JOB (job, session) {
        if (any_source && !has_fault_source(job)) {
            diag_note(&session->diag, NULL, "the %s has no way to report a fault",
                      job->entry.chip->part);
            continue;
        }
        job->result.public.status = examine(session, job);
        status = job->result.public.status == PMICCTL_NO
                     ? PMICCTL_NO
                     : first_failure(status, job->result.public.status);
    }
    return status;
}

enum pmicctl_status pmicctl_faults(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end_answer(session, examine_all(session), ERROR_FAULT);
}
