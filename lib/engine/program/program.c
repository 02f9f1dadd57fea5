/* One unit: checks, power, the profile, trims, a burn and the inspection; on every end, power off.
 */
#include "engine/program/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/signals.h"
#include "engine/chip/power.h"
#include "engine/chip/stored.h"
#include "engine/measure/rails.h"
#include "engine/program/burn_step.h"
#include "engine/program/fault_step.h"
#include "engine/program/inspect.h"
#include "engine/program/power_steps.h"
#include "engine/program/trim_steps.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "engine/session/setting_names.h"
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
static enum pmicctl_status load_files(struct unit *unit, const char *path)
{
    enum pmicctl_status status = session_load_rig(unit->session);

    unit->rig_is_unfit = status != PMICCTL_OK;
    keep_gravest(&status, check_log(unit));
    keep_gravest(&status, selection_from_whole_profile(unit->session, path));
    return status;
}

static enum pmicctl_status ask_own_value(struct unit *unit, const char *value)
{
    struct pmicctl *session = unit->session;
    const char *equals = strchr(value, '=');
    struct setting_set members = {{false}};
    struct job *job;
    char name[81];

    if (!equals || equals == value)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "\"%.80s\" is not a value for this unit; write NAME=VALUE, as in "
                          "vcom=-2.06",
                          value);
    snprintf(name, sizeof name, "%.*s", (int)(equals - value), value);
    TRY(session_find_setting(session, name, &job, &members));
    const struct setting *setting = chip_find_setting(job->entry.chip, name);

    if (!setting)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "%s is a list; name one of it, as in %s1", name, name);
    job->entry.asks[chip_index(job->entry.chip, setting)] = (struct ask){0};
    return entry_ask(&job->entry, setting, equals + 1, NULL, &session->diag);
}

static enum pmicctl_status ask_own_values(struct unit *unit, const char *const *values)
{
    if (!values || !*values)
        return PMICCTL_OK;
    for (; *values; values++)
        TRY(ask_own_value(unit, *values));
    return selection_check_asks(unit->session);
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
    if (unswitched)
        diag_warn(&session->diag, NULL,
                  "the rig has no pin that switches the %s, so it must be running, and is left so",
                  unswitched->entry.chip->part);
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
    TRY(unit_choose_trims(unit));
    TRY(rails_check_rig(unit->session));
    if (!unit->session->op.bus)
        TRY(session_connect(unit->session));
    TRY(check_wiring(unit->session));
    return unit_check_instruments(unit);
}

static enum pmicctl_status check(struct unit *unit, const char *const *values)
{
    struct pmicctl *session = unit->session;
    const struct profile *profile = &session->op.profile;

    TRY(ask_own_values(unit, values));
    TRY(open_station(unit));
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        power_foresee_start(session);
    TRY(ask_to_start(session));
    unit_say(unit, "%.100s%s%.40s%s%.100s", profile->panel ? profile->panel : profile->path,
             profile->revision ? ", revision " : "", profile->revision ? profile->revision : "",
             session->op.serial ? ", " : "", session->op.serial ? session->op.serial : "");
    return PMICCTL_OK;
}

static enum pmicctl_status run_steps(struct unit *unit)
{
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
        if (!diag_progress(&unit->session->diag, "programming", 0))
            return diag_error(&unit->session->diag, ERROR_STOPPED, NULL, "it was stopped");
        TRY(steps[i].run(unit));
    }
    return PMICCTL_OK;
}

/* status is that of what came before. */
static enum pmicctl_status run_unit(struct unit *unit, const char *const *values,
                                    enum pmicctl_status status)
{
    struct pmicctl *session = unit->session;

    if (status == PMICCTL_OK)
        status = check(unit, values);
    const bool acts = !session_has_flag(session, PMICCTL_DRY_RUN) && status != PMICCTL_INVALID;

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
    signals_release(&signals);
    return status;
}

enum pmicctl_status program_prepare(struct pmicctl *session, const char *path)
{
    struct unit unit = {.session = session};

    TRY(load_files(&unit, path));
    return open_station(&unit);
}

/* Nothing that was learnt of the last unit may count for this one. */
static void forget_last_unit(struct pmicctl *session)
{
    EACH_JOB (job, session) {
        const struct device *device = &job->device;

        result_release(&job->result);
        *job = (struct job){.next = job->next,
                            .entry = job->entry,
                            .device = {.live = {device->live.chip, device->live.board},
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

enum pmicctl_status program_unit(struct pmicctl *session, const char *serial,
                                 const char *const *values)
{
    struct ask asks[MAX_CHIPS][MAX_SETTINGS];
    struct unit unit;
    size_t count = 0;

    forget_last_unit(session);
    EACH_JOB (job, session)
        memcpy(asks[count++], job->entry.asks, sizeof job->entry.asks);
    unit_begin(&unit, session);
    unit.keeps_bus = true;
    enum pmicctl_status status = session_take_serial(session, serial);

    keep_gravest(&status, check_log(&unit));
    status = run_unit(&unit, values, status);
    count = 0;
    EACH_JOB (job, session)
        memcpy(job->entry.asks, asks[count++], sizeof job->entry.asks);
    return status;
}

enum pmicctl_status pmicctl_program(struct pmicctl *session, const char *profile, unsigned flags)
{
    struct unit unit;

    TRY(session_begin(session, flags & PROGRAM_FLAGS));
    unit_begin(&unit, session);
    enum pmicctl_status status =
        session_take_serial(session, session->options[PMICCTL_OPTION_SERIAL]);

    keep_gravest(&status, load_files(&unit, profile));
    return session_end(session, run_unit(&unit, NULL, status));
}
