#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "engine/calibrate/search.h"
#include "support.h"

enum {
    PANELS = 1000,
};

static const uint32_t spans[] = {128, 256, 512};

/* Distances are in codes, on the side whose slope is 1. */
struct panel {
    double tip;
    double half_width;
    double left_slope;
    double right_slope;
    bool pedestal; /* the floor is added, which leaves the tip sharp */
    double gain;
    double full_scale;
};

/* What the panels of one trial have in common. */
struct batch {
    double least_width; /* in codes */
    double most_width;  /* as a fraction of the span */
    bool pedestal;
    double full_scale; /* as a fraction of the span; 0 for a meter that never clips */
};

static const struct batch usual = {.least_width = 1, .most_width = 0.04};

typedef double meter(const struct panel *panel, uint32_t code);

static void seed(void)
{
    srand48(1);
}

TestSuite(search, .init = seed);

static double between(double low, double high)
{
    return low * pow(high / low, drand48());
}

static double with_noise(double value)
{
    const double radius = sqrt(-2 * log(1 - drand48()));

    return value * (1 + 0.02 * radius * cos(2 * M_PI * drand48()));
}

static struct panel any_panel(const struct batch *batch, uint32_t span)
{
    struct panel panel = {.pedestal = batch->pedestal, .gain = 1, .left_slope = 1};

    panel.tip = drand48() * (span - 1);
    panel.half_width = between(batch->least_width, batch->most_width * span);
    panel.right_slope = between(0.5, 2);
    panel.full_scale = batch->full_scale > 0 ? batch->full_scale * span : DBL_MAX;
    return panel;
}

static double true_flicker(const struct panel *panel, uint32_t code)
{
    const double slope = code < panel->tip ? panel->left_slope : panel->right_slope;
    const double rise = slope * fabs(code - panel->tip);

    return panel->pedestal ? panel->half_width + rise : hypot(panel->half_width, rise);
}

static double read_panel(const struct panel *panel, uint32_t code)
{
    return fmin(with_noise(true_flicker(panel, code)) * panel->gain, panel->full_scale);
}

/* Every search must keep to its range, read no code twice, and end. */
static struct search run(meter *read, const struct panel *panel, uint32_t first, uint32_t last)
{
    struct search search = {.first_code = first, .last_code = last};
    uint32_t code;

    while (search_next(&search, &code)) {
        bool sound = code >= first && code <= last && search.count < 16;

        for (size_t i = 0; i < search.count; i++)
            sound = sound && search.points[i].code != code;
        if (!sound)
            cr_assert_fail("reading %zu at %u, in %u to %u", search.count + 1, code, first, last);
        search_add(&search, code, read(panel, code));
    }
    if (search_best(&search) >= search.count)
        cr_assert_fail("kept a point that was not read");
    return search;
}

static uint32_t kept(const struct search *search)
{
    return search->points[search_best(search)].code;
}

static bool is_good(const struct panel *panel, const struct search *search)
{
    const uint32_t code = kept(search);
    const uint32_t below = (uint32_t)fmin(fmax(panel->tip, search->first_code), search->last_code);
    const uint32_t above = below < search->last_code ? below + 1 : below;
    const uint32_t best = true_flicker(panel, below) <= true_flicker(panel, above) ? below : above;

    return llabs((long long)code - best) <= 1 ||
           true_flicker(panel, code) <= 1.1 * true_flicker(panel, best);
}

static void expect_figures(const struct batch *batch, double most_mean, int least_good)
{
    for (size_t s = 0; s < COUNT(spans); s++) {
        size_t readings = 0;
        int good = 0;

        for (int i = 0; i < PANELS; i++) {
            const struct panel panel = any_panel(batch, spans[s]);
            const struct search search = run(read_panel, &panel, 0, spans[s] - 1);

            readings += search.count;
            good += is_good(&panel, &search) && !search_is_flat(&search);
        }
        cr_expect_leq((double)readings / PANELS, most_mean, "%zu readings over %u codes", readings,
                      spans[s]);
        cr_expect_geq(good, least_good, "%d good over %u codes", good, spans[s]);
    }
}

Test(search, finds_the_tip_in_seven_readings_on_average)
{
    expect_figures(&usual, 7, 997);
}

Test(search, finds_very_sharp_and_very_broad_tips)
{
    expect_figures(&(struct batch){.least_width = 0.3, .most_width = 0.1}, 7, 997);
}

Test(search, finds_a_sharp_tip_on_a_pedestal)
{
    expect_figures(&(struct batch){.least_width = 0.3, .most_width = 0.1, .pedestal = true}, 7.5,
                   995);
}

Test(search, finds_the_tip_with_a_meter_that_clips)
{
    expect_figures(&(struct batch){.least_width = 1, .most_width = 0.04, .full_scale = 0.3}, 9,
                   995);
}

