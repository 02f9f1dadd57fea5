#include "engine/calibrate/vcom.h"

#include <math.h>
#include <stdlib.h>

#include "engine/calibrate/scheme.h"
#include "engine/calibrate/settle.h"
#include "engine/session/instruments.h"
#include "search/vcom_search.h"

#define USUAL_SPREAD 0.02 /* of the range, for a lot that is too short to tell its own */

enum {
    FEWEST_FOR_SPREAD = 4,
};

/* A search, and its readings as the caller will get them. */
struct run {
    struct trim *trim;
    const struct vcom_hints *hints;
    struct vcom_found *found;
    struct search search;
    const struct pmicctl_reading *reported[MAX_READINGS];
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
    const char *text = session->options[PMICCTL_OPTION_MAX_FLICKER];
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

static enum pmicctl_status show_pattern(struct run *run)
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

static int by_value(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* By quartiles, so that an odd unit does not count. */
static void start_from_lot(const struct trim *trim, struct recent_trims lot, struct search *search)
{
    const struct pmicctl_value first = trim_value(trim, trim->first_code);
    const struct pmicctl_value last = trim_value(trim, trim->last_code);
    const double width = readings_width(&search->readings);

    if (lot.count == 0 || first.kind != PMICCTL_VALUE_NUMBER || first.micro == last.micro)
        return;
    qsort(lot.vcom_uv, lot.count, sizeof *lot.vcom_uv, by_value);
    const double codes_per_uv = width / (double)(last.micro - first.micro);
    const int64_t median_uv = lot.vcom_uv[lot.count / 2];
    const int64_t between_uv = lot.vcom_uv[lot.count * 3 / 4] - lot.vcom_uv[lot.count / 4];

    search->start_code = first.code + (double)(median_uv - first.micro) * codes_per_uv;
    search->start_spread = lot.count < FEWEST_FOR_SPREAD
                               ? USUAL_SPREAD * width
                               : fmax(fabs((double)between_uv * codes_per_uv) * 3 / 4, 1);
}

static enum pmicctl_status read_at(struct run *run, uint32_t code)
{
    struct trim *trim = run->trim;
    struct pmicctl_reading reading = {.vcom = trim_value(trim, code)};

    TRY(trim_try(trim, code));
    TRY(settle_and_read(trim->session, run->hints->settle_us, MEASURE_FLICKER, &reading.flicker));
    run->reported[run->search.readings.count] = result_add_reading(&trim->job->result, reading);
    search_add(&run->search, code, reading.flicker);
    run->found->readings++;
    return PMICCTL_OK;
}

static enum pmicctl_status refuse_unproved(struct pmicctl *session, enum search_state state)
{
    static const char *const causes[] = {
        [SEARCH_FLAT] = "the meter's reading does not change with VCOM; check that it sees the "
                        "panel, that the pattern is that of the panel's inversion scheme, and that "
                        "the range is wide enough",
        [SEARCH_NOISY] = "the meter's noise is as large as the change with VCOM; check that the "
                         "pattern is that of the panel's inversion scheme, keep stray light out, "
                         "or give --settle",
        [SEARCH_SIGN_LOST] = "the readings fall toward both ends of the range, so their sign is "
                             "lost; lower must be better, as with decibels that are negative",
    };

    return diag_error(&session->diag, ERROR_NO_RESPONSE, NULL, "%s", causes[state]);
}

static double flicker_of(const struct spots *spots, const struct spot *spot)
{
    return spots->readings->items[spot->index].flicker;
}

static bool is_good_enough(const struct vcom_hints *hints, const struct spots *spots)
{
    const struct spot *stored = hints->has_stored ? spots_at(spots, hints->stored_code) : NULL;

    if (!stored)
        return false;
    if (hints->has_max_flicker)
        return flicker_of(spots, stored) <= hints->max_flicker;
    return stored->value <= spots->best->value + spots_noise(spots) ||
           (spots_distance(spots, stored->code) <= REACH &&
            spots_within(spots, stored->value, TIE));
}

/* An earlier trim is kept on no less than the best would be: two readings. */
static enum pmicctl_status choose_kept(struct run *run, uint32_t *code)
{
    const struct vcom_hints *hints = run->hints;
    struct spots spots;

    spots_gather(&spots, &run->search.readings);
    if (hints->has_stored && spots_at(&spots, hints->stored_code) &&
        spots_at(&spots, hints->stored_code)->count == 1) {
        TRY(read_at(run, hints->stored_code));
        spots_gather(&spots, &run->search.readings);
    }
    run->found->kept_stored = is_good_enough(hints, &spots);
    *code = run->found->kept_stored ? hints->stored_code : *code;
    const struct spot *kept = spots_at(&spots, *code);

    run->trim->job->result.public.best = run->reported[kept->index];
    run->found->vcom = trim_value(run->trim, *code);
    run->found->flicker = flicker_of(&spots, kept);
    for (size_t i = 0; i < spots.count; i++)
        if (spots.items[i].value == spots.highest)
            run->found->control_code = spots.items[i].code;
    run->found->control_mark = (run->found->flicker + spots.highest) / 2;
    /* Where the V's side is shallow, noise may favour a code that is a few short of the end. */
    run->trim->is_near_edge = !spots_wall(&spots, BELOW) || !spots_wall(&spots, ABOVE);
    return PMICCTL_OK;
}

static enum pmicctl_status find(struct run *run)
{
    struct pmicctl *session = run->trim->session;
    const struct vcom_hints *hints = run->hints;
    const struct vcom_found *found = run->found;
    enum search_state state;
    uint32_t code;

    TRY(show_pattern(run));
    while ((state = search_next(&run->search, &code)) == SEARCH_GOES_ON)
        TRY(read_at(run, code));
    if (state != SEARCH_PROVED)
        return refuse_unproved(session, state);
    TRY(choose_kept(run, &code));
    if (instruments_name_display(session) && !session_profile(session)->optics.has_inversion)
        diag_note(&session->diag, NULL,
                  "the panel's inversion is %s; to save readings, put that in optics.inversion",
                  run->trim->job->result.public.inversion);
    if (hints->has_max_flicker && found->flicker > hints->max_flicker)
        return diag_error(&session->diag, ERROR_FLICKER, NULL,
                          "the least flicker, %.4g at %s, is above the limit of %g", found->flicker,
                          found->vcom.text, hints->max_flicker);
    return PMICCTL_OK;
}

enum pmicctl_status vcom_trim(struct trim *trim, const struct vcom_hints *hints,
                              struct vcom_found *found)
{
    struct run run = {trim, hints, found,
                      .search.readings = {trim->first_code, trim->last_code,
                                          .in_db = instruments_read_db(trim->session)}};

    *found = (struct vcom_found){0};
    start_from_lot(trim, hints->recent, &run.search);
    if (hints->has_stored) {
        run.search.start_code = hints->stored_code;
        run.search.start_spread = 1;
    }
    const enum pmicctl_status status = find(&run);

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

static enum pmicctl_status read_control(struct trim *trim, const struct vcom_hints *hints,
                                        const struct vcom_found *found, unsigned *readings)
{
    double flicker = 0;

    TRY(trim_try(trim, found->control_code));
    TRY(settle_and_read(trim->session, hints->settle_us, MEASURE_FLICKER, &flicker));
    ++*readings;
    if (flicker > found->control_mark)
        return PMICCTL_OK;
    return diag_error(&trim->session->diag, ERROR_NO_RESPONSE, NULL,
                      "the meter no longer sees the panel flicker at %s; check the backlight, the "
                      "pattern and the probe",
                      trim_value(trim, found->control_code).text);
}

enum pmicctl_status vcom_inspect(struct pmicctl *session, struct job *job,
                                 const struct vcom_hints *hints, const struct vcom_found *found,
                                 struct vcom_inspected *inspected)
{
    struct trim trim;

    *inspected = (struct vcom_inspected){0};
    TRY(trim_prepare(&trim, session, job));
    TRY(trim_start(&trim));
    if (instruments_name_display(session))
        TRY(instruments_show_flicker(session, found->scheme));
    TRY(settle_and_read(session, hints->settle_us, MEASURE_FLICKER, &inspected->flicker));
    inspected->readings++;
    const enum pmicctl_status status = read_control(&trim, hints, found, &inspected->readings);

    TRY(trim_put_back(&trim));
    TRY(status);
    if (hints->has_max_flicker && inspected->flicker > hints->max_flicker)
        return diag_error(&session->diag, ERROR_FLICKER, NULL,
                          "the flicker is now %.4g, which is above the limit of %g",
                          inspected->flicker, hints->max_flicker);
    return PMICCTL_OK;
}

enum pmicctl_status vcom_recheck(struct pmicctl *session, const struct vcom_hints *hints,
                                 struct vcom_found *found, struct vcom_inspected *inspected)
{
    *inspected = (struct vcom_inspected){0};
    found->was_rechecked = true;
    if (instruments_name_display(session))
        TRY(instruments_show_flicker(session, found->scheme));
    TRY(settle_and_read(session, hints->settle_us, MEASURE_FLICKER, &inspected->flicker));
    inspected->readings++;
    if (hints->has_max_flicker && inspected->flicker > hints->max_flicker)
        return diag_error(&session->diag, ERROR_FLICKER, NULL,
                          "after the gamma trim the flicker is %.4g, above the limit of %g",
                          inspected->flicker, hints->max_flicker);
    return PMICCTL_OK;
}
