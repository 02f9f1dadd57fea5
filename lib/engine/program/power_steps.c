#include "engine/program/power_steps.h"

#include <string.h>

#include "engine/burn/burn.h"
#include "engine/chip/change.h"
#include "engine/chip/faults.h"
#include "engine/chip/open.h"
#include "engine/chip/power.h"
#include "engine/chip/stored.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/timeline.h"

/* The retest and the burn both rest on this one reading. */
static enum pmicctl_status recall(struct pmicctl *session, struct job *job)
{
    struct image stored;

    if (!stored_is_readable(session, job))
        return PMICCTL_OK;
    job->device.careful = true;
    const enum pmicctl_status status = stored_read(session, job, &stored);

    job->device.careful = false;
    return status;
}

/*
 * The memory is read now, when a load would change least. A read that restarts the chip waits until
 * the faults have been seen.
 */
static enum pmicctl_status meet(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    EACH_JOB (job, session) {
        const struct chip *chip = job->entry.chip;

        if (job->deferred)
            continue;
        if (!job->opened)
            TRY(job_open_to_change(session, job, registers_for_everything(chip)));
        if (chip->enable.role == ENABLE_STARTS)
            power_wait(session, job, timeline_on_us(&job->device.live));
        if (!chip->memory->loads_on_enable)
            TRY(recall(session, job));
    }
    return PMICCTL_OK;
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
    EACH_JOB (job, unit->session)
        job->deferred = !power_comes_before_pin(unit->session, job);
    return meet(unit);
}

enum pmicctl_status unit_open_after_enable(struct unit *unit)
{
    const enum pmicctl_status status = power_raise_pin(unit->session);

    if (status == PMICCTL_REFUSED)
        diag_note(
            &unit->session->diag, NULL,
            "a board whose stored settings do not suit the panel is burned once with no panel "
            "attached, by burn-mtp");
    TRY(status);
    EACH_JOB (job, unit->session)
        job->deferred = !job->deferred;
    TRY(meet(unit));
    if (!has_outputs_setting(unit->session))
        say_powered(unit);
    return PMICCTL_OK;
}

/* The outputs have a step of their own, and a refresh would undo the profile before its burn. */
static void hold_back(struct entry *entry)
{
    const struct setting *outputs = chip_setting(entry->chip, "outputs");
    const struct setting *refresh = chip_setting(entry->chip, "auto_refresh");

    if (outputs)
        entry->asks[chip_index(entry->chip, outputs)] = (struct ask){0};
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
        if (change_touches(job) && job != unit->vcom_job)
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
        hold_back(&job->entry);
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

static enum pmicctl_status name_the_fault(struct pmicctl *session)
{
    EACH_JOB (job, session)
        for (const struct pmicctl_fault *fault = job->result.public.faults; fault;
             fault = fault->next)
            diag_error(&session->diag, ERROR_FAULT, NULL, "the %s reports %s: %s",
                       job->entry.chip->part, fault->name, fault->meaning);
    return PMICCTL_NO;
}

/* The flags that say why a start failed would be lost when the enable pin falls. */
static enum pmicctl_status explain_no_start(struct pmicctl *session)
{
    struct fault_list faults;

    EACH_JOB (job, session)
        if (job->entry.chip->reading_releases && job->opened)
            faults_read(session, job, &faults);
    name_the_fault(session);
    return PMICCTL_FAILED;
}

enum pmicctl_status unit_start_outputs(struct unit *unit)
{
    const enum pmicctl_status status = power_start_outputs(unit->session);

    TRY(status == PMICCTL_FAILED ? explain_no_start(unit->session) : status);
    if (has_outputs_setting(unit->session))
        say_powered(unit);
    return PMICCTL_OK;
}

enum pmicctl_status unit_check_faults(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    const enum pmicctl_status status = power_check_faults(session, true);
    bool any_seen = false;

    TRY(status == PMICCTL_NO ? name_the_fault(session) : status);
    EACH_JOB (job, session) {
        any_seen = any_seen || faults_are_readable(session, job);
        TRY(recall(session, job));
    }
    unit_say(unit, any_seen ? "none" : "cannot be seen with this chip and wiring");
    return PMICCTL_OK;
}

enum pmicctl_status unit_switch_off(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    TRY(power_shut_down(session));
    unit_say(unit, power_unswitched(session) ? "not switched off, for want of an enable pin"
                                             : "switched off");
    return PMICCTL_OK;
}
