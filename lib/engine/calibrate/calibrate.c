/* The operation that finds the VCOM with the least flicker, by meter or by eye. */
#include "engine/calibrate/settle.h"
#include "engine/calibrate/vcom.h"
#include "engine/session/connect.h"
#include "engine/session/instruments.h"
#include "engine/session/selection.h"

enum {
    FAR_STEP = 10,
};

static void note_range(const struct trim *trim, const char *verb)
{
    const struct pmicctl_value ends[] = {trim_value(trim, trim->first_code),
                                         trim_value(trim, trim->last_code)};
    const bool is_reversed = trim_up(trim) < 0;

    diag_note(&trim->session->diag, NULL, "%s vcom between %s and %s; it starts at %s", verb,
              ends[is_reversed].text, ends[!is_reversed].text,
              state_label(&trim->job->plan.before, trim->vcom).text);
}

static enum pmicctl_status find_by_eye(struct trim *trim, uint32_t *code)
{
    static const int steps[] = {[PMICCTL_ANSWER_UP] = 1,
                                [PMICCTL_ANSWER_DOWN] = -1,
                                [PMICCTL_ANSWER_FAR_UP] = FAR_STEP,
                                [PMICCTL_ANSWER_FAR_DOWN] = -FAR_STEP};
    struct pmicctl_result *result = &trim->job->result.public;

    note_range(trim, "you can move");
    *code = trim_nearest(trim, state_code(&trim->job->plan.before, "vcom"));
    for (;;) {
        TRY(trim_try(trim, *code));
        const struct pmicctl_value value = trim_value(trim, *code);
        const struct pmicctl_event event = {PMICCTL_EVENT_TRIM, value.text, .result = result};

        result->at_edge = trim_is_end(trim, *code);
        const enum pmicctl_answer answer = diag_ask(&trim->session->diag, &event);

        if (answer == PMICCTL_ANSWER_YES)
            return PMICCTL_OK;
        if ((size_t)answer >= COUNT(steps) || !steps[answer])
            return calibration_stopped(trim->session);
        *code = trim_nearest(trim, *code + trim_up(trim) * steps[answer]);
    }
}

static enum pmicctl_status show_to_the_eye(struct pmicctl *session)
{
    const struct optics *optics = &session_profile(session)->optics;

    if (!instruments_name_display(session))
        return PMICCTL_OK;
    if (!optics->has_inversion)
        return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                          "only a meter can find the panel's flicker pattern; give a profile with "
                          "optics.inversion, which 'pattern flicker' helps to find by eye");
    TRY(instruments_open_display(session));
    return instruments_show_flicker(session, optics->inversion);
}

static enum pmicctl_status trim_by_eye(struct trim *trim)
{
    uint32_t code = 0;

    TRY(show_to_the_eye(trim->session));
    trim->job->reported = true;
    const enum pmicctl_status status = find_by_eye(trim, &code);

    return trim_end(trim, status, code);
}

static enum pmicctl_status trim_by_meter(struct trim *trim, const struct vcom_hints *hints)
{
    struct vcom_found found;

    TRY(vcom_open_instruments(trim->session, trim->job));
    trim->job->reported = true;
    return vcom_trim(trim, hints, &found);
}

/* It leaves the instruments alone, since opening one may zero it or take over a screen. */
static enum pmicctl_status plan_only(const struct trim *trim)
{
    note_range(trim, "the search would try");
    trim->job->reported = true;
    trim->job->result.public.outcome = PMICCTL_OUTCOME_PLANNED;
    return PMICCTL_OK;
}

static enum pmicctl_status calibrate(struct pmicctl *session)
{
    struct vcom_hints hints;
    struct trim trim;

    TRY(vcom_read_options(session, &hints));
    TRY(selection_from_options(session));
    TRY(selection_expect_one(session, "a calibration"));
    TRY(trim_prepare(&trim, session, session->op.jobs));
    TRY(session_connect(session));
    TRY(trim_start(&trim));
    const bool by_eye = session_has_flag(session, PMICCTL_BY_EYE) && !hints.has_max_flicker &&
                        !instruments_name_meter(session, MEASURE_FLICKER);

    if (!by_eye && !instruments_have_meter(session, MEASURE_FLICKER))
        return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                          "there is no flicker meter; give --meter COMMAND or a rig file with one, "
                          "or trim by eye on a terminal, with no --max-flicker");
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return plan_only(&trim);
    return by_eye ? trim_by_eye(&trim) : trim_by_meter(&trim, &hints);
}

enum pmicctl_status pmicctl_calibrate(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, calibrate(session));
}
