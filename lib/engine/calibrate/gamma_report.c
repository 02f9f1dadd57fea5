#include "engine/calibrate/gamma_report.h"

#include <math.h>
#include <stdlib.h>

#include "engine/session/instruments.h"
#include "search/gamma_target.h"

uint32_t gamma_tap_level(const struct ladder *ladder, size_t tap)
{
    const uint16_t *levels = session_profile(ladder->session)->optics.gamma.levels;

    if (tap == 0 || tap == ladder->pair_count - 1)
        return tap ? instruments_white_level(ladder->session) : 0;
    return levels[ladder_reference(ladder, tap, 0) - ladder->first];
}

/* A search that gave up may have left a tap where it was never read. */
static struct point last_point(const struct gamma_search *search, size_t tap)
{
    const struct point point = evidence_at(&search->evidence, tap, search->drives.at[tap]);

    return point.count ? point : evidence_best(&search->evidence, tap);
}

static enum pmicctl_status explain_miss(const struct ladder *ladder,
                                        const struct gamma_search *search)
{
    const struct diag *diag = &ladder->session->diag;
    const size_t tap = search->culprit;
    const struct point point = last_point(search, tap);
    const double percent = 100 * evidence_error(&search->evidence, &point);

    if (search->end == GAMMA_CORNERED)
        return diag_error(diag, ERROR_GAMMA, NULL,
                          "grey %u stays %.1f%% too %s, as far as the limits and the ladder's "
                          "order let %s and %s go; check the levels, the end pairs and this "
                          "pair's midpoint",
                          gamma_tap_level(ladder, tap), fabs(percent),
                          percent > 0 ? "bright" : "dark", ladder_reference(ladder, tap, 0)->name,
                          ladder_reference(ladder, tap, 1)->name);
    return diag_error(diag, ERROR_GAMMA, NULL,
                      "grey %u does not settle within %g%% of its target, and readings repeat to "
                      "about %.1f%%; keep stray light out, or give a longer --settle or a wider "
                      "--tolerance",
                      gamma_tap_level(ladder, tap), 100 * search->evidence.tolerance,
                      100 * search->evidence.noise);
}

static enum pmicctl_status explain_silence(const struct ladder *ladder)
{
    size_t pairs;
    const bool has_banks = ladder_find(ladder->job->entry.chip, "gamma_b", &pairs);

    return diag_error(&ladder->session->diag, ERROR_NO_RESPONSE, NULL,
                      "moving the %s references does not change the luminance; %s", ladder->list,
                      !has_banks ? "check that this chip drives the panel, and check the levels"
                      : name_equal(ladder->list, "gamma")
                          ? "if the BANK pin is high, give --bank b"
                          : "if the BANK pin is low, give --bank a");
}

enum pmicctl_status gamma_explain(const struct ladder *ladder, const struct gamma_search *search)
{
    const struct diag *diag = &ladder->session->diag;
    const struct place *levels = &session_profile(ladder->session)->optics.gamma.levels_place;
    const struct evidence *evidence = &search->evidence;

    switch (search->end) {
    case GAMMA_CORNERED:
    case GAMMA_UNSTEADY:
        return explain_miss(ladder, search);
    case GAMMA_NO_RESPONSE:
        return explain_silence(ladder);
    case GAMMA_NO_CONTRAST:
        return diag_error(diag, ERROR_NO_RESPONSE, NULL,
                          "black reads %.4g cd/m2 and white %.4g; check that the panel shows the "
                          "greys and the meter sees them",
                          search->meter.latest, search->meter.highest);
    case GAMMA_NOT_SETTLED:
        return diag_error(
            diag, ERROR_NO_RESPONSE, NULL,
            "after white, black still falls in its %dth reading; the meter is too slow, "
            "so turn off its averaging, or give a longer --settle",
            MOST_TO_SETTLE);
    case GAMMA_WHITE_MOVES:
        return diag_error(
            diag, ERROR_NO_RESPONSE, NULL,
            "white does not repeat within %g%%: it has read %.4g cd/m2, and now reads "
            "%.4g; check the backlight and the probe, and turn off any dimming",
            100 * evidence->tolerance, search->meter.highest, search->meter.latest);
    case GAMMA_OUT_OF_RANGE:
        return diag_error(diag, ERROR_RANGE, NULL,
                          "gsdf is defined from %g to %g cd/m2, and the panel runs from %.4g to "
                          "%.4g; change the backlight, or the target",
                          GSDF_DARKEST, GSDF_BRIGHTEST, evidence->points[0].mean * evidence->white,
                          evidence->white);
    case GAMMA_CONTRADICTED:
        return diag_error(diag, ERROR_NO_RESPONSE, levels,
                          "the readings contradict levels: grey %u does not follow %s and %s; take "
                          "the greys from the source driver's datasheet, %s first if the panel is "
                          "normally %s",
                          gamma_tap_level(ladder, search->culprit),
                          ladder_reference(ladder, search->culprit, 0)->name,
                          ladder_reference(ladder, search->culprit, 1)->name,
                          ladder->normally_white ? "white" : "black",
                          ladder->normally_white ? "black" : "white");
    default:
        return PMICCTL_OK;
    }
}

