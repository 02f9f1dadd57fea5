/* The gamma search against seeded panels, and its targets against other people's numbers. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "gamma_panel.h"
#include "search/gamma_target.h"
#include "support.h"

enum {
    PANELS = 1000,
};

TestSuite(gamma_search, .init = scratch_enter);

static struct gamma_search search;
static struct panel panel;

static void assert_in_order_and_in_room(void)
{
    const struct room *room = &search.room;
    const int *at = search.drives.at;

    for (size_t tap = 0; tap < TAPS; tap++)
        if (at[tap] < room->least.at[tap] || at[tap] > room->most.at[tap] ||
            (tap > 0 && at[tap] - at[tap - 1] < room->gap.at[tap]))
            cr_assert_fail("tap %zu is at %d", tap, at[tap]);
}

static void run(double (*spoil)(double luminance))
{
    size_t tap;

    while (gamma_search_next(&search, &tap)) {
        const double luminance = panel_read(&panel, tap, search.drives.at[tap]);

        assert_in_order_and_in_room();
        gamma_search_add(&search, tap, spoil ? spoil(luminance) : luminance);
    }
    assert_in_order_and_in_room();
}

static double error_at(size_t tap, int step)
{
    const double black = panel_luminance(&panel, 0, panel.ends[0]);
    const double white = panel_luminance(&panel, TAPS - 1, panel.ends[1]);

    return panel_luminance(&panel, tap, search.drives.at[tap] + step) /
               gamma_target_luminance(search.evidence.target, black, white,
                                      search.evidence.greys[tap]) -
           1;
}

/* Two codes whose errors differ by less than the noise of a reading are equally near. */
static bool is_within(size_t tap)
{
    const double error = error_at(tap, 0);
    const double other = error_at(tap, error > 0 ? -DRIVE_STEP : DRIVE_STEP);

    return fabs(error) <= 0.03 ||
           (error * other <= 0 && fabs(error) <= fabs(other) + 2 * panel.noise);
}

static bool all_are_within(void)
{
    for (size_t tap = 1; tap < TAPS - 1; tap++)
        if (!is_within(tap))
            return false;
    return true;
}

static bool each_was_read_as_it_is_left(void)
{
    unsigned read = 0;

    for (size_t i = 0; i < search.evidence.sample_count; i++) {
        const struct sample *sample = &search.evidence.samples[i];

        if (sample->drives.at[sample->tap] == search.drives.at[sample->tap])
            read |= 1U << sample->tap;
    }
    return read == (1U << TAPS) - 1;
}

static void expect_figures(bool is_blind, size_t most_mean)
{
    size_t readings = 0;
    int met = 0;
    int wrong = 0;

    for (uint64_t seed = 1; seed <= PANELS; seed++) {
        panel_make(&panel, &search, seed, is_blind);
        run(NULL);
        readings += search.evidence.sample_count;
        met += search.end == GAMMA_MET;
        wrong += search.end == GAMMA_MET && !(all_are_within() && each_was_read_as_it_is_left());
    }
    cr_log_info("gamma%s: %.1f readings, %d met, %d wrong", is_blind ? ", blind start" : "",
                (double)readings / PANELS, met, wrong);
    cr_expect(met >= 990 && wrong == 0 && readings <= most_mean * PANELS, "%zu, %d, %d", readings,
              met, wrong);
}

Test(gamma_search, meets_the_target_in_few_readings_and_never_claims_a_miss)
{
    expect_figures(false, 22);
    expect_figures(true, 25);
}

static double now_and_then(double luminance)
{
    return drand48() < 1 / 12.0 ? luminance * (0.3 + 2 * drand48()) : luminance;
}

Test(gamma_search, is_seldom_misled_by_spoilt_readings)
{
    int met = 0;
    int wrong = 0;

    srand48(1);
    for (uint64_t seed = 1; seed <= 300; seed++) {
        panel_make(&panel, &search, seed, false);
        run(now_and_then);
        met += search.end == GAMMA_MET;
        wrong += search.end == GAMMA_MET && !all_are_within();
    }
    cr_log_info("gamma, spoilt: %d of 300 met, %d wrong", met, wrong);
    cr_assert(met >= 240 && wrong <= 12, "%d, %d", met, wrong);
}

Test(gamma_search, leaves_a_ladder_that_it_has_proved_once)
{
    int kept = 0;

    for (uint64_t seed = 1; seed <= 300; seed++) {
        panel_make(&panel, &search, seed, false);
        run(NULL);
        const struct drives trimmed = search.drives;
        const uint64_t noise = panel.seed;

        panel_make(&panel, &search, seed, false);
        panel.seed = noise;
        search.drives = trimmed;
        search.reluctant = true;
        run(NULL);
        kept += search.end == GAMMA_MET && memcmp(&trimmed, &search.drives, sizeof trimmed) == 0;
    }
    cr_log_info("gamma, retest: %d of 300 kept", kept);
    cr_assert_geq(kept, 297);
}

static double target(enum gamma_curve curve, double grey)
{
    return gamma_target_luminance((struct gamma_target){curve, 2200000}, 0.5, 300, grey);
}

/* Half of the signal is 21.76% of the light at 2.2, and 21.40% in sRGB. */
Test(gamma_search, has_the_targets_of_the_standards)
{
    cr_assert_float_eq(target(GAMMA_POWER, 0.5), 0.5 + 299.5 * 0.21764, 0.01);
    cr_assert_float_eq(target(GAMMA_SRGB, 0.5), 0.5 + 299.5 * 0.21404, 0.01);
    cr_assert_float_eq(target(GAMMA_SRGB, 0.02), 0.5 + 299.5 * 0.001548, 0.001);
    /* BT.1886 annex 1: a (V + b)^2.4, with a = 252.33 and b = 0.074774 here. */
    cr_assert_float_eq(target(GAMMA_BT1886, 0.5), 252.33 * pow(0.574774, 2.4), 0.05);
}

Test(gamma_search, has_the_gsdf_of_dcmtk)
{
    unsigned rows = 0;
    char line[256];

    cr_assert_eq(system("dcmdspfn +Il 0.5 300 +Cd 256 +Og gsdf.txt"), 0, "install dcmtk");
    FILE *table = fopen("gsdf.txt", "r");

    while (fgets(line, sizeof line, table)) {
        char *end;
        const unsigned long level = strtoul(line, &end, 10);

        if (end == line)
            continue;
        cr_assert_float_eq(target(GAMMA_GSDF, (double)level / 255) / strtod(end, NULL), 1, 0.001,
                           "%s", line);
        rows++;
    }
    fclose(table);
    cr_assert_eq(rows, 256);
}
