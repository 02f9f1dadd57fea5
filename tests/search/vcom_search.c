/* The VCOM search against panels and meters that its fit knows nothing of. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "flicker_panel.h"
#include "support.h"

enum {
    PANELS = 1000,
};

static const uint32_t spans[] = {128, 256, 512};
static const struct flicker_meter plain = {.name = "plain"};

static void seed(void)
{
    srand48(1);
}

TestSuite(search, .init = seed);

static double as_db(double flicker)
{
    return 20 * log10(flicker / 100);
}

static double as_log(double flicker)
{
    return log(flicker) + 5;
}

static double squared(double flicker)
{
    return flicker * flicker;
}

static double offset(double flicker)
{
    return flicker + 20;
}

static double below_zero(double flicker)
{
    return flicker - 100;
}

static double saturating(double flicker)
{
    return flicker / (1 + flicker / 10);
}

static double clipped(double flicker)
{
    return fmin(flicker, 15);
}

struct tally {
    int states[SEARCH_SIGN_LOST + 1];
    int good;     /* within a code of the best, or a tenth of the least flicker */
    int bad;      /* proved, and yet over 1.5 times the least */
    double mean;  /* readings */
    bool unsound; /* a code was kept on one reading, or with no neighbour that reads no better */
};

static bool lies_between_neighbours(const struct readings *readings, uint32_t code)
{
    double own = INFINITY;
    unsigned count = 0;
    bool held[2] = {code == readings->first_code, code == readings->last_code};

    for (size_t i = 0; i < readings->count; i++)
        if (readings->items[i].code == code) {
            own = fmin(own, readings->items[i].flicker);
            count++;
        }
    for (const struct point *at = readings->items; at < readings->items + readings->count; at++)
        if (at->code != code && llabs((long long)at->code - code) <= 2 && at->flicker >= own)
            held[at->code > code] = true;
    return count >= 2 && held[0] && held[1];
}

/* With a spread, the search starts from a lot whose trims lie that share of the range apart. */
static struct tally try_panels(const struct flicker_meter *meter, double spread)
{
    struct tally tally = {.good = 0};

    for (int i = 0; i < PANELS; i++) {
        const struct panel panel = any_panel(spans[i % COUNT(spans)]);
        struct search search = {{.last_code = panel.codes - 1},
                                panel.tip + spread * panel.codes * gaussian(),
                                spread * panel.codes};
        uint32_t code;
        const enum search_state state = run_search(&search, &panel, meter, &code);
        const uint32_t best = best_code(&panel, &search);
        const double excess = true_flicker(&panel, code) / true_flicker(&panel, best);

        tally.states[state]++;
        tally.mean += (double)search.readings.count / PANELS;
        if (state != SEARCH_PROVED)
            continue;
        tally.unsound = tally.unsound || !lies_between_neighbours(&search.readings, code);
        if (llabs((long long)code - best) <= 1 || excess <= 1.1)
            tally.good++;
        else
            tally.bad += excess > 1.5;
    }
    cr_log_info("%s: %.1f readings, %d good, %d bad, %d proved", meter->name, tally.mean,
                tally.good, tally.bad, tally.states[SEARCH_PROVED]);
    return tally;
}

static void expect_figures(struct flicker_meter meter, double spread, double most_mean)
{
    const struct tally tally = try_panels(&meter, spread);

    cr_expect(tally.good >= 990 && tally.bad <= (meter.spoilt > 0) && tally.mean <= most_mean &&
                  !tally.unsound,
              "%s: %.2f readings, %d good, %d bad, unsound %d", meter.name, tally.mean, tally.good,
              tally.bad, tally.unsound);
}

Test(search, takes_few_readings_on_a_plain_meter_and_fewer_within_a_lot)
{
    expect_figures(plain, 0, 11);
    expect_figures((struct flicker_meter){"told decibels", as_db, .in_db = true}, 0, 11);
    expect_figures((struct flicker_meter){.name = "plain, in a lot"}, 0.02, 8);
}

Test(search, needs_no_setting_for_any_scale_on_which_lower_is_better)
{
    static const struct flicker_meter meters[] = {
        {"negative decibels", .scale = as_db}, {"logarithmic", .scale = as_log},
        {"squared", .scale = squared},         {"offset", .scale = offset},
        {"below zero", .scale = below_zero},   {"saturating", .scale = saturating},
        {"clipped", .scale = clipped},
    };

    for (size_t i = 0; i < COUNT(meters); i++)
        expect_figures(meters[i], 0, 16);
}

Test(search, is_not_misled_by_lag_drift_or_spoilt_readings)
{
    expect_figures((struct flicker_meter){"lagging", .lag = 0.1}, 0, 16);
    expect_figures((struct flicker_meter){"drifting", .drift = 0.01}, 0, 16);
    expect_figures((struct flicker_meter){"spoilt", .spoilt = 1 / 12.0}, 0, 16);
}

Test(search, finds_an_odd_unit_far_from_its_lot)
{
    for (int i = 0; i < 200; i++) {
        const struct panel panel = any_panel(256);
        struct search search = {{.last_code = 255}, fmod(panel.tip + 100, 255), 2};
        uint32_t code;

        cr_assert_eq(run_search(&search, &panel, &plain, &code), SEARCH_PROVED);
        const uint32_t best = best_code(&panel, &search);

        cr_assert(llabs((long long)code - best) <= 1 ||
                  true_flicker(&panel, code) <= 1.15 * true_flicker(&panel, best));
    }
}

