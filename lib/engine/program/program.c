/* One unit: checks, power, the profile, trims, a burn, the inspection, and always power off. */
#include "engine/program/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/signals.h"
#include "base/wait.h"
#include "engine/chip/power.h"
#include "engine/chip/stored.h"
#include "engine/measure/rails.h"
#include "engine/program/burn_step.h"
#include "engine/program/fault_step.h"
#include "engine/program/hooks.h"
#include "engine/program/inspect.h"
#include "engine/program/operator_pins.h"
#include "engine/program/power_steps.h"
#include "engine/program/recipe.h"
#include "engine/program/trim_steps.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "log/writer.h"

static enum pmicctl_status check_log(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    const char *path = session_log_path(session);
    const enum pmicctl_status status = path ? log_check(path, &session->diag) : PMICCTL_OK;

    unit->log_is_unfit = status != PMICCTL_OK;
    session_warn_of_lost_serial(session);
    return status;
}

/* All are read whatever fails, so that the record of the attempt has all that can be known. */
static enum pmicctl_status load_files(struct unit *unit, const char *path, enum lamp lamp)
{
    struct pmicctl *session = unit->session;
    enum pmicctl_status status = session_load_rig(session);

    /* The last run has left its verdict lit, and it must go out even if the profile is bad. */
    unit->rig_is_unfit = status != PMICCTL_OK;
    if (!unit->rig_is_unfit)
        status = lamps_show(session, lamp);
    keep_gravest(&status, check_log(unit));
    keep_gravest(&status, selection_from_whole_profile(session, path));
    keep_gravest(&status, recipe_adopt(session));
    return status;
}

static enum pmicctl_status check_wiring(struct pmicctl *session)
{
    const struct job *unswitched = power_unswitched(session);

    EACH_JOB (job, session)
        if (job->entry.chip->memory && !stored_is_readable(session, job) &&
            !session_has_flag(session, PMICCTL_NO_VERIFY))
            return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                              "a burn of the %s is proved only by restarting it; give a rig file "
                              "with %s, or accept that with --no-verify",
                              job->entry.chip->part, stored_missing_pin(job));
    if (!unswitched)
        return PMICCTL_OK;
    diag_warn(&session->diag, NULL,
              "the rig has no pin that switches the %s, so it must be running, and is left so",
              unswitched->entry.chip->part);
    power_note_unused_enable(session, unswitched);
    return PMICCTL_OK;
}

static enum pmicctl_status ask_to_start(struct pmicctl *session)
{
    const struct pmicctl_event question = {
        .kind = PMICCTL_EVENT_LOAD,
        .text = "This powers the panel, perhaps at its stored settings for a moment. Go on?"};

    if (!session_has_flag(session, PMICCTL_ASK_TO_LOAD) ||
        session_has_flag(session, PMICCTL_DRY_RUN) ||
        diag_ask(&session->diag, &question) == PMICCTL_ANSWER_YES)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_NOT_CONFIRMED, NULL,
                      "it was not confirmed, so nothing was powered or burned; a script confirms "
                      "with --yes");
}

static enum pmicctl_status open_station(struct unit *unit)
{
    const char *trims = unit->session->op.profile.production.texts[PRODUCTION_CALIBRATE];

    if (trims && session_has_flag(unit->session, PMICCTL_NO_PANEL))
        diag_note(&unit->session->diag, NULL,
                  "with no panel, the recipe's trim of %s is left out; program the unit again once "
                  "it has its panel",
                  trims);
    TRY(unit_choose_trims(unit));
    TRY(rails_check_rig(unit->session));
    if (!unit->session->op.bus)
        TRY(session_connect(unit->session));
    TRY(check_wiring(unit->session));
    return unit_check_instruments(unit);
}

/* A unit that the line refuses is not ours to touch, so it is left as it was found. */
static enum pmicctl_status ask_line(struct unit *unit)
{
    const enum pmicctl_status status = hook_before(unit->session, unit->session->op.serial);

    unit->is_admitted = unit->is_announced = status == PMICCTL_OK;
    return status;
}

static enum pmicctl_status check(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    const struct profile *profile = &session->op.profile;

    unit->is_admitted = true;
    TRY(open_station(unit));
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        power_foresee_start(session);
    TRY(ask_to_start(session));
    TRY(ask_line(unit));
    unit_say(unit, "%.100s%s%.40s%s%.100s", profile->panel ? profile->panel : profile->path,
             profile->revision ? ", revision " : "", profile->revision ? profile->revision : "",
             session->op.serial ? ", " : "", session->op.serial ? session->op.serial : "");
    return PMICCTL_OK;
}

static enum pmicctl_status run_steps(struct unit *unit)
{
    static const char *const doing[STEP_COUNT] = {
        [STEP_POWER] = "powering",
        [STEP_APPLY] = "applying the profile",
        [STEP_FAULTS] = "reading the faults",
        [STEP_VCOM] = "trimming VCOM",
        [STEP_GAMMA] = "trimming gamma",
        [STEP_BURN] = "burning",
        [STEP_INSPECT] = "inspecting",
    };
    static const struct {
        enum step step;
        enum pmicctl_status (*run)(struct unit *unit);
    } steps[] = {
        {STEP_POWER, unit_open_before_enable},
        {STEP_APPLY, unit_apply_before_enable},
        {STEP_POWER, unit_open_after_enable},
        {STEP_APPLY, unit_apply_after_enable},
        {STEP_POWER, unit_start_outputs},
        {STEP_FAULTS, unit_check_faults},
        /* Flicker would disturb the luminance, and gamma keeps the midpoints that VCOM rests on. */
        {STEP_VCOM, unit_trim_vcom},
        {STEP_GAMMA, unit_trim_gamma},
        {STEP_GAMMA, unit_recheck_flicker},
        {STEP_FAULTS, unit_read_faults},
        {STEP_BURN, unit_burn},
        {STEP_INSPECT, unit_inspect},
    };