static struct pmicctl_tap_state
tap_state(const struct ladder *ladder, const struct evidence *evidence, const struct point *point)
{
    struct drives drives = evidence->samples[0].drives;

    drives.at[point->tap] = point->drive;
    const struct state state = ladder_state(ladder, &drives);

    return (struct pmicctl_tap_state){
        {result_value(&state, ladder_reference(ladder, point->tap, 0)),
         result_value(&state, ladder_reference(ladder, point->tap, 1))},
        point->mean * evidence->white,
        100 * evidence_error(evidence, point),
    };
}

static struct pmicctl_tap describe_tap(const struct ladder *ladder,
                                       const struct gamma_search *search, size_t tap)
{
    const struct evidence *evidence = &search->evidence;
    const struct point last = last_point(search, tap);
    const bool is_kept = search->steps[tap].action == TAP_KEEP && !search->only_survey;

    return (struct pmicctl_tap){
        .names = {ladder_reference(ladder, tap, 0)->name, ladder_reference(ladder, tap, 1)->name},
        .level = gamma_tap_level(ladder, tap),
        .before = tap_state(ladder, evidence, &evidence->points[tap]),
        .after = tap_state(ladder, evidence, &last),
        .within = is_kept || fabs(evidence_error(evidence, &last)) <= evidence->tolerance,
    };
}

static const double *keep_curve(const struct ladder *ladder, const struct evidence *evidence)
{
    const uint32_t white = instruments_white_level(ladder->session);
    const size_t size = (white + 1) * sizeof(double);
    double *curve = malloc(size);

    if (!curve)
        return NULL;
    for (uint32_t grey = 0; grey <= white; grey++)
        curve[grey] =
            gamma_target_luminance(evidence->target, evidence->points[0].mean * evidence->white,
                                   evidence->white, (double)grey / white);
    const double *kept = pool_keep(&ladder->job->result.pool, curve, size);

    free(curve);
    return kept;
}

double gamma_report(const struct ladder *ladder, const struct gamma_search *search)
{
    const struct evidence *evidence = &search->evidence;
    struct result *result = &ladder->job->result;
    struct pmicctl_gamma gamma = {
        .list = pool_keep_text(&result->pool, ladder->list),
        .target = pool_keep_text(&result->pool, gamma_target_label(evidence->target).text),
        .curve = keep_curve(ladder, evidence),
        .white = instruments_white_level(ladder->session),
        .tolerance_percent = 100 * evidence->tolerance,
        .readings = search->meter.readings,
    };
    bool is_whole = gamma.list && gamma.target && gamma.curve;
    double before[MAX_TAPS];
    double after[MAX_TAPS];
    double worst = 0;

    /* From the innermost pair outward, as the list grows at its head. */
    for (size_t i = 0; i < ladder->pair_count; i++) {
        const size_t tap = ladder->normally_white ? ladder->pair_count - 1 - i : i;
        struct pmicctl_tap row = describe_tap(ladder, search, tap);

        row.next = gamma.taps;
        gamma.taps = pool_keep(&result->pool, &row, sizeof row);
        is_whole = is_whole && gamma.taps;
        before[tap] = row.before.luminance;
        after[tap] = row.after.luminance;
        worst = fabs(row.after.error_percent) > fabs(worst) ? row.after.error_percent : worst;
    }
    gamma.exponent_before = evidence_fit_exponent(evidence, before);
    gamma.exponent_after = evidence_fit_exponent(evidence, after);
    result->public.gamma = is_whole ? pool_keep(&result->pool, &gamma, sizeof gamma) : NULL;
    result->out_of_memory = result->out_of_memory || !result->public.gamma;
    return worst;
}
