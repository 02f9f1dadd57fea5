#include "engine/chip/power.h"

#include <string.h>

#include "engine/chip/commit.h"
#include "engine/chip/enable.h"
#include "engine/chip/faults.h"
#include "engine/chip/read_state.h"
#include "engine/chip/stored.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/timeline.h"

static const struct setting *outputs_of(const struct job *job)
{
    return chip_setting(job->entry.chip, "outputs");
}

static enum enable_role role_of(const struct job *job)
{
    return job->entry.chip->enable.role;
}

const struct job *power_unswitched(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (!outputs_of(job) && !pins_wired(&session->op.pins, PIN_ENABLE))
            return job;
    return NULL;
}

enum pmicctl_status power_expect_switches(struct pmicctl *session)
{
    const struct job *job = power_unswitched(session);

    if (!job)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                      "the %s is switched only by its EN pin; give a rig file with an enable pin",
                      job->entry.chip->part);
}

bool power_uses_pin(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (role_of(job) != ENABLE_NONE)
            return pins_wired(&session->op.pins, PIN_ENABLE);
    return false;
}

/* A chip with no such pin may still be fed by one that has. */
bool power_comes_before_pin(const struct pmicctl *session, struct job *job)
{
    if (!power_uses_pin(session) || (role_of(job) == ENABLE_GATES && !job->is_unselected))
        return true;
    return role_of(job) != ENABLE_STARTS && (job->may_start || job_answers(job));
}

static void plan_nothing(struct job *job)
{
    job->plan =
        (struct plan){.entry = &job->entry, .before = job->device.live, .target = job->device.live};
}

static enum pmicctl_status check_as_on(struct pmicctl *session, struct job *job)
{
    plan_nothing(job);
    state_switch(&job->plan.target, outputs_of(job), true);
    memset(&job->plan.involved, true, sizeof job->plan.involved);
    return plan_check_errors(&job->plan, &session->diag);
}

static bool is_running(const struct job *job)
{
    return !outputs_of(job) || state_is_on(&job->device.live, outputs_of(job));
}

enum pmicctl_status power_check_start(struct pmicctl *session, struct job *job)
{
    if (job->may_start)
        return PMICCTL_OK;
    TRY(job_open(session, job, registers_for_everything(job->entry.chip)));
    if (job->is_unselected && !is_running(job))
        return PMICCTL_OK;
    TRY(check_as_on(session, job));
    if (!is_running(job))
        TRY(stored_check_refresh(session, job, BURN_FIRST ", or turn it off"));
    job->may_start = true;
    return PMICCTL_OK;
}

enum pmicctl_status power_check_restart(struct pmicctl *session, struct job *job)
{
    if (!is_running(job) && role_of(job) != ENABLE_STARTS)
        return PMICCTL_OK;
    TRY(check_as_on(session, job));
    if (!job->entry.chip->clear_faults)
        return PMICCTL_OK;
    return stored_check_load(
        session, job, &job->plan.target.image, "a restart",
        "use 'sequence cycle', which keeps the live settings where the chip allows");
}

static enum pmicctl_status check_started(struct pmicctl *session, struct job *job)
{
    if (job->is_unselected && !job_answers(job)) {
        diag_warn(
            &session->diag, NULL,
            "the profile's %s does not answer, so what the enable pin does to it was not checked",
            job->entry.chip->part);
        return PMICCTL_OK;
    }
    if (!job->has_stored)
        diag_note(&session->diag, NULL,
                  "the %s starts from its stored settings, which can be checked only once it runs",
                  job->entry.chip->part);
    return power_check_start(session, job);
}

static enum pmicctl_status raise_and_check(struct pmicctl *session, const struct whole_board *board)
{
    TRY(enable_set(session, board, true));
    EACH_ON_BOARD (job, board)
        TRY(enable_give_back(session, job));
    EACH_ON_BOARD (job, board)
        if (role_of(job) == ENABLE_STARTS)
            TRY(check_started(session, job));
    return PMICCTL_OK;
}

enum pmicctl_status power_raise_pin(struct pmicctl *session)
{
    struct whole_board board;

    if (!power_uses_pin(session))
        return PMICCTL_OK;
    TRY(selection_whole_board(session, &board));
    EACH_ON_BOARD (job, &board)
        if (role_of(job) == ENABLE_GATES && power_comes_before_pin(session, job))
            TRY(power_check_start(session, job));
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    const enum pmicctl_status status = raise_and_check(session, &board);

    if (status != PMICCTL_OK && enable_set(session, &board, false) == PMICCTL_OK)
        diag_note(&session->diag, NULL, "the enable pin has been switched off again");
    return status;
}

static enum pmicctl_status switch_register(struct pmicctl *session, struct job *job, bool on)
{
    struct transfers transfers = {.count = 0};

    plan_nothing(job);
    state_switch(&job->plan.target, outputs_of(job), on);
    TRY(commit_rehearse(&job->device, &job->plan.target.image, &transfers));
    result_add_transfers(&job->result, &transfers);
    if (session_has_flag(session, PMICCTL_DRY_RUN)) {
        job->device.live = job->plan.target;
        return PMICCTL_OK;
    }
    if (commit(&job->device, &job->plan.target.image) != PMICCTL_OK) {
        job_roll_back(session, job);
        return PMICCTL_FAILED;
    }
    job->result.public.outcome = PMICCTL_OUTCOME_WRITTEN;
    return PMICCTL_OK;
}

