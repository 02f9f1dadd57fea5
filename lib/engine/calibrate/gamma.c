#include "engine/calibrate/gamma.h"

#include <string.h>

#include "engine/calibrate/gamma_report.h"
#include "engine/calibrate/settle.h"
#include "engine/session/connect.h"
#include "engine/session/instruments.h"
#include "engine/session/selection.h"

#define USUAL_TOLERANCE (3 * UNIT)
#define LEAST_TOLERANCE (100 * MILLI)
#define MOST_TOLERANCE (50 * UNIT)
/* Each reading follows a new picture, which must pass the panel's electronics and its crystal. */
#define USUAL_SETTLE_US (200 * MILLI)

bool gamma_is_usable(const struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct setting *enable = chip_setting(chip, "gamma_enable");
    const struct image factory = chip_factory_image(chip);
    const struct diag silent = {0};
    struct plan plan;
    size_t pairs;

    plan_make(&plan, &job->entry, &factory, &silent);
    return ladder_find(chip, "gamma", &pairs) && (!enable || state_is_on(&plan.target, enable));
}

static enum pmicctl_status read_bank(struct pmicctl *session, const struct chip *chip,
                                     struct gamma_hints *hints)
{
    const char *bank = session->options[PMICCTL_OPTION_BANK];
    size_t pairs;
    size_t pairs_of_b;

    if (!ladder_find(chip, hints->list, &pairs))
        return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                          "the %s has no gamma references to calibrate%s", chip->part,
                          chip_setting(chip, "gamma1")
                              ? "; that takes an even number of them, six or more, listed in order "
                                "and all on one scale"
                              : "");
    if (!bank || name_equal(bank, "a"))
        return PMICCTL_OK;
    if (!name_equal(bank, "b"))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "--bank: \"%.80s\" is neither a nor b", bank);
    hints->list = "gamma_b";
    if (ladder_find(chip, hints->list, &pairs_of_b) && pairs_of_b == pairs)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID, NULL,
                      "the %s has only one bank of references; leave --bank out", chip->part);
}

static enum pmicctl_status read_tolerance(struct pmicctl *session, double *tolerance)
{
    const char *text = session_option(session, PMICCTL_OPTION_TOLERANCE);
    int64_t micro = USUAL_TOLERANCE;

    if (text && (quantity_parse(text, PMICCTL_UNIT_PERCENT, &micro) || micro < LEAST_TOLERANCE ||
                 micro > MOST_TOLERANCE))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "--tolerance: \"%.80s\" is not a percentage from 0.1 to 50", text);
    *tolerance = (double)micro / (double)(100 * UNIT);
    return PMICCTL_OK;
}

enum pmicctl_status gamma_read_options(struct pmicctl *session, const struct job *job,
                                       struct gamma_hints *hints)
{
    const struct profile *profile = session_profile(session);
    const struct place place = {.file = profile->path};
    const char *target = session->options[PMICCTL_OPTION_TARGET];

    *hints = (struct gamma_hints){profile->optics.gamma.target, .settle_us = USUAL_SETTLE_US,
                                  .list = "gamma"};
    const char *problem = target ? gamma_target_parse(target, &hints->target) : NULL;

    if (problem)
        return diag_error(&session->diag, ERROR_INVALID, NULL, "--target: \"%.80s\" %s", target,
                          problem);
    TRY(read_bank(session, job->entry.chip, hints));
    TRY(read_tolerance(session, &hints->tolerance));
    TRY(settle_read_option(session, &hints->settle_us));
    if (profile->optics.gamma.level_count == 0)
        return diag_error(&session->diag, ERROR_INVALID, &place,
                          "the grey that each pair of references sets is not known; give a profile "
                          "with the source driver's, as in optics: {gamma: {levels: [255, 223, "
                          "191, 127, 63, 31, 0]}}");
    if (hints->target.curve == GAMMA_NOT_GIVEN)
        return diag_error(&session->diag, ERROR_INVALID, &place,
                          "no gamma target is named; give --target or optics.gamma.target: an "
                          "exponent such as 2.2, srgb, bt1886 or gsdf");
    return optics_check_chip(&profile->optics, job->entry.chip, &session->diag);
}

struct setting_set gamma_trims(const struct job *job, const struct gamma_hints *hints)
{
    return ladder_inner_settings(job->entry.chip, hints->list);
}

enum pmicctl_status gamma_open_instruments(struct pmicctl *session, const struct job *job)
{
    TRY(instruments_open_meter(session, job, MEASURE_LUMINANCE));
    return instruments_open_display(session);
}

/* A stored ladder is a trim of the live one only if it has the same ends and midpoints. */
static bool starts_from_stored(const struct ladder *ladder, const struct image *stored,
                               struct gamma_search *search)
{
    const struct drives drives = ladder_drives(ladder, stored);
    const struct state state = ladder_state(ladder, &drives);
    const struct room *room = &search->room;

    for (size_t tap = 0; tap < ladder->pair_count; tap++) {
        const int drive = drives.at[tap];

        if (drive < room->least.at[tap] || drive > room->most.at[tap] ||
            (tap > 0 && drive - drives.at[tap - 1] < room->gap.at[tap]))
            return false;
        for (size_t side = 0; side < 2; side++) {
            const struct field *field = &ladder_reference(ladder, tap, side)->field;

            if (!field_is_known(field, stored) ||
                field_get(field, stored) != field_get(field, &state.image))
                return false;
        }
    }
    search->drives = drives;
    return true;
}

