#include "engine/program/power_steps.h"

#include <string.h>

#include "device/identity.h"
#include "engine/burn/burn.h"
#include "engine/chip/change.h"
#include "engine/chip/enable.h"
#include "engine/chip/faults.h"
#include "engine/chip/open.h"
#include "engine/chip/power.h"
#include "engine/chip/stored.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/timeline.h"
#include "engine/program/fault_step.h"

static enum pmicctl_status read_memory(struct pmicctl *session, struct job *job,
                                       struct image *stored)
{
    const struct chip *chip = job->entry.chip;

    if (!chip->memory->loads_on_enable || !job->falls_silent)
        return stored_read(session, job, stored);
    /* It has just been restarted, and nothing has been written since. */
    job_start_from(job, &job->device.live.image);
    *stored = job->stored = job->base;
    job->has_stored = true;
    return PMICCTL_OK;
}

/*
 * What is to be burned starts as the stored copy with the profile over it, so nothing that an
 * earlier run has left in the live registers can reach the memory. Those stand in only for a
 * memory that cannot be read, which takes --no-verify.
 */
static enum pmicctl_status choose_base(struct unit *unit, struct job *job)
{
    struct pmicctl *session = unit->session;
    struct image stored = job->device.live.image;

    if (!job->entry.chip->memory)
        return PMICCTL_OK;
    if (stored_is_readable(session, job))
        TRY(read_memory(session, job, &stored));
    const bool is_erased =
        session_has_flag(session, PMICCTL_FORCE) && identity_is_erased(job->entry.chip, &stored);

    job_start_from(job, image_is_empty(&stored) || is_erased ? NULL : &stored);
    TRY(job_plan(session, job));
    job_start_from(job, &job->plan.target.image);
    return PMICCTL_OK;
}

static enum pmicctl_status open_chips(struct unit *unit, unit_chip_step *on_open)
{
    struct pmicctl *session = unit->session;

    EACH_JOB (job, session) {
        if (job->deferred)
            continue;
        if (!job->opened)
            TRY(job_open_to_change(session, job, registers_for_everything(job->entry.chip)));
        if (enable_role(session, job) == ENABLE_STARTS)
            power_wait(session, job, timeline_on_us(&job->device.live));
        TRY(on_open(unit, job));
    }
    return PMICCTL_OK;
}

static enum pmicctl_status open_early_chips(struct unit *unit, unit_chip_step *on_open)
{
    struct pmicctl *session = unit->session;

    TRY(power_off_to_restart(session));
    EACH_JOB (job, session) {
        job->opened = job->may_start = job->has_stored = false;
        job->device.careful = job->to_change = true;
    }
    TRY(power_raise_supply(session));
    EACH_JOB (job, session)
        job->deferred = !power_comes_before_pin(session, job);
    return open_chips(unit, on_open);
}

static enum pmicctl_status open_late_chips(struct unit *unit, unit_chip_step *on_open)
{
    TRY(power_raise_pin(unit->session));
    EACH_JOB (job, unit->session)
        job->deferred = !job->deferred;
    return open_chips(unit, on_open);
}

static bool has_outputs_setting(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (chip_setting(job->entry.chip, "outputs"))
            return true;
    return false;
}

static void say_powered(struct unit *unit)
{
    const bool by_pin = power_uses_pin(unit->session);

    if (has_outputs_setting(unit->session))
        unit_say(unit, by_pin ? "enabled, and the outputs switched on" : "outputs switched on");
    else
        unit_say(unit, by_pin ? "enabled" : "found running");
}

enum pmicctl_status unit_open_before_enable(struct unit *unit)
{
    return open_early_chips(unit, choose_base);
}

enum pmicctl_status unit_open_after_enable(struct unit *unit)
{
    TRY(open_late_chips(unit, choose_base));
    if (!has_outputs_setting(unit->session))
        say_powered(unit);
    return PMICCTL_OK;
}