static double without_sign(double flicker)
{
    return -as_db(flicker / 10);
}

Test(search, knows_a_lost_sign)
{
    const struct tally tally =
        try_panels(&(struct flicker_meter){"no sign", .scale = without_sign}, 0);

    cr_assert_geq(tally.states[SEARCH_SIGN_LOST], 995);
}

static double level_with_noise(double flicker)
{
    (void)flicker;
    return 3 * (1 + 0.02 * gaussian());
}

static double noise_near_zero(double flicker)
{
    (void)flicker;
    return fabs(0.05 + 0.03 * gaussian());
}

Test(search, all_but_never_proves_anything_from_noise)
{
    struct tally tally = try_panels(&(struct flicker_meter){"level", .scale = level_with_noise}, 0);

    cr_assert_geq(tally.states[SEARCH_FLAT], 998);
    tally = try_panels(&(struct flicker_meter){"noise alone", .scale = noise_near_zero}, 0);
    cr_assert_geq(tally.states[SEARCH_NOISY], 995);
}

Test(search, keeps_the_end_or_as_good_when_the_tip_is_at_or_beyond_it)
{
    static const double overshoots[] = {0, 0.4, 3, 40, 200};
    int unproved = 0;

    for (size_t i = 0; i < 500; i++) {
        struct panel panel = any_panel(256);
        struct search search = {.readings = {300, .last_code = 555}};
        const double overshoot = overshoots[i % COUNT(overshoots)];
        uint32_t code;

        panel.tip = i % 2 ? 300 - overshoot : 555 + overshoot;
        panel.shape = 0;
        if (run_search(&search, &panel, &plain, &code) != SEARCH_PROVED)
            unproved++;
        else
            cr_assert_leq(true_flicker(&panel, code),
                          1.1 * true_flicker(&panel, i % 2 ? 300 : 555));
    }
    cr_assert_leq(unproved, 5);
}

Test(search, is_right_or_fails_on_every_short_range)
{
    int proved = 0;

    for (uint32_t i = 0; i < PANELS; i++) {
        struct search search = {.readings = {100, .last_code = 100 + i % 40}};
        struct panel panel = any_panel(128);
        uint32_t code;

        panel.tip = 98 + drand48() * (i % 40 + 4);
        if (run_search(&search, &panel, &plain, &code) != SEARCH_PROVED)
            continue;
        const uint32_t best = best_code(&panel, &search);

        cr_assert(llabs((long long)code - best) <= 1 ||
                  true_flicker(&panel, code) <= 1.1 * true_flicker(&panel, best));
        proved++;
    }
    cr_assert_geq(proved, 950);
}

static double gain;

static double with_gain(double flicker)
{
    return flicker * gain;
}

Test(search, does_not_depend_on_the_meters_unit)
{
    static const double gains[] = {1e-300, 1e-6, 1e6, 1e300};
    const struct panel panel = {256, 77, 1, {1, 1}, .least = 1};

    for (size_t i = 0; i < COUNT(gains); i++) {
        struct search search = {.readings.last_code = 255};
        uint32_t code;

        gain = gains[i];
        cr_assert_eq(
            run_search(&search, &panel, &(struct flicker_meter){.scale = with_gain}, &code),
            SEARCH_PROVED);
        cr_assert(code >= 76 && code <= 78, "%u with a gain of %g", code, gain);
    }
}

static double whole_thirds(double flicker)
{
    return floor(flicker / 3);
}

Test(search, keeps_a_reading_of_zero)
{
    const struct panel panel = {256, 77, 1, {1, 1}, .least = 1};
    struct search search = {.readings.last_code = 255};
    uint32_t code;

    cr_assert_eq(run_search(&search, &panel, &(struct flicker_meter){.scale = whole_thirds}, &code),
                 SEARCH_PROVED);
    cr_assert_lt(true_flicker(&panel, code), 3.2);
}

static double nonsense(double flicker)
{
    static const double values[] = {0, DBL_TRUE_MIN, 1e-200, 1, 1, -7, 1e200, DBL_MAX, -DBL_MAX};
    const size_t pick = (size_t)lrand48() % (2 * COUNT(values));

    (void)flicker;
    return pick < COUNT(values) ? values[pick] : drand48();
}

static double constant(double flicker)
{
    (void)flicker;
    return gain;
}

Test(search, ends_on_any_range_with_a_meter_that_talks_nonsense_or_is_stuck)
{
    static const double constants[] = {0, 4.2, -60, DBL_MAX};
    const struct panel panel = any_panel(512);

    for (uint32_t last = 1; last < 512; last++) {
        struct search search = {.readings.last_code = last};
        uint32_t code;

        run_search(&search, &panel, &(struct flicker_meter){.scale = nonsense}, &code);
        cr_assert_lt(search.readings.count, MAX_READINGS);
        search.readings.count = 0;
        gain = constants[last % COUNT(constants)];
        cr_assert_eq(run_search(&search, &panel, &(struct flicker_meter){.scale = constant}, &code),
                     SEARCH_FLAT, "%g over 0 to %u", gain, last);
    }
}
