/* Switching the outputs on, off, or off and on, through the chips' own sequencers. */
#include "base/signals.h"
#include "engine/chip/enable.h"
#include "engine/chip/faults.h"
#include "engine/chip/power.h"
#include "engine/chip/read_state.h"
#include "engine/chip/stored.h"
#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"

static bool is_switched_by_pin(const struct job *job)
{
    return !chip_setting(job->entry.chip, "outputs");
}

/* Otherwise the pin stays high, so that the chips still answer. */
static bool off_needs_pin(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (is_switched_by_pin(job))
            return true;
    return false;
}

static bool has_role(const struct pmicctl *session, const struct whole_board *board,
                     enum enable_role role)
{
    EACH_ON_BOARD (job, board)
        if (enable_role(session, job) == role)
            return true;
    return false;
}

static enum pmicctl_status check_before_pin(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (power_comes_before_pin(session, job))
            TRY(power_check_start(session, job));
    return PMICCTL_OK;
}

/* A chip that the pin only wakes stays awake after a refusal, so that it can be set right. */
static enum pmicctl_status start(struct pmicctl *session, const struct whole_board *board)
{
    TRY(power_raise_pin(session));
    const enum pmicctl_status status = power_start_outputs(session);

    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return status;
    if (status == PMICCTL_OK)
        return power_check_faults(session, false);
    if ((has_role(session, board, ENABLE_STARTS) || has_role(session, board, ENABLE_GATES)) &&
        power_uses_pin(session) && power_lower_pin(session) == PMICCTL_OK)
        diag_note(&session->diag, NULL, "the %s pin has been switched off again",
                  pin_name(enable_pin(session)));
    return status;
}

static enum pmicctl_status switch_on(struct pmicctl *session, const struct whole_board *board)
{
    TRY(power_raise_supply(session));
    TRY(check_before_pin(session));
    return start(session, board);
}

/* A chip that the pin holds off already is silent. */
static enum pmicctl_status open_to_stop(struct pmicctl *session, bool *silent)
{
    EACH_JOB (job, session) {
        if (is_switched_by_pin(job) || job->opened)
            continue;
        if (enable_restart_pin(session, job) != PIN_COUNT && !job_answers(job))
            *silent = true;
        else
            TRY(job_open(session, job, registers_for_everything(job->entry.chip)));
    }
    return PMICCTL_OK;
}

static void say_what_is_lost(struct pmicctl *session, const struct whole_board *board,
                             bool restarting)
{
    EACH_ON_BOARD (job, board)
        if (enable_role(session, job) >= ENABLE_WAKES &&
            (!restarting || (is_switched_by_pin(job) && !job->is_unselected)))
            diag_note(&session->diag, NULL,
                      "the %s loads its %s when it starts, so live changes are lost",
                      job->entry.chip->part, stored_start_name(job));
}

static enum pmicctl_status switch_off(struct pmicctl *session, const struct whole_board *board)
{
    bool silent = false;

    TRY(open_to_stop(session, &silent));
    const enum pmicctl_status status = power_stop_outputs(session);

    if (!silent && !off_needs_pin(session))
        return status;
    say_what_is_lost(session, board, false);
    return first_failure(status, power_lower_pin(session));
}

/* A chip that runs can show its memory first, unless a restart is the only way to see that. */
static enum pmicctl_status check_memories(struct pmicctl *session, const struct whole_board *board)
{
    EACH_ON_BOARD (job, board) {
        const struct chip *chip = job->entry.chip;

        if (enable_role(session, job) != ENABLE_STARTS || !chip->memory ||
            chip->memory->loads_on_enable || !job_answers(job))
            continue;
        TRY(job_open(session, job, registers_for_everything(chip)));
        TRY(stored_check_restart(session, job, &job->device.live.image, BURN_FIRST));
    }
    return PMICCTL_OK;
}

/* The outputs setting alone does not end a shutdown by a fault. */
static enum pmicctl_status release_latch(struct pmicctl *session, struct job *job)
{
    const struct image live = job->device.live.image;
    struct fault_list faults;

    if (!job->entry.chip->clear_faults || !job->opened)
        return PMICCTL_OK;
    TRY(faults_peek(session, job, &faults));
    TRY(job->entry.chip->clear_faults(&job->device));
    return undo_load(session, job, &live, &live, "restarting");
}

static enum pmicctl_status rest(struct pmicctl *session, const struct whole_board *board)
{
    int64_t discharge_us = 0;

    EACH_JOB (job, session)
        TRY(release_latch(session, job));
    EACH_ON_BOARD (job, board) {
        const int64_t own_us = job->entry.chip->discharge_us;

        if (off_needs_pin(session) && (job->is_unselected || !is_switched_by_pin(job)))
            TRY(enable_keep(session, job));
        if (own_us > discharge_us && (off_needs_pin(session) || !job->is_unselected))
            discharge_us = own_us;
    }
    if (off_needs_pin(session))
        TRY(power_lower_pin(session));
    if (discharge_us > 0)
        bus_wait(session->op.bus, &session->diag, discharge_us, "discharging");
    return PMICCTL_OK;
}

static enum pmicctl_status cycle(struct pmicctl *session, const struct whole_board *board)
{
    bool silent = false;

    TRY(power_raise_supply(session));
    TRY(open_to_stop(session, &silent));
    EACH_JOB (job, session)
        if (job->opened)
            TRY(power_check_start(session, job));
    if (off_needs_pin(session)) {
        TRY(check_memories(session, board));
        say_what_is_lost(session, board, true);
    }
    TRY(power_stop_outputs(session));
    if (!session_has_flag(session, PMICCTL_DRY_RUN))
        TRY(rest(session, board));
    return start(session, board);
}

static enum pmicctl_status switch_power(struct pmicctl *session, enum pmicctl_power power)
{
    static enum pmicctl_status (*const actions[])(struct pmicctl *, const struct whole_board *) = {
        [PMICCTL_POWER_OFF] = switch_off,
        [PMICCTL_POWER_ON] = switch_on,
        [PMICCTL_POWER_CYCLE] = cycle};
    const bool dry = session_has_flag(session, PMICCTL_DRY_RUN);
    struct whole_board board;

    if ((size_t)power >= COUNT(actions))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "libpmicctl %s has no power action %d", PMICCTL_VERSION, (int)power);
    TRY(selection_from_options(session));
    TRY(session_connect(session));
    TRY(power_expect_switches(session));
    TRY(selection_whole_board(session, &board));
    const sigset_t signals = signals_hold();
    enum pmicctl_status status = actions[power](session, &board);

    if (status == PMICCTL_OK || status == PMICCTL_NO)
        status = first_failure(power_let_go(session), status);
    signals_release(&signals);
    EACH_JOB (job, session) {
        job->reported = true;
        if (status == PMICCTL_OK || status == PMICCTL_NO)
            job->result.public.outcome = dry ? PMICCTL_OUTCOME_PLANNED : PMICCTL_OUTCOME_WRITTEN;
        else if (status == PMICCTL_UNAVAILABLE)
            job->result.public.outcome = PMICCTL_OUTCOME_NONE;
    }
    return status;
}

enum pmicctl_status pmicctl_switch(struct pmicctl *session, enum pmicctl_power power,
                                   unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end_answer(session, switch_power(session, power), ERROR_FAULT);
}