    for (size_t i = 0; i < COUNT(steps); i++) {
        if ((steps[i].step == STEP_VCOM && !unit->vcom_job) ||
            (steps[i].step == STEP_GAMMA && !unit->gamma_job))
            continue;
        unit_enter(unit, steps[i].step);
        if (!diag_progress(&unit->session->diag, doing[steps[i].step], 0))
            return diag_error(&unit->session->diag, ERROR_STOPPED, NULL, "it was stopped");
        TRY(steps[i].run(unit));
    }
    return PMICCTL_OK;
}

/* status is that of what came before. */
static enum pmicctl_status run_unit(struct unit *unit, enum pmicctl_status status)
{
    struct pmicctl *session = unit->session;
    const char *serial = session->op.serial;

    recipe_record_overrides(unit);
    if (status == PMICCTL_OK)
        status = check(unit);
    const bool acts = unit->is_admitted && !session_has_flag(session, PMICCTL_DRY_RUN) &&
                      status != PMICCTL_INVALID;

    if (acts && status == PMICCTL_OK)
        status = run_steps(unit);
    const enum step failed = status == PMICCTL_OK ? STEP_OFF : unit->step;
    const sigset_t signals = signals_hold();

    if (acts && session->op.bus) {
        unit_enter(unit, STEP_OFF);
        status = first_failure(status, unit_switch_off(unit));
    } else if (!session_has_flag(session, PMICCTL_DRY_RUN) && !unit->rig_is_unfit) {
        session_make_pins_safe(session);
    }
    EACH_JOB (job, session)
        job->reported = true;
    status = unit_end(unit, status, failed);
    if (unit->is_announced)
        hook_after(session, serial);
    if (!unit->rig_is_unfit)
        lamps_show_verdict(session, status);
    signals_release(&signals);
    return status;
}

enum pmicctl_status program_prepare(struct pmicctl *session, const char *path)
{
    struct unit unit = {.session = session};

    TRY(load_files(&unit, path, LAMP_NONE));
    if (session_has_flag(session, PMICCTL_REWORK))
        diag_warn(&session->diag, NULL,
                  "with --rework, no unit of this shift is checked against the log, so one that is "
                  "left in the fixture passes again");
    return open_station(&unit);
}

/* Nothing that was learnt of the last unit may count for this one. */
static void forget_last_unit(struct pmicctl *session)
{
    EACH_JOB (job, session) {
        const struct device *device = &job->device;

        result_release(&job->result);
        *job = (struct job){
            .next = job->next,
            .entry = job->entry,
            .device = {.live = {.chip = device->live.chip, .board = device->live.board},
                       .address = device->address,
                       .bus = device->bus,
                       .diag = device->diag,
                       .entry = device->entry}};
        result_start(&job->result, &job->entry, session->op.profile.panel);
    }
    free(session->op.output);
    session->op.output = NULL;
    session->op.error_id = NULL;
}

static enum pmicctl_status admit(struct unit *unit, unit_attendant *attend, void *user)
{
    TRY(recipe_check_serial(unit->session));
    TRY(attend(unit, user));
    /* The wait for the operator is no part of the unit's time. */
    unit->step_start_us = clock_us(CLOCK_MONOTONIC);
    return lamps_show(unit->session, LAMP_BUSY);
}

enum pmicctl_status program_unit(struct pmicctl *session, const char *serial,
                                 unit_attendant *attend, void *user)
{
    struct ask asks[MAX_CHIPS][MAX_SETTINGS];
    struct unit unit;
    size_t count = 0;

    forget_last_unit(session);
    EACH_JOB (job, session)
        memcpy(asks[count++], job->entry.asks, sizeof job->entry.asks);
    unit_begin(&unit, session);
    unit.keeps_bus = !bus_is_simulated(session_bus_name(session));
    enum pmicctl_status status = session_take_serial(session, serial);

    keep_gravest(&status, check_log(&unit));
    status = run_unit(&unit, status == PMICCTL_OK ? admit(&unit, attend, user) : status);
    count = 0;
    EACH_JOB (job, session)
        memcpy(job->entry.asks, asks[count++], sizeof job->entry.asks);
    return status;
}

enum pmicctl_status pmicctl_program_with(struct pmicctl *session, const char *profile,
                                         const char *const *values, unsigned flags)
{
    struct unit unit;

    TRY(session_begin(session, flags & PROGRAM_FLAGS));
    unit_begin(&unit, session);
    enum pmicctl_status status =
        session_take_serial(session, session->options[PMICCTL_OPTION_SERIAL]);

    keep_gravest(&status, load_files(&unit, profile, LAMP_BUSY));
    if (status == PMICCTL_OK)
        status = recipe_check_serial(session);
    status = run_unit(&unit, status == PMICCTL_OK ? recipe_take_values(&unit, values) : status);
    operator_pins_release(session);
    return session_end(session, status);
}

enum pmicctl_status pmicctl_program(struct pmicctl *session, const char *profile, unsigned flags)
{
    return pmicctl_program_with(session, profile, NULL, flags);
}