Test(search, keeps_the_end_code_when_the_tip_is_at_or_beyond_it)
{
    static const double overshoots[] = {0, 0.4, 3, 40, 200};

    for (size_t i = 0; i < 500; i++) {
        struct panel panel = any_panel(&usual, 256);
        const double overshoot = overshoots[i % COUNT(overshoots)];

        panel.tip = i % 2 ? 300 - overshoot : 555 + overshoot;
        const struct search search = run(read_panel, &panel, 300, 555);
        cr_assert_eq(kept(&search), i % 2 ? 300 : 555, "tip at %g, kept %u", panel.tip,
                     kept(&search));
    }
}

Test(search, works_on_every_short_range)
{
    int good = 0;

    for (uint32_t i = 0; i < PANELS; i++) {
        const uint32_t last = 100 + i % 40;
        struct panel panel = any_panel(&usual, 128);

        panel.tip = 98 + drand48() * (last - 96);
        const struct search search = run(read_panel, &panel, 100, last);
        good += is_good(&panel, &search);
    }
    cr_assert_geq(good, 997);
}

Test(search, works_on_the_widest_range)
{
    struct panel panel = any_panel(&usual, 128);

    panel.tip = 3e9;
    panel.half_width = 4e7;
    const struct search search = run(read_panel, &panel, 0, UINT32_MAX);
    cr_assert(is_good(&panel, &search));
}

Test(search, does_not_depend_on_the_meters_unit)
{
    static const double gains[] = {1e-300, 1e-6, 1e6, 1e300};
    struct panel panel = any_panel(&usual, 256);

    for (size_t i = 0; i < COUNT(gains); i++) {
        panel.gain = gains[i];
        const struct search search = run(read_panel, &panel, 0, 255);
        cr_assert(is_good(&panel, &search), "with a gain of %g", gains[i]);
    }
}

static double read_zero_near_the_tip(const struct panel *panel, uint32_t code)
{
    return floor(fabs(code - panel->tip) / 3);
}

Test(search, stops_at_a_reading_of_zero)
{
    const struct search search = run(read_zero_near_the_tip, &(struct panel){.tip = 77}, 0, 255);

    cr_assert_eq(search_best(&search), search.count - 1);
    cr_assert_eq(search.points[search.count - 1].flicker, 0);
    cr_assert_not(search_is_flat(&search));
}

static double read_nonsense(const struct panel *panel, uint32_t code)
{
    static const double values[] = {0, DBL_TRUE_MIN, 1e-200, 1, 1, 2, 7, 1e200, DBL_MAX};
    const size_t pick = (size_t)lrand48() % (2 * COUNT(values));

    (void)panel, (void)code;
    return pick < COUNT(values) ? values[pick] : drand48();
}

Test(search, keeps_a_low_reading_of_a_meter_that_talks_nonsense)
{
    for (uint32_t i = 0; i < PANELS; i++) {
        const struct search search = run(read_nonsense, NULL, 5, 5 + i / 2);
        const double flicker = search.points[search_best(&search)].flicker;
        double least = DBL_MAX;

        for (size_t p = 0; p < search.count; p++)
            least = fmin(least, search.points[p].flicker);
        cr_assert_leq(flicker / 1.1, least);
    }
}

static double read_constant(const struct panel *panel, uint32_t code)
{
    (void)code;
    return panel->gain;
}

static double read_noise(const struct panel *panel, uint32_t code)
{
    return with_noise(read_constant(panel, code));
}

Test(search, calls_a_constant_meter_flat_on_any_range)
{
    static const double constants[] = {0, 4.2, DBL_MAX};

    for (uint32_t last = 1; last < 512; last++) {
        const struct panel panel = {.gain = constants[last % COUNT(constants)]};
        const struct search search = run(read_constant, &panel, 0, last);

        cr_assert(search_is_flat(&search) && search.count <= 7, "over 0 to %u", last);
    }
}

Test(search, calls_noise_alone_flat_and_ends_early)
{
    for (size_t i = 0; i < PANELS; i++) {
        const struct search search =
            run(read_noise, &(struct panel){.gain = 3}, 0, spans[i % COUNT(spans)] - 1);

        cr_assert(search_is_flat(&search) && search.count <= 7);
    }
}

Test(search, does_not_call_a_few_codes_at_the_tip_flat)
{
    struct panel panel = any_panel(&usual, 512);

    panel.tip = 102;
    panel.half_width = 20;
    for (uint32_t last = 100; last < 110; last++) {
        const struct search search = run(read_panel, &panel, 100, last);

        cr_assert_not(search_is_flat(&search), "over 100 to %u", last);
    }
}
