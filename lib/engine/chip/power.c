#include "engine/chip/power.h"

#include <string.h>

#include "engine/chip/commit.h"
#include "engine/chip/enable.h"
#include "engine/chip/faults.h"
#include "engine/chip/read_state.h"
#include "engine/chip/stored.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/timeline.h"
#include "engine/plan/violation.h"

static const struct setting *outputs_of(const struct job *job)
{
    return chip_setting(job->entry.chip, "outputs");
}

const struct job *power_unswitched(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (!outputs_of(job) && !power_uses_pin(session))
            return job;
    return NULL;
}

void power_note_unused_enable(struct pmicctl *session, const struct job *job)
{
    if (job->entry.chip->sha256 && session->op.rig.pins[PIN_ENABLE].wired)
        diag_note(&session->diag, NULL,
                  "the rig's enable pin is not used, because the %s's chip file has no enable key; "
                  "see pmicctl-chip(5)",
                  job->entry.chip->part);
}

enum pmicctl_status power_expect_switches(struct pmicctl *session)
{
    const struct job *job = power_unswitched(session);

    if (!job)
        return PMICCTL_OK;
    power_note_unused_enable(session, job);
    return diag_error(&session->diag, ERROR_NOT_WIRED, NULL, "the %s is switched only by its %s",
                      job->entry.chip->part,
                      job->entry.chip->enable.role == ENABLE_NONE
                          ? "supply; give a rig file with a supply pin"
                          : "EN pin; give a rig file with an enable pin, or a supply pin");
}

bool power_uses_pin(const struct pmicctl *session)
{
    return enable_pin(session) != PIN_COUNT;
}

/* A chip with no such pin may still be fed by one that has. */
bool power_comes_before_pin(const struct pmicctl *session, struct job *job)
{
    if (!power_uses_pin(session) ||
        (enable_role(session, job) == ENABLE_GATES && !job->is_unselected))
        return true;
    return enable_role(session, job) != ENABLE_STARTS && (job->may_start || job_answers(job));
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
    return !state_is_off(&job->device.live, outputs_of(job));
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
    if (!is_running(job) && enable_role(session, job) != ENABLE_STARTS)
        return PMICCTL_OK;
    TRY(check_as_on(session, job));
    if (!job->entry.chip->clear_faults)
        return PMICCTL_OK;
    return stored_check_restart(
        session, job, &job->plan.target.image,
        "use 'sequence cycle', which keeps the live settings where the chip allows");
}

/* An absolute rating widens only limits on volts, so it cannot mend a rule or an order. */
static bool rating_may_help(const struct job *job, const struct image *image)
{
    struct entry entry = job->entry;

    entry.difference_count = 0;
    for (const struct setting *setting = entry.chip->settings; setting->name; setting++)
        if (setting->scale->unit == PMICCTL_UNIT_VOLT)
            entry.limits[chip_index(entry.chip, setting)] = (struct limit){0};
    return !violation_find(&entry, image, &(struct message){""});
}

#define RATING_ADVICE                                                                              \
    "If the panel's absolute maximum rating allows that, the limit's \"absolute\" must say so"

static const char *ways_out(const struct job *job, const struct image *image)
{
    static const char *const advice[2][2] = {
        {"It stores nothing, so it does not suit this panel", RATING_ADVICE},
        {"Burn the board with no panel attached, by 'program --no-panel'", RATING_ADVICE
         ". Otherwise burn the board with no panel attached, by 'program --no-panel'"},
    };

    return advice[job->entry.chip->memory != NULL][rating_may_help(job, image)];
}

static bool starts_by_itself(const struct pmicctl *session, const struct job *job)
{
    const enum enable_role role = enable_role(session, job);

    return role == ENABLE_STARTS || (role == ENABLE_NONE && session->op.rig.pins[PIN_SUPPLY].wired);
}

void power_foresee_start(struct pmicctl *session)
{
    EACH_JOB (job, session) {
        const struct chip *chip = job->entry.chip;
        const struct state factory = {chip, &job->entry.board, chip_factory_image(chip)};
        struct message violation;

        if (!session_has_flag(session, PMICCTL_NO_PANEL) && starts_by_itself(session, job) &&
            chip_knows_defaults(chip) &&
            (!outputs_of(job) || state_is_on(&factory, outputs_of(job))) &&
            violation_find_at_start(&job->entry, &factory.image, &violation))
            diag_warn(&session->diag, NULL,
                      "a new %s starts from its factory settings, and in those %s. %s", chip->part,
                      violation.text, ways_out(job, &factory.image));
    }
}

static enum pmicctl_status check_stored_start(struct pmicctl *session, struct job *job)
{
    const struct image *image = &job->device.live.image;
    const char *part = job->entry.chip->part;
    struct message violation;