/* The outputs have a step of their own, and a refresh would undo the profile before its burn. */
static void hold_back(struct job *job)
{
    struct entry *entry = &job->entry;
    const struct setting *outputs = chip_setting(entry->chip, "outputs");
    const struct setting *refresh = chip_setting(entry->chip, "auto_refresh");

    if (outputs)
        entry->asks[chip_index(entry->chip, outputs)] = (struct ask){0};
    if (outputs && chip_stores(entry->chip, outputs))
        unit_ask_code(entry, outputs, &job->device.live.image);
    if (refresh)
        entry->asks[chip_index(entry->chip, refresh)] =
            (struct ask){ASK_WORD, .word = "off", .text = "off"};
}

static void take_stock(struct unit *unit, struct job *job)
{
    struct device *device = &job->device;

    for (const struct pmicctl_setting *row = job->result.public.settings; row; row = row->next)
        unit->changes += !!(row->marks & PMICCTL_MARK_DIFFERS);
    /* A rail that has just moved needs its whole time to be flagged. */
    if (job->result.public.outcome == PMICCTL_OUTCOME_WRITTEN)
        device->started_us = bus_now_us(device->bus) - timeline_on_us(&device->live);
    result_next_step(&job->result);
}

static enum pmicctl_status change(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    TRY(change_plan(session));
    EACH_JOB (job, session)
        if (change_touches(job) && job != unit->vcom_job &&
            !json_object_get(unit->facts.values, "vcom"))
            burn_warn_of_lost_trim(session, job, "vcom");
    TRY(change_make(session));
    EACH_JOB (job, session)
        take_stock(unit, job);
    return PMICCTL_OK;
}

static enum pmicctl_status apply(struct unit *unit)
{
    struct job *const first = unit->session->op.jobs;
    struct ask asks[MAX_CHIPS][MAX_SETTINGS];
    size_t count = 0;

    for (struct job *job = first; job; job = job->next) {
        memcpy(asks[count++], job->entry.asks, sizeof job->entry.asks);
        hold_back(job);
    }
    const enum pmicctl_status status = change(unit);

    count = 0;
    for (struct job *job = first; job; job = job->next)
        memcpy(job->entry.asks, asks[count++], sizeof job->entry.asks);
    return status;
}

enum pmicctl_status unit_apply_before_enable(struct unit *unit)
{
    return apply(unit);
}

enum pmicctl_status unit_apply_after_enable(struct unit *unit)
{
    TRY(apply(unit));
    unit_say(unit, "%u setting%s changed and read back", unit->changes,
             unit->changes == 1 ? "" : "s");
    return PMICCTL_OK;
}

/* The flags that say why a start failed would be lost when the enable pin falls. */
static enum pmicctl_status explain_no_start(struct pmicctl *session)
{
    struct fault_list faults;

    EACH_JOB (job, session)
        if (job->entry.chip->reading_releases && job->opened)
            faults_read(session, job, &faults);
    unit_expect_no_fault(session);
    return PMICCTL_FAILED;
}

static enum pmicctl_status start_outputs(struct pmicctl *session)
{
    const enum pmicctl_status status = power_start_outputs(session);

    return status == PMICCTL_FAILED ? explain_no_start(session) : status;
}

enum pmicctl_status unit_start_outputs(struct unit *unit)
{
    TRY(start_outputs(unit->session));
    if (has_outputs_setting(unit->session))
        say_powered(unit);
    return PMICCTL_OK;
}

enum pmicctl_status unit_start_again(struct unit *unit, unit_chip_step *on_open)
{
    TRY(open_early_chips(unit, on_open));
    TRY(apply(unit));
    TRY(open_late_chips(unit, on_open));
    TRY(apply(unit));
    return start_outputs(unit->session);
}

/* A pin that has been lowered may be stuck, so it takes a sign from the chip. */
static bool is_surely_off(const struct unit *unit)
{
    EACH_JOB (job, unit->session)
        if (!job->falls_silent && !unit->has_restarted && !chip_setting(job->entry.chip, "outputs"))
            return false;
    return true;
}

enum pmicctl_status unit_switch_off(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    const enum pmicctl_status status = pins_make_safe(&session->op.pins);

    TRY(first_failure(status, power_switch_off(session)));
    if (power_unswitched(session))
        unit_say(unit, "not switched off, for want of a pin");
    else if (is_surely_off(unit))
        unit_say(unit, "switched off");
    else
        unit_say(unit, "%s pin off, with no proof that the unit is", pin_name(enable_pin(session)));
    return PMICCTL_OK;
}
