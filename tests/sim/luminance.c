#include "bench.h"

#include <math.h>

/* Gamma 1 to 14 are 1000, 900, 800, 750, 700, 640, 540, 490, 400, 320, 260, 200, 130 and 30. */
static const uint32_t spans[SIM_TAPS] = {970, 770, 600, 490, 380, 240, 50};
#define LP6299_LADDER "3e 83 84 32 02 ee 2b c2 80 21 c1 ea 19 01 40 10 40 c8 08 20 1e"
#define LP6281H_LADDER                                                                             \
    "03 e8 03 84 03 20 02 ee 02 bc 02 80 02 1c 01 ea 01 90 01 40 01 04 00 c8 00 82 00 1e"

static const uint16_t falling[SIM_TAPS] = {255, 254, 191, 127, 63, 1, 0};
static const uint16_t rising[SIM_TAPS] = {0, 1, 63, 127, 191, 254, 255};

static void fit_ladder(const uint16_t *levels)
{
    bench_fit("lp6299", 0x74);
    put(0x74, 0x02, LP6299_LADDER);
    sim_suit_levels(board, levels, SIM_TAPS);
}

static void assert_taps(uint8_t address, const uint16_t *levels)
{
    for (size_t tap = 0; tap < SIM_TAPS; tap++)
        cr_assert_eq(sim_true_luminance(board, address, levels[tap]),
                     sim_luminance_at_span(board, spans[tap]), "tap %zu", tap);
}

static bool is_flat(uint8_t address)
{
    return sim_true_luminance(board, address, 0) == sim_true_luminance(board, address, 255);
}

TestSuite(luminance, .fini = bench_clear);

Test(luminance, the_lp6299_drives_the_panel_from_the_bank_that_its_pin_selects)
{
    fit_ladder(falling);
    assert_taps(0x74, falling);
    act("pin", "bank=on");
    cr_assert(is_flat(0x74));
    put(0x74, 0x25, LP6299_LADDER);
    assert_taps(0x74, falling);
    put(0x74, 0x00, "00");
    cr_assert(is_flat(0x74));
}

Test(luminance, the_lp6281h_drives_only_the_outputs_that_are_on)
{
    bench_fit("lp6281h", 0x20);
    sim_suit_levels(board, falling, SIM_TAPS);
    put(0x20, 0x0c, LP6281H_LADDER);
    cr_assert(is_flat(0x20));
    put(0x20, 0x28, "fb");
    cr_assert(is_flat(0x20));
    put(0x20, 0x28, "ff");
    assert_taps(0x20, falling);
    put(0x20, 0x29, "01");
    const double middle = sim_true_luminance(board, 0x20, 127);

    put(0x20, 0x12, "03 00");
    cr_assert_eq(sim_true_luminance(board, 0x20, 127), middle);
    cr_assert_not(is_flat(0x20));
}

Test(luminance, every_panel_brightens_with_each_grey_whichever_way_its_levels_run)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        fit_ladder(seed % 2 ? rising : falling);
        sim_seed_panel(board, seed);
        const double white = sim_true_luminance(board, 0x74, 255);

        cr_assert(white > 100 && white < 500, "%f", white);
        cr_assert_gt(white / sim_true_luminance(board, 0x74, 0), 100);
        for (uint32_t grey = 0; grey < 255; grey++)
            cr_assert_leq(sim_true_luminance(board, 0x74, grey),
                          sim_true_luminance(board, 0x74, grey + 1));
    }
}

/* An even string would put grey 95 halfway between the spans of 63 and 127. */
Test(luminance, the_string_is_uneven)
{
    int uneven = 0;

    fit_ladder(falling);
    for (uint64_t seed = 0; seed < 20; seed++) {
        sim_seed_panel(board, seed);
        uneven += fabs(sim_true_luminance(board, 0x74, 95) / sim_luminance_at_span(board, 435) -
                       1) > 0.01;
    }
    cr_assert_gt(uneven, 10);
}

Test(luminance, levels_follow_the_profile_unless_they_are_fixed)
{
    fit_ladder(rising);
    act("panel", "levels=255,254,191,127,63,1,0");
    sim_suit_levels(board, rising, SIM_TAPS);
    assert_taps(0x74, falling);
    act("panel", "levels=profile");
    sim_suit_levels(board, rising, SIM_TAPS);
    assert_taps(0x74, rising);
}

Test(luminance, a_panel_that_is_not_understood_is_refused)
{
    static const char *const rows[][2] = {
        {"", "panel needs inversion=SCHEME"},
        {"inversion=dots", "use one of frame, row,"},
        {"levels=6,5,4,3,2,1", "is not seven greys"},
        {"levels=7,6,5,4,3,2,1,", "is not seven greys"},
        {"levels=65536,6,5,4,3,2,1", "is not seven greys"},
        {"seed=x", "seed: \"x\""},
    };
    static struct heard heard;

    fit_ladder(falling);
    for (size_t i = 0; i < COUNT(rows); i++) {
        const struct diag diag = listen_to(&heard);

        cr_assert_eq(sim_act(board, "panel", rows[i][0], &diag), PMICCTL_INVALID);
        assert_contains(heard.messages, rows[i][1]);
    }
    assert_taps(0x74, falling);
}

Test(luminance, the_meter_reads_the_grey_shown_with_half_a_percent_of_noise)
{
    double sum = 0, squares = 0, reading;

    fit_ladder(falling);
    const struct display display = sim_display(board);
    const struct meter meter = sim_meter(board, 0x74, MEASURE_LUMINANCE);
    const int64_t before_us = now_us();

    display_show(&display, NULL, &(struct pattern){PATTERN_GREY, .level = 63, .white = 255});
    for (int i = 0; i < 4000; i++) {
        meter_read(&meter, NULL, &reading);
        const double error = reading / sim_luminance_at_span(board, 380) - 1;

        sum += error;
        squares += error * error;
    }
    cr_assert_float_eq(sum / 4000, 0, 0.0004);
    cr_assert_float_eq(sqrt(squares / 4000), 0.005, 0.0003);
    cr_assert_eq(now_us(), before_us);
}
