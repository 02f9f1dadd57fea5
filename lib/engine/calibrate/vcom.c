#include "engine/calibrate/vcom.h"

#include <math.h>

#include "base/median.h"
#include "engine/calibrate/scheme.h"
#include "engine/calibrate/settle.h"
#include "engine/session/instruments.h"

#define QUARTILES_APART 1.35 /* in standard deviations of a normal distribution */
#define USUAL_SPREAD 0.02    /* of the range, for a lot that is too short to tell its own */

enum {
    FEWEST_FOR_SPREAD = 4,
};

struct vcom_run {
    struct trim *trim;
    const struct vcom_hints *hints;
    struct vcom_found *found;
};

bool vcom_is_usable(const struct job *job)
{
    const struct entry *entry = &job->entry;
    const struct setting *vcom = chip_setting(entry->chip, "vcom");
    const struct diag silent = {0};
    struct plan plan;

    if (!vcom)
        return false;
    const struct setting *enable = chip_setting(entry->chip, "vcom_enable");
    const struct image factory = chip_factory_image(entry->chip);
    const size_t index = chip_index(entry->chip, vcom);

    plan_make(&plan, entry, &factory, &silent);
    if (enable && !state_is_on(&plan.target, enable))
        return false;
    return entry->asks[index].kind != ASK_NOTHING || entry->limits[index].min.given ||
           entry->limits[index].max.given || !converter_for(&plan.target, vcom).missing;
}

enum pmicctl_status vcom_read_options(struct pmicctl *session, struct vcom_hints *hints)
{
    const char *text = session_option(session, PMICCTL_OPTION_MAX_FLICKER);
    int64_t micro = 0;
    const char *problem = text ? quantity_parse(text, PMICCTL_UNIT_NONE, &micro) : NULL;

    *hints = (struct vcom_hints){.has_max_flicker = text != NULL,
                                 .max_flicker = (double)micro / (double)UNIT};
    if (problem)
        return diag_error(&session->diag, ERROR_INVALID, NULL, "--max-flicker: \"%.80s\" %s", text,
                          problem);
    return settle_read_option(session, &hints->settle_us);
}

enum pmicctl_status vcom_check_range_options(struct pmicctl *session, struct job *job)
{
    struct trim trim;

    return trim_prepare(&trim, session, job);
}

enum pmicctl_status vcom_open_instruments(struct pmicctl *session, const struct job *job)
{
    TRY(instruments_open_meter(session, job, MEASURE_FLICKER));
    return instruments_name_display(session) ? instruments_open_display(session) : PMICCTL_OK;
}

static enum pmicctl_status show_pattern(struct vcom_run *run)
{
    struct trim *trim = run->trim;
    const struct optics *optics = &session_profile(trim->session)->optics;
    enum inversion scheme = optics->inversion;

    if (!instruments_name_display(trim->session))
        return PMICCTL_OK;
    if (!optics->has_inversion)
        TRY(scheme_find(trim, run->hints->settle_us, &scheme, &run->found->readings));
    run->found->scheme = scheme;
    trim->job->result.public.inversion = inversion_name(scheme);
    return instruments_show_flicker(trim->session, scheme);
}

/* By quartiles, so that an odd unit does not count. */
static void start_from_lot(const struct trim *trim, const struct recent_trims *lot,
                           struct vcom_request *request)
{
    const struct pmicctl_value first = trim_value(trim, trim->first_code);
    const struct pmicctl_value last = trim_value(trim, trim->last_code);
    const double width = last.code - first.code;
    double codes[MAX_RECENT_TRIMS];

    if (lot->count == 0 || first.kind != PMICCTL_VALUE_NUMBER || first.micro == last.micro)
        return;
    for (size_t i = 0; i < lot->count; i++)
        codes[i] = first.code + width * (double)(lot->vcom_uv[i] - first.micro) /
                                    (double)(last.micro - first.micro);
    request->start_code = median(codes, lot->count);
    request->start_spread =
        lot->count < FEWEST_FOR_SPREAD
            ? USUAL_SPREAD * width
            : fmax((codes[lot->count * 3 / 4] - codes[lot->count / 4]) / QUARTILES_APART, 1);
}

static enum pmicctl_status read_at(void *user, uint32_t code, double *flicker)
{
    const struct vcom_run *run = user;
    struct trim *trim = run->trim;

    TRY(trim_try(trim, code));
    TRY(settle_and_read(trim->session, run->hints->settle_us, MEASURE_FLICKER, flicker));
    result_add_reading(&trim->job->result, (struct pmicctl_reading){.vcom = trim_value(trim, code),
                                                                    .flicker = *flicker});
    run->found->readings++;
    return PMICCTL_OK;
}

static enum pmicctl_status refuse(struct pmicctl *session, enum vcom_end end)
{
    static const char *const causes[] = {
        [VCOM_FLAT] = "the meter's reading does not change with VCOM by more than its noise; check "
                      "that it sees the panel, that the pattern is that of the panel's inversion "
                      "scheme, and that the range is wide enough",
        [VCOM_OVER_RANGE] =
            "the meter is over range at every VCOM that was tried; check its range, "
            "and that the best VCOM lies inside the limits, --from and --to",
        [VCOM_UNSTEADY] =
            "the meter's readings do not repeat; keep stray light out, hold the probe "
            "still, or give a longer --settle",
        [VCOM_HUMP] = "the readings fall on both sides of a peak; either their minus sign is lost "
                      "(lower must be better), or something disturbed the meter",
        [VCOM_NO_CONTROL] = "the meter no longer sees the flicker that it saw before; check the "
                            "backlight, the pattern and the probe",
    };