    if (!session_has_flag(session, PMICCTL_NO_PANEL) && job->erased)
        return diag_error(&session->diag, ERROR_ERASED, NULL,
                          "the %s starts its outputs from an erased memory; " REPAIR_UNIT, part);
    if (!session_has_flag(session, PMICCTL_NO_PANEL) &&
        violation_find_at_start(&job->entry, image, &violation))
        return diag_error(&session->diag, ERROR_LIMIT, NULL,
                          "the %s starts from its %s, and in those %s. %s", part,
                          stored_start_name(job), violation.text, ways_out(job, image));
    if (!session->op.unit_id && violation_find(&job->entry, image, &violation))
        diag_warn(&session->diag, NULL,
                  "the %s runs within the absolute ratings, but %s; 'apply' the profile now", part,
                  violation.text);
    job->may_start = true;
    return PMICCTL_OK;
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
    if (!job->has_stored && !session->op.unit_id)
        diag_note(&session->diag, NULL,
                  "the %s starts from its %s, which can be checked only once it runs",
                  job->entry.chip->part, stored_start_name(job));
    if (job->may_start)
        return PMICCTL_OK;
    TRY(job_open(session, job, registers_for_everything(job->entry.chip)));
    return is_running(job) ? check_stored_start(session, job) : PMICCTL_OK;
}

enum pmicctl_status power_raise_supply(struct pmicctl *session)
{
    struct whole_board board;

    if (enable_pin(session) != PIN_ENABLE || session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    TRY(selection_whole_board(session, &board));
    enum pmicctl_status status = enable_set_supply(session, &board, true);

    EACH_ON_BOARD (job, &board)
        if (status == PMICCTL_OK && enable_role(session, job) == ENABLE_NONE &&
            starts_by_itself(session, job) && job_answers(job))
            status = check_started(session, job);
    if (status != PMICCTL_OK)
        enable_set_supply(session, &board, false);
    return status;
}

static enum pmicctl_status raise_and_check(struct pmicctl *session, const struct whole_board *board)
{
    TRY(enable_set(session, board, true));
    EACH_ON_BOARD (job, board)
        TRY(enable_give_back(session, job));
    EACH_ON_BOARD (job, board)
        if (enable_role(session, job) == ENABLE_STARTS)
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
        if (enable_role(session, job) == ENABLE_GATES && power_comes_before_pin(session, job))
            TRY(power_check_start(session, job));
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    const enum pmicctl_status status = raise_and_check(session, &board);

    if (status != PMICCTL_OK && enable_set(session, &board, false) == PMICCTL_OK)
        diag_note(&session->diag, NULL, "the %s pin has been switched off again",
                  pin_name(enable_pin(session)));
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

/* All ones are no proof of silence where the chip may hold them. */
static bool is_surely_silent(struct job *job)
{
    const struct image *live = &job->device.live.image;
    const unsigned reg = job->entry.chip->identity_regs.first;

    return job_is_silent(job) &&
           ((live->known[reg] && live->bytes[reg] != 0xff) || !job_answers(job));
}

static enum pmicctl_status expect_silence(struct pmicctl *session, struct job *job)
{
    const bool has_supply = pins_wired(&session->op.pins, PIN_SUPPLY);
    const bool must = job->falls_silent || has_supply || enable_role(session, job) == ENABLE_WAKES;

    job->falls_silent = is_surely_silent(job);
    if (job->falls_silent || !must || job_is_silent(job))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_PIN, NULL,
                      "the %s still answers with the %s pin off, so the unit is still powered; "
                      "check that pin's wiring or relay",
                      job->entry.chip->part, pin_name(has_supply ? PIN_SUPPLY : PIN_ENABLE));
}

enum pmicctl_status power_switch_off(struct pmicctl *session)
{
    struct whole_board board = {{NULL}};
    enum pmicctl_status status = last_first(session, session->op.jobs, enable_stop_outputs);

    status = first_failure(status, power_lower_pin(session));
    selection_whole_board(session, &board);
    status = first_failure(status, enable_set_supply(session, &board, false));
    EACH_JOB (job, session) {
        job->opened = false;
        if (status == PMICCTL_OK && enable_restart_pin(session, job) != PIN_COUNT)
            status = expect_silence(session, job);
    }
    return status;
}

static void discharge(struct pmicctl *session)
{
    int64_t slowest_us = 0;

    EACH_JOB (job, session)
        if (job->entry.chip->discharge_us > slowest_us)
            slowest_us = job->entry.chip->discharge_us;
    if (slowest_us > 0)
        bus_wait(session->op.bus, &session->diag, slowest_us, "discharging");
}

/* A board that is silent already has nothing to stop and nothing to wait for. */
enum pmicctl_status power_off_to_restart(struct pmicctl *session)
{
    bool can_restart = false;
    bool is_off = true;

    EACH_JOB (job, session) {
        can_restart = can_restart || enable_restart_pin(session, job) != PIN_COUNT;
        is_off = is_off && !job->opened;
    }
    if (!can_restart)
        return PMICCTL_OK;
    EACH_JOB (job, session)
        is_off = is_off && is_surely_silent(job);
    if (is_off) {
        EACH_JOB (job, session)
            job->falls_silent = enable_restart_pin(session, job) != PIN_COUNT;
        return pins_set(&session->op.pins, enable_pin(session), false);
    }
    TRY(power_switch_off(session));
    discharge(session);
    return PMICCTL_OK;
}

enum pmicctl_status power_let_go(struct pmicctl *session)
{
    TRY(pins_let_go(&session->op.pins, PIN_ENABLE));
    return pins_let_go(&session->op.pins, PIN_SUPPLY);
}
