/* One unit: checks, power, the profile, faults, trims and a burn; and on every end, power off. */
#include <ctype.h>
#include <string.h>

#include "base/signals.h"
#include "engine/chip/power.h"
#include "engine/chip/stored.h"
#include "engine/program/power_steps.h"
#include "engine/program/trim_steps.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "log/writer.h"

/* A scanner ends what it reads with a CR. */
static enum pmicctl_status read_serial(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    const char *given = session->op.serial;
    size_t length = given ? strlen(given) : 0;

    if (!given)
        return PMICCTL_OK;
    for (; isspace((unsigned char)*given); length--)
        given++;
    while (length > 0 && isspace((unsigned char)given[length - 1]))
        length--;
    session->op.serial = NULL;
    if (length == 0 || length >= sizeof unit->serial)
        return diag_error(&session->diag, ERROR_BAD_SERIAL, NULL,
                          "the serial number is %s; scan it again", length ? "too long" : "empty");
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)given[i] < ' ' || given[i] == '\x7f')
            return diag_error(&session->diag, ERROR_BAD_SERIAL, NULL,
                              "the serial number \"%.*s\" holds a control character; scan it again",
                              (int)length, given);
    memcpy(unit->serial, given, length);
    session->op.serial = unit->serial;
    return PMICCTL_OK;
}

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
static enum pmicctl_status check_files(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    enum pmicctl_status status = read_serial(unit);

    keep_gravest(&status, session_load_rig(session));
    keep_gravest(&status, check_log(unit));
    keep_gravest(&status, selection_from_whole_profile(session, unit->path));
    return status;
}

static enum pmicctl_status check_wiring(struct pmicctl *session)
{
    const struct job *unswitched = power_unswitched(session);

    EACH_JOB (job, session)
        if (!stored_is_readable(session, job) && !session_has_flag(session, PMICCTL_NO_VERIFY))
            return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                              "a burn of the %s is proved only by restarting it; give a rig file "
                              "with an enable pin, or accept that with --no-verify",
                              job->entry.chip->part);
    if (unswitched)
        diag_warn(&session->diag, NULL,
                  "the rig has no enable pin, so the %s must be running, and is left so",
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

static enum pmicctl_status check(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    const struct profile *profile = &session->op.profile;

    TRY(check_files(unit));
    TRY(unit_choose_trims(unit));
    TRY(session_connect(session));
    TRY(check_wiring(session));
    TRY(unit_check_instruments(unit));
    TRY(ask_to_start(session));
    unit_say(unit, "%.100s%s%.40s%s%.100s", profile->panel ? profile->panel : profile->path,
             profile->revision ? ", revision " : "", profile->revision ? profile->revision : "",
             session->op.serial ? ", " : "", unit->serial);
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
        {STEP_BURN, unit_burn},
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

enum pmicctl_status pmicctl_program(struct pmicctl *session, const char *profile, unsigned flags)
{
    static const unsigned own_flags = PMICCTL_DRY_RUN | PMICCTL_FORCE | PMICCTL_TRACE |
                                      PMICCTL_LAST_WRITE | PMICCTL_NO_VERIFY | PMICCTL_ASK_TO_LOAD;
    struct unit unit;

    TRY(session_begin(session, flags & own_flags));
    unit_begin(&unit, session, profile);
    enum pmicctl_status status = check(&unit);
    const bool acts = !session_has_flag(session, PMICCTL_DRY_RUN) && status != PMICCTL_INVALID;

    if (acts && status == PMICCTL_OK)
        status = run_steps(&unit);
    const enum step failed = status == PMICCTL_OK ? STEP_OFF : unit.step;
    const sigset_t signals = signals_hold();

    if (acts && session->op.bus) {
        unit_enter(&unit, STEP_OFF);
        status = first_failure(status, unit_switch_off(&unit));
    }
    EACH_JOB (job, session)
        job->reported = true;
    status = session_end(session, unit_end(&unit, status, failed));
    signals_release(&signals);
    return status;
}