    return diag_error(&session->diag, ERROR_NO_RESPONSE, NULL, "%s", causes[end]);
}

static enum pmicctl_status check_limit(struct pmicctl *session, const struct vcom_hints *hints,
                                       const char *subject, double flicker)
{
    if (!hints->has_max_flicker || flicker <= hints->max_flicker)
        return PMICCTL_OK;
    if (isinf(flicker))
        return diag_error(&session->diag, ERROR_FLICKER, NULL, "%s is over the meter's range",
                          subject);
    return diag_error(&session->diag, ERROR_FLICKER, NULL, "%s is %.4g, above the limit of %g",
                      subject, flicker, hints->max_flicker);
}

static enum pmicctl_status find(struct vcom_run *run, const struct vcom_request *request)
{
    struct trim *trim = run->trim;
    struct pmicctl *session = trim->session;
    struct pmicctl_result *result = &trim->job->result.public;
    struct vcom_found *found = run->found;
    char subject[96];

    TRY(show_pattern(run));
    TRY(vcom_search(request, &found->search));
    if (found->search.end != VCOM_FOUND)
        return refuse(session, found->search.end);
    found->vcom = trim_value(trim, found->search.code);
    found->flicker = found->search.flicker;
    found->kept_stored = run->hints->has_stored && found->vcom.code == run->hints->stored_code;
    trim->is_near_edge = found->search.at_edge;
    for (const struct pmicctl_reading *at = result->readings; at; at = at->next)
        if (at->vcom.code == found->vcom.code && at->flicker == found->flicker)
            result->best = at;
    if (instruments_name_display(session) && !session_profile(session)->optics.has_inversion)
        diag_note(&session->diag, NULL,
                  "the panel's inversion is %s; to save readings, put that in optics.inversion",
                  result->inversion);
    snprintf(subject, sizeof subject, "the least flicker, at %s,", found->vcom.text);
    return check_limit(session, run->hints, subject, found->flicker);
}

enum pmicctl_status vcom_trim(struct trim *trim, const struct vcom_hints *hints,
                              struct vcom_found *found)
{
    struct vcom_run run = {trim, hints, found};
    struct vcom_request request = {read_at,
                                   &run,
                                   trim->first_code,
                                   trim->last_code,
                                   .has_good_enough = hints->has_max_flicker,
                                   .good_enough = hints->max_flicker};

    *found = (struct vcom_found){0};
    start_from_lot(trim, &hints->recent, &request);
    if (hints->has_stored) {
        request.start_code = hints->stored_code;
        request.start_spread = 1;
        request.prefers_start = true;
    }
    const enum pmicctl_status status = find(&run, &request);

    return trim_end(trim, status, found->vcom.code);
}

enum pmicctl_status vcom_calibrate(struct pmicctl *session, struct job *job,
                                   const struct vcom_hints *hints, struct vcom_found *found)
{
    struct trim trim;

    *found = (struct vcom_found){0};
    TRY(trim_prepare(&trim, session, job));
    TRY(trim_start(&trim));
    TRY(vcom_open_instruments(session, job));
    return vcom_trim(&trim, hints, found);
}

/* Discards as many readings as the search found this meter to need. */
static enum pmicctl_status read_settled(struct pmicctl *session, const struct vcom_hints *hints,
                                        const struct vcom_found *found, unsigned *readings,
                                        double *flicker)
{
    for (unsigned i = 0; i <= found->search.discards; i++, ++*readings)
        TRY(settle_and_read(session, hints->settle_us, MEASURE_FLICKER, flicker));
    return PMICCTL_OK;
}

static enum pmicctl_status read_live(struct pmicctl *session, const struct vcom_hints *hints,
                                     const struct vcom_found *found,
                                     struct vcom_inspected *inspected)
{
    if (instruments_name_display(session))
        TRY(instruments_show_flicker(session, found->scheme));
    return read_settled(session, hints, found, &inspected->readings, &inspected->flicker);
}

enum pmicctl_status vcom_recheck(struct pmicctl *session, const struct vcom_hints *hints,
                                 const struct vcom_found *found, struct vcom_inspected *inspected)
{
    *inspected = (struct vcom_inspected){0};
    TRY(read_live(session, hints, found, inspected));
    return check_limit(session, hints, "the flicker after the gamma trim", inspected->flicker);
}

enum pmicctl_status vcom_inspect(struct pmicctl *session, struct job *job,
                                 const struct vcom_hints *hints, const struct vcom_found *found,
                                 struct vcom_inspected *inspected)
{
    struct trim trim;
    double control = 0;

    *inspected = (struct vcom_inspected){0};
    TRY(trim_prepare(&trim, session, job));
    TRY(trim_start(&trim));
    TRY(read_live(session, hints, found, inspected));
    TRY(check_limit(session, hints, "the finished unit's flicker", inspected->flicker));
    enum pmicctl_status status = trim_try(&trim, found->search.control_code);

    if (status == PMICCTL_OK)
        status = read_settled(session, hints, found, &inspected->readings, &control);
    TRY(trim_put_back(&trim));
    TRY(status);
    if (vcom_control_holds(&found->search, inspected->flicker, control))
        return PMICCTL_OK;
    if (control > found->search.control_mark && inspected->flicker > found->search.control_mark)
        return diag_error(&session->diag, ERROR_FLICKER, NULL,
                          "the finished unit flickers about as much at its trim as at %s",
                          trim_value(&trim, found->search.control_code).text);
    return refuse(session, VCOM_NO_CONTROL);
}