static enum pmicctl_status prepare(struct ladder *ladder, const struct gamma_hints *hints,
                                   struct gamma_search *search)
{
    struct evidence *evidence = &search->evidence;
    const double white = gamma_tap_level(ladder, ladder->pair_count - 1);

    evidence->target = hints->target;
    evidence->tolerance = hints->tolerance;
    evidence->tap_count = ladder->pair_count;
    for (size_t tap = 0; tap < ladder->pair_count; tap++)
        evidence->greys[tap] = gamma_tap_level(ladder, tap) / white;
    search->drives = ladder_drives(ladder, &ladder->job->plan.before.image);
    search->only_survey = session_has_flag(ladder->session, PMICCTL_DRY_RUN);
    if (search->only_survey)
        return PMICCTL_OK;
    TRY(ladder_find_room(ladder, &search->room));
    search->prefers_start = hints->stored && starts_from_stored(ladder, hints->stored, search);
    return PMICCTL_OK;
}

struct gamma_run {
    struct ladder *ladder;
    int64_t settle_us;
    unsigned readings;
};

static enum pmicctl_status read_grey(void *user, const struct drives *drives, size_t tap,
                                     double *luminance)
{
    struct gamma_run *run = user;
    struct pmicctl *session = run->ladder->session;
    const uint32_t level = gamma_tap_level(run->ladder, tap);
    char doing[64];

    snprintf(doing, sizeof doing, "gamma: reading %u, of grey %u", ++run->readings, level);
    TRY(ladder_move(run->ladder, drives));
    TRY(instruments_show_grey(session, level));
    return settle_and_read_as(session, doing, run->settle_us, MEASURE_LUMINANCE, luminance);
}

static enum pmicctl_status measure(struct ladder *ladder, const struct gamma_hints *hints,
                                   struct gamma_search *search)
{
    struct gamma_run run = {ladder, .settle_us = hints->settle_us};

    search->meter = (struct luminance_meter){read_grey, &run, .tolerance = hints->tolerance};
    const enum pmicctl_status status = gamma_search(search);

    search->meter.user = NULL;
    TRY(status);
    TRY(gamma_explain(ladder, search));
    return ladder_move(ladder, &search->drives);
}

/* Gives the warnings that the new ladder has earned, and lists it. */
static enum pmicctl_status keep(const struct ladder *ladder)
{
    struct job *job = ladder->job;
    struct plan *plan = &job->plan;

    plan->target = job->device.live;
    plan->named = (struct setting_set){{false}};
    plan_review(plan);
    TRY(plan_check(plan, &ladder->session->diag));
    for (size_t i = 0; i < 2 * ladder->pair_count; i++)
        result_add_setting(&job->result, (struct setting_row){&plan->target, ladder->first + i,
                                                              .before = &plan->before});
    job->result.public.outcome =
        chip_first_difference(job->entry.chip, &plan->before.image, &plan->target.image) < 0
            ? PMICCTL_OUTCOME_UNCHANGED
            : PMICCTL_OUTCOME_WRITTEN;
    return PMICCTL_OK;
}

enum pmicctl_status gamma_calibrate(struct pmicctl *session, struct job *job,
                                    const struct gamma_hints *hints, struct gamma_found *found)
{
    struct pmicctl_result *result = &job->result.public;
    struct gamma_search search = {0};
    struct ladder ladder;

    *found = (struct gamma_found){.trims = gamma_trims(job, hints)};
    TRY(ladder_start(&ladder, session, job, hints->list));
    TRY(prepare(&ladder, hints, &search));
    TRY(gamma_open_instruments(session, job));
    job->reported = true;
    const struct drives start = search.drives;
    enum pmicctl_status status = measure(&ladder, hints, &search);

    found->readings = search.meter.readings;
    if (status == PMICCTL_OK || status == PMICCTL_NO)
        found->worst_error_percent = gamma_report(&ladder, &search);
    if (search.only_survey) {
        result->outcome = status == PMICCTL_OK ? PMICCTL_OUTCOME_PLANNED : PMICCTL_OUTCOME_NONE;
        return result->status = status;
    }
    if (status == PMICCTL_OK)
        status = keep(&ladder);
    if (status != PMICCTL_OK)
        move_back(session, job, NULL);
    found->kept_stored = status == PMICCTL_OK && search.prefers_start &&
                         memcmp(&start, &search.drives, sizeof start) == 0;
    return result->status = result->outcome == PMICCTL_OUTCOME_UNKNOWN ? PMICCTL_FAILED : status;
}

/* Of a profile's chips, only one need have references. */
static enum pmicctl_status choose_job(struct pmicctl *session, struct job **chosen)
{
    size_t count = 0;

    *chosen = session->op.jobs;
    EACH_JOB (job, session)
        if (gamma_is_usable(job) && count++ == 0)
            *chosen = job;
    return count > 1 ? selection_expect_one(session, "a calibration") : PMICCTL_OK;
}

static enum pmicctl_status calibrate(struct pmicctl *session)
{
    struct gamma_hints hints;
    struct gamma_found found;
    struct job *job;

    TRY(selection_from_options(session));
    TRY(choose_job(session, &job));
    TRY(gamma_read_options(session, job, &hints));
    TRY(session_connect(session));
    return gamma_calibrate(session, job, &hints, &found);
}

enum pmicctl_status pmicctl_calibrate_gamma(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, calibrate(session));
}
