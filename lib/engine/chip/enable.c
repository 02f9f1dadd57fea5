#include "engine/chip/enable.h"

#include "engine/chip/commit.h"
#include "engine/chip/open.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/violation.h"

/* Assumed, for a board's capacitors and a chip's load from memory. The pin's settle is added. */
#define SUPPLY_OFF_US (200 * MILLI)
#define SUPPLY_ON_US (50 * MILLI)

static bool is_wired(const struct pmicctl *session, enum pin pin)
{
    return session->op.rig.pins[pin].wired;
}

enum pin enable_pin(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (job->entry.chip->enable.role != ENABLE_NONE && is_wired(session, PIN_ENABLE))
            return PIN_ENABLE;
    return is_wired(session, PIN_SUPPLY) ? PIN_SUPPLY : PIN_COUNT;
}

enum enable_role enable_role(const struct pmicctl *session, const struct job *job)
{
    const enum enable_role role = job->entry.chip->enable.role;

    return enable_pin(session) == PIN_SUPPLY && role != ENABLE_WAKES ? ENABLE_STARTS : role;
}

enum pin enable_restart_pin(const struct pmicctl *session, const struct job *job)
{
    const struct chip *chip = job->entry.chip;

    if (chip->enable.role >= ENABLE_WAKES && is_wired(session, PIN_ENABLE) &&
        !(chip->memory && chip->memory->needs_supply))
        return PIN_ENABLE;
    return is_wired(session, PIN_SUPPLY) ? PIN_SUPPLY : PIN_COUNT;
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

/* A chip that has not been identified is never written, and one that is held off need not be. */
enum pmicctl_status enable_stop_outputs(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct setting *outputs = chip_setting(chip, "outputs");
    const bool pin_stops_it = enable_restart_pin(session, job) != PIN_COUNT;
    struct diag outer = session->diag;

    if (!outputs || ((pin_stops_it || !job->opened) && job_is_silent(job)))
        return PMICCTL_OK;
    session->diag = diag_softened(&outer);
    if (!job->opened)
        job_open(session, job, registers_for_everything(chip));
    const bool done = !job->opened || stop_once(job, outputs) == PMICCTL_OK;

    session->diag = outer;
    return done || pin_stops_it ? PMICCTL_OK : stop_once(job, outputs);
}

static enum pmicctl_status move_pin(struct pmicctl *session, const struct whole_board *board,
                                    enum pin pin, bool on)
{
    const enum pmicctl_status status = pins_set(&session->op.pins, pin, on);
    int64_t slowest_us = pin == PIN_ENABLE ? 0 : on ? SUPPLY_ON_US : SUPPLY_OFF_US;

    EACH_ON_BOARD (job, board) {
        const struct enable_pin *times = &job->entry.chip->enable;
        const int64_t wait_us = on ? times->start_us : times->off_us;

        if (pin == enable_pin(session) && wait_us > slowest_us)
            slowest_us = wait_us;
        job->device.started_us = bus_now_us(session->op.bus);
        job->may_start = job->may_start && on;
    }
    bus_sleep(session->op.bus, &session->diag, slowest_us);
    return status;
}

enum pmicctl_status enable_set(struct pmicctl *session, const struct whole_board *board, bool on)
{
    EACH_ON_BOARD (job, board)
        if (!on && job->entry.chip->enable.role == ENABLE_WAKES)
            enable_stop_outputs(session, job);
    return move_pin(session, board, enable_pin(session), on);
}

enum pmicctl_status enable_set_supply(struct pmicctl *session, const struct whole_board *board,
                                      bool on)
{
    if (enable_pin(session) != PIN_ENABLE || !is_wired(session, PIN_SUPPLY))
        return PMICCTL_OK;
    return move_pin(session, board, PIN_SUPPLY, on);
}

enum pmicctl_status enable_keep(struct pmicctl *session, struct job *job)
{
    const struct reg_set all = registers_for_everything(job->entry.chip);

    job->kept = (struct image){{0}, {false}};
    job->device.careful = true;
    if (!job->opened && !job_answers(job))
        return PMICCTL_OK;
    TRY(job->opened ? device_fetch(&job->device, &all) : job_open(session, job, all));
    job->kept = job->device.live.image;
    return PMICCTL_OK;
}

enum pmicctl_status enable_give_back(struct pmicctl *session, struct job *job)
{
    const struct image kept = job->kept;

    job->kept = (struct image){{0}, {false}};
    return image_is_empty(&kept) ? PMICCTL_OK : undo_load(session, job, &kept, &kept, "restarting");
}

/* The chip starts with these at every power-up, so loading them is not refused, only reported. */
static void say_what_was_loaded(struct pmicctl *session, const struct job *job,
                                const struct image *loaded, const char *cause)
{
    const struct chip *chip = job->entry.chip;
    struct message violation;

    if (!session_has_flag(session, PMICCTL_NO_PANEL) &&
        violation_find_at_start(&job->entry, loaded, &violation))
        diag_warn(&session->diag, NULL,
                  "%s the %s loaded its stored settings over the live ones for a moment, and they "
                  "break the profile's limits or a rule: %s",
                  cause, chip->part, violation.text);
    else if (!job->told_restart)
        diag_note(&session->diag, NULL,
                  "%s the %s loaded its stored settings over the live ones for a moment", cause,
                  chip->part);
}

enum pmicctl_status undo_load(struct pmicctl *session, struct job *job, const struct image *live,
                              const struct image *expected, const char *cause)
{
    struct image found = *live;
    const enum pmicctl_status status = commit_restore_from(&job->device, live, &found);

    if (chip_first_difference(job->entry.chip, expected, &found) >= 0 &&
        chip_first_difference(job->entry.chip, live, &found) >= 0)
        say_what_was_loaded(session, job, &found, cause);
    if (status == PMICCTL_OK)
        return PMICCTL_OK;
    job->result.public.outcome = PMICCTL_OUTCOME_UNKNOWN;
    return diag_error(&session->diag, ERROR_NOT_RESTORED, NULL,
                      "the %s's live settings could not be put back after %s it; apply them again",
                      job->entry.chip->part, cause);
}