/* A dry run leaves the pin as it is, so a chip that it holds off cannot be asked. */
static bool is_out_of_reach(struct pmicctl *session, struct job *job)
{
    if (!session_has_flag(session, PMICCTL_DRY_RUN) || job->opened || !power_uses_pin(session) ||
        job_answers(job))
        return false;
    diag_note(&session->diag, NULL,
              "the %s does not answer while it is disabled, so it was not checked",
              job->entry.chip->part);
    return true;
}

enum pmicctl_status power_start_outputs(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (outputs_of(job) && !is_out_of_reach(session, job))
            TRY(power_check_start(session, job));
    EACH_JOB (job, session)
        if (outputs_of(job) && job->may_start)
            TRY(switch_register(session, job, true));
    return PMICCTL_OK;
}

void power_wait(struct pmicctl *session, const struct job *job, int64_t since_start_us)
{
    const int64_t left_us = job->device.started_us + since_start_us - bus_now_us(session->op.bus);

    if (left_us > 0)
        bus_wait(session->op.bus, &session->diag, left_us, "powering on");
}

static enum pmicctl_status check_faults(struct pmicctl *session, struct job *job, bool may_release)
{
    const struct chip *chip = job->entry.chip;
    struct fault_list faults;

    power_wait(session, job, timeline_settled_us(&job->device.live));
    if (!faults_are_readable(session, job)) {
        if (chip->has_fault_pin)
            diag_warn(&session->diag, NULL, "the rig has no fault pin, so the %s was not checked",
                      chip->part);
        return PMICCTL_OK;
    }
    TRY(chip->reading_releases && !may_release ? faults_read_power(job, &faults)
                                               : faults_read(session, job, &faults));
    return faults.count > 0 ? PMICCTL_NO : PMICCTL_OK;
}

enum pmicctl_status power_check_faults(struct pmicctl *session, bool may_release)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        job->result.public.status = check_faults(session, job, may_release);
        status = first_failure(status, job->result.public.status);
    }
    return status;
}

enum pmicctl_status power_stop_chip(struct pmicctl *session, struct job *job)
{
    return outputs_of(job) && job->opened ? switch_register(session, job, false) : PMICCTL_OK;
}

typedef enum pmicctl_status chip_step(struct pmicctl *session, struct job *job);

static enum pmicctl_status last_first(struct pmicctl *session, struct job *job, chip_step *step)
{
    if (!job)
        return PMICCTL_OK;
    const enum pmicctl_status status = last_first(session, job->next, step);

    return first_failure(status, step(session, job));
}

enum pmicctl_status power_stop_outputs(struct pmicctl *session)
{
    return last_first(session, session->op.jobs, power_stop_chip);
}

/* With no fault pin, a record that outlived the restart could not be told from a new fault. */
static enum pmicctl_status retire_record(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    struct fault_list faults;

    if (!job->opened)
        TRY(job_open(session, job, registers_for_everything(chip)));
    TRY(faults_peek(session, job, &faults));
    struct state target = job->device.live;

    state_switch(&target, chip_setting(chip, chip->record_switch), faults.count > 0);
    return faults.count > 0 ? commit(&job->device, &target.image) : PMICCTL_OK;
}

/* The pin falls whatever becomes of a record, and whether or not the other chips can be listed. */
enum pmicctl_status power_lower_pin(struct pmicctl *session)
{
    struct whole_board board = {{NULL}};
    struct diag outer = session->diag;

    if (!power_uses_pin(session) || session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    session->diag = diag_softened(&outer);
    EACH_JOB (job, session)
        if (faults_may_be_past(session, job) && job_answers(job))
            retire_record(session, job);
    selection_whole_board(session, &board);
    session->diag = outer;
    return enable_set(session, &board, false);
}

static enum pmicctl_status stop_once(struct job *job, const struct setting *outputs)
{
    struct reg_set registers = {{false}};

    field_add_registers(&outputs->field, &registers);
    device_forget(&job->device, &registers);
    job->device.live_selected = false;
    TRY(device_fetch(&job->device, &registers));
    struct state off = job->device.live;

    state_switch(&off, outputs, false);
    return commit(&job->device, &off.image);
}

/* A chip that has not been identified is never written, and one that the pin holds off need not be.
 */
static enum pmicctl_status stop_from_any_state(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct setting *outputs = outputs_of(job);
    const bool pin_stops_it = chip->enable.role >= ENABLE_WAKES && power_uses_pin(session);
    struct diag outer = session->diag;

    if (!outputs || ((pin_stops_it || !job->opened) && !job_answers(job)))
        return PMICCTL_OK;
    session->diag = diag_softened(&outer);
    if (!job->opened)
        job_open(session, job, registers_for_everything(chip));
    const bool done = !job->opened || stop_once(job, outputs) == PMICCTL_OK;

    session->diag = outer;
    return done || pin_stops_it ? PMICCTL_OK : stop_once(job, outputs);
}

enum pmicctl_status power_shut_down(struct pmicctl *session)
{
    enum pmicctl_status status = pins_make_safe(&session->op.pins);

    status = first_failure(status, last_first(session, session->op.jobs, stop_from_any_state));
    return first_failure(status, power_lower_pin(session));
}
