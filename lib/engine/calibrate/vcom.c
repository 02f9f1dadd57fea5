#include "engine/calibrate/vcom.h"

#include "engine/calibrate/scheme.h"
#include "engine/calibrate/search.h"
#include "engine/calibrate/settle.h"
#include "engine/session/instruments.h"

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
    const char *text = session->options[PMICCTL_OPTION_MAX_FLICKER];
    int64_t micro = 0;
    const char *problem = text ? quantity_parse(text, PMICCTL_UNIT_NONE, &micro) : NULL;

    *hints = (struct vcom_hints){.has_max_flicker = text != NULL,
                                 .max_flicker = (double)micro / (double)UNIT};
    if (problem)
        return diag_error(&session->diag, PMICCTL_INVALID, NULL, "--max-flicker: \"%.80s\" %s",
                          text, problem);
    return settle_read_option(session, &hints->settle_us);
}

enum pmicctl_status vcom_open_instruments(struct pmicctl *session, const struct job *job)
{
    TRY(instruments_open_meter(session, job, MEASURE_FLICKER));
    return instruments_name_display(session) ? instruments_open_display(session) : PMICCTL_OK;
}

static enum pmicctl_status show_pattern(struct trim *trim, const struct vcom_hints *hints,
                                        struct vcom_found *found)
{
    const struct optics *optics = &session_profile(trim->session)->optics;
    enum inversion scheme = optics->inversion;

    if (!instruments_name_display(trim->session))
        return PMICCTL_OK;
    if (!optics->has_inversion)
        TRY(scheme_find(trim, hints->settle_us, &scheme, &found->readings));
    return instruments_show_flicker(trim->session, scheme);
}

static enum pmicctl_status find(struct trim *trim, const struct vcom_hints *hints,
                                struct vcom_found *found)
{
    struct pmicctl *session = trim->session;
    struct report *report = &trim->job->report;
    struct search search = {.first_code = trim->first_code, .last_code = trim->last_code};
    const struct pmicctl_reading *readings[SEARCH_MAX_READINGS];
    double flicker = 0;
    uint32_t code;

    TRY(show_pattern(trim, hints, found));
    while (search_next(&search, &code)) {
        TRY(trim_try(trim, code));
        TRY(settle_and_read(session, hints->settle_us, MEASURE_FLICKER, &flicker));
        const struct pmicctl_reading reading = {NULL, trim_value(trim, code), flicker};

        readings[search.count] = report_reading(report, reading);
        search_add(&search, code, flicker);
        found->readings++;
    }
    if (search_is_flat(&search))
        return diag_error(&session->diag, PMICCTL_FAILED, NULL,
                          "the meter's reading does not change with VCOM; check that it sees the "
                          "panel and its flicker pattern, and that the range is wide enough");
    const size_t best = search_best(&search);

    report->result.best = readings[best];
    found->vcom = trim_value(trim, search.points[best].code);
    found->flicker = search.points[best].flicker;
    found->kept_stored = hints->has_stored && hints->stored_code == found->vcom.code;
    if (hints->has_max_flicker && found->flicker > hints->max_flicker)
        return diag_error(&session->diag, PMICCTL_NO, NULL,
                          "the least flicker, %.4g at %s, is above the limit of %g", found->flicker,
                          found->vcom.text, hints->max_flicker);
    return PMICCTL_OK;
}

enum pmicctl_status vcom_trim(struct trim *trim, const struct vcom_hints *hints,
                              struct vcom_found *found)
{
    *found = (struct vcom_found){0};
    const enum pmicctl_status status = find(trim, hints, found);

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
