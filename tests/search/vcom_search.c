/* The VCOM search against seeded panels and meters. benchmark.c runs many more of them. */
#include <float.h>

#include "flicker_panel.h"
#include "support.h"

enum {
    PANELS = 200,
};

static const struct flicker_meter plain = {.name = "plain"};
static struct flicker_rig rig;

static void seed(void)
{
    srand48(1);
}

TestSuite(search, .init = seed);

/* At a true rate of 1 in 1,000, three in 200 are wrong with one seed in a thousand. */
Test(search, is_right_or_refuses_on_every_kind_of_meter)
{
    for (const struct flicker_meter *meter = flicker_meters; meter->name; meter++) {
        const struct tally tally = flicker_trials(meter, PANELS);

        cr_expect(tally.wrong <= 2 && (meter->is_blind || tally.succeeded >= PANELS * 93 / 100),
                  "%s: %u succeeded, %u wrong", meter->name, tally.succeeded, tally.wrong);
    }
}

Test(search, is_not_misled_by_spoilt_readings_whatever_the_seed)
{
    const struct flicker_meter spoilt = {"spoilt", .spoilt = 1 / 12.0};

    for (long number = 1; number <= 10; number++) {
        srand48(number);
        const struct tally tally = flicker_trials(&spoilt, PANELS);

        cr_expect(tally.wrong <= 2 && tally.succeeded >= PANELS * 93 / 100, "seed %ld: %u, %u",
                  number, tally.succeeded, tally.wrong);
    }
}

Test(search, discards_only_what_the_meter_needs)
{
    static const struct {
        struct flicker_meter meter;
        unsigned discards;
    } cases[] = {{{.name = "plain"}, 0}, {{"stale", .delay = 1}, 1}, {{"slow", .carry = 0.1}, 1}};

    for (size_t i = 0; i < COUNT(cases); i++) {
        unsigned right = 0;

        for (int run = 0; run < PANELS; run++) {
            flicker_rig_make(&rig, &cases[i].meter, 256);
            right +=
                flicker_rig_search(&rig) == VCOM_FOUND && rig.result.discards == cases[i].discards;
        }
        cr_expect_geq(right, PANELS * 8 / 10, "%s: %u", cases[i].meter.name, right);
    }
}

Test(search, finds_an_odd_unit_far_from_its_lot)
{
    for (int i = 0; i < PANELS; i++) {
        flicker_rig_make(&rig, &plain, 256);
        rig.request.start_code = fmod(rig.panel.tip + 100, 255);
        rig.request.start_spread = 2;
        cr_assert_eq(flicker_rig_search(&rig), VCOM_FOUND);
        cr_assert_leq(flicker_excess(&rig), 1.2);
    }
}

Test(search, keeps_an_earlier_trim_only_while_it_is_good)
{
    for (int i = 0; i < PANELS; i++) {
        flicker_rig_make(&rig, &plain, 256);
        const bool is_good = i % 2;
        const uint32_t earlier = (uint32_t)lround(rig.panel.tip + (is_good ? 0 : 60)) % 256;

        rig.request.start_code = earlier;
        rig.request.start_spread = 1;
        rig.request.prefers_start = true;
        cr_assert_eq(flicker_rig_search(&rig), VCOM_FOUND);
        cr_assert_eq(rig.result.code == earlier, is_good);
    }
}

Test(search, keeps_the_end_or_as_good_when_the_tip_is_at_or_beyond_it)
{
    static const double overshoots[] = {0, 0.4, 3, 40, 200};
    int found = 0;

    for (size_t i = 0; i < PANELS; i++) {
        const double overshoot = overshoots[i % COUNT(overshoots)];

        flicker_rig_make(&rig, &plain, 256);
        rig.request.first_code = 300;
        rig.request.last_code = 555;
        rig.panel.tip = i % 2 ? 300 - overshoot : 555 + overshoot;
        rig.panel.shape = 0;
        if (flicker_rig_search(&rig) != VCOM_FOUND)
            continue;
        cr_assert(rig.result.at_edge && flicker_excess(&rig) <= 1.2, "%zu: %g", i,
                  flicker_excess(&rig));
        found++;
    }
    cr_assert_geq(found, PANELS * 95 / 100);
}

Test(search, is_right_or_refuses_on_every_short_range)
{
    int found = 0;

    for (uint32_t i = 0; i < PANELS; i++) {
        flicker_rig_make(&rig, &plain, 128);
        rig.request.first_code = 100;
        rig.request.last_code = 100 + i % 40;
        rig.panel.tip = uniform(98, 102 + i % 40);
        if (flicker_rig_search(&rig) != VCOM_FOUND)
            continue;
        cr_assert_leq(flicker_excess(&rig), 1.2);
        found++;
    }
    cr_assert_geq(found, PANELS * 8 / 10);
}

static double gain;

static double with_gain(double flicker)
{
    return flicker * gain;
}

static void search_known_panel(double (*scale)(double flicker))
{
    const struct flicker_meter meter = {.scale = scale};

    flicker_rig_make(&rig, &meter, 256);
    rig.panel = (struct flicker_panel){256, 77, 1, {1, 1}, .least = 1};
    cr_assert_eq(flicker_rig_search(&rig), VCOM_FOUND);
}

Test(search, does_not_depend_on_the_meters_unit)
{
    static const double gains[] = {1e-300, 1e-6, 1e6, 1e300};

    for (size_t i = 0; i < COUNT(gains); i++) {
        gain = gains[i];
        search_known_panel(with_gain);
        cr_assert(rig.result.code >= 76 && rig.result.code <= 78, "a gain of %g", gain);
    }
}

static double whole_thirds(double flicker)
{
    return floor(flicker / 3);
}

Test(search, keeps_a_reading_of_zero)
{
    search_known_panel(whole_thirds);
    cr_assert(rig.result.flicker == 0 && true_flicker(&rig.panel, rig.result.code) < 3.2);
}

static double nonsense(double flicker)
{
    static const double values[] = {0,     DBL_TRUE_MIN, 1e-200,   1,       -7,
                                    1e200, DBL_MAX,      -DBL_MAX, HUGE_VAL};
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
    static const double constants[] = {0, 4.2, -60, DBL_MAX, HUGE_VAL};
    static const struct flicker_meter wild = {.scale = nonsense};
    static const struct flicker_meter stuck = {.scale = constant};

    for (uint32_t codes = 1; codes <= 512; codes += 1 + codes / 16) {
        flicker_rig_make(&rig, &wild, codes);
        flicker_rig_search(&rig);
        gain = constants[codes % COUNT(constants)];
        flicker_rig_make(&rig, &stuck, codes);
        cr_assert_eq(flicker_rig_search(&rig), isinf(gain) ? VCOM_OVER_RANGE : VCOM_FLAT,
                     "%g on %u codes", gain, codes);
    }
}

Test(search, holds_a_later_control_only_when_it_stands_well_above_the_kept_code)
{
    const struct vcom_result found = {.flicker = 1, .control_mark = 16};

    cr_assert(vcom_control_holds(&found, 1.2, 60) && vcom_control_holds(&found, 1.2, HUGE_VAL));
    cr_assert_not(vcom_control_holds(&found, 0.05, 0.06), "the meter is dark");
    cr_assert_not(vcom_control_holds(&found, 60, 61), "the meter is stuck");
    cr_assert_not(vcom_control_holds(&found, HUGE_VAL, HUGE_VAL));
}
