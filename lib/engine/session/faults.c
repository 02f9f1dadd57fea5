#include "engine/faults.h"

#include "engine/connect.h"
#include "engine/job.h"
#include "engine/jobs.h"
#include "engine/needs.h"
#include "engine/timeline.h"

static const struct fault pin_fault = {
    .name = "fault_pin",
    .meaning = "the chip's fault pin is asserted, and no register says why",
    .recovery = "look for a short, an overload, heat or a low input; then cycle the power",
};

static bool has_fault_pin(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->has_fault_pin && pins_wired(&session->op.pins, PIN_FAULT);
}

bool faults_are_readable(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->faults || has_fault_pin(session, job);
}

static void add_fault(struct job *job, struct fault_list *list, const struct fault *fault)
{
    if (list->count < COUNT(list->items))
        list->items[list->count++] = fault;
    report_fault(&job->report, fault);
}

struct fault_list faults_collect(struct job *job, const struct reg_set *registers)
{
    const struct image *image = &job->device.live.image;
    struct fault_list found = {.count = 0};

    for (const struct fault *fault = job->entry.chip->faults; fault && fault->name; fault++)
        if (registers->has[fault->field.parts[0].reg] && field_is_known(&fault->field, image) &&
            field_get(&fault->field, image))
            add_fault(job, &found, fault);
    return found;
}

enum pmicctl_status faults_read(struct pmicctl *session, struct job *job, struct fault_list *found)
{
    struct reg_set registers = {{false}};
    bool asserted = false;

    for (const struct fault *fault = job->entry.chip->faults; fault && fault->name; fault++)
        field_add_registers(&fault->field, &registers);
    device_forget(&job->device, &registers);
    const enum pmicctl_status status = device_fetch(&job->device, &registers);

    *found = faults_collect(job, &registers);
    TRY(status);
    if (found->count == 0 && has_fault_pin(session, job))
        TRY(pins_get(&session->op.pins, PIN_FAULT, &asserted));
    if (asserted)
        add_fault(job, found, &pin_fault);
    return PMICCTL_OK;
}

void faults_warn(struct pmicctl *session, const struct job *job, const struct fault_list *faults)
{
    for (size_t i = 0; i < faults->count; i++)
        diag_warn(&session->diag, NULL, "the %s reports %s: %s", job->entry.chip->part,
                  faults->items[i]->name, faults->items[i]->meaning);
}

static enum pmicctl_status clear(struct pmicctl *session, struct job *job, struct fault_list *left)
{
    const struct chip *chip = job->entry.chip;

    if (!chip->clear_faults)
        return diag_error(&session->diag, PMICCTL_UNAVAILABLE, NULL,
                          "the %s has no command that clears faults; cycle its power%s", chip->part,
                          chip->enable.start_us ? ", or try 'sequence cycle'" : "");
    if (session_has_flag(session, PMICCTL_DRY_RUN)) {
        job->report.result.outcome = PMICCTL_OUTCOME_PLANNED;
        return PMICCTL_OK;
    }
    TRY(chip->clear_faults(&job->device));
    bus_sleep(session->op.bus, &session->diag, timeline_settled_us(&job->device.live));
    TRY(faults_read(session, job, left));
    if (left->count == 0)
        job->report.result.outcome = PMICCTL_OUTCOME_WRITTEN;
    for (size_t i = 0; i < left->count; i++)
        diag_warn(&session->diag, NULL, "%s came back after clearing", left->items[i]->name);
    return PMICCTL_OK;
}

static enum pmicctl_status explain_unreadable(struct pmicctl *session, const struct chip *chip)
{
    return diag_error(&session->diag, PMICCTL_UNAVAILABLE, NULL, "the %s %s", chip->part,
                      chip->has_fault_pin
                          ? "shows faults only on a pin; give a rig file with a fault pin"
                          : "has no fault register and no fault pin; only measuring its "
                            "outputs can tell");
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
    /* A chip that has only a pin may be silent for the very reason that the pin gives. */
    if (chip->faults)
        TRY(job_open(session, job,
                     clearing ? needs_everything(chip) : needs_to_show(chip, &shown)));
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (shown.has[chip_index(chip, setting)])
            report_setting(&job->report, (struct row){&job->device.live, .setting = setting});
    const enum pmicctl_status status = faults_read(session, job, &found);

    job->reported = status == PMICCTL_OK || found.count > 0;
    TRY(status);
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

    TRY(jobs_from_options(session));
    TRY(session_connect(session));
    EACH_JOB (job, session)
        any_source = any_source || has_fault_source(job);
    EACH_JOB (job, session) {
        if (any_source && !has_fault_source(job)) {
            diag_note(&session->diag, NULL, "the %s has no way to report a fault",
                      job->entry.chip->part);
            continue;
        }
        job->report.result.status = examine(session, job);
        status = job->report.result.status == PMICCTL_NO
                     ? PMICCTL_NO
                     : first_failure(status, job->report.result.status);
    }
    return status;
}

enum pmicctl_status pmicctl_faults(struct pmicctl *session, unsigned flags)
{
    session_begin(session, flags);
    return session_end(session, examine_all(session));
}
