#include "bench.h"

#include <math.h>

/* The write puts the VCOM field at the code beside it. */
static const struct {
    const char *name;
    uint8_t address;
    uint16_t codes;
    uint8_t port;
    uint8_t reg;
    const char *bytes;
    uint32_t code;
} chips[] = {
    {"lp6281h", 0x20, 128, 0x20, 0x08, "74", 58},
    {"lp6299", 0x74, 128, 0x74, 0x01, "74", 58},
    {"max25222", 0x21, 512, 0x21, 0x08, "a9 75", 235},
    {"bm81028", 0x40, 256, 0x40, 0x09, "75", 117},
    {"rtq6749", 0x6b, 256, 0x30, 0x00, "75", 117},
};

static uint32_t best_code(uint8_t address, uint32_t codes)
{
    uint32_t best = 0;

    for (uint32_t code = 1; code < codes; code++)
        if (sim_true_flicker(board, address, code) < sim_true_flicker(board, address, best))
            best = code;
    return best;
}

TestSuite(panel, .fini = bench_clear);

Test(panel, the_default_panel_is_best_between_42_and_52_percent)
{
    for (size_t i = 0; i < COUNT(chips); i++) {
        bench_fit(chips[i].name, chips[i].address);
        const double position =
            (double)best_code(chips[i].address, chips[i].codes) / chips[i].codes;

        cr_assert(position >= 0.42 && position <= 0.52, "%s: %f", chips[i].name, position);
    }
}

Test(panel, every_seed_gives_a_lopsided_v_within_its_bounds)
{
    uint32_t lowest = 511, highest = 0;
    int steeper_below = 0;

    bench_fit("max25222", 0x21);
    for (uint64_t seed = 0; seed < 200; seed++) {
        sim_seed_panel(board, seed);
        const uint32_t best = best_code(0x21, 512);
        const double least = sim_true_flicker(board, 0x21, best);
        const double below = sim_true_flicker(board, 0x21, 0) - sim_true_flicker(board, 0x21, 1);
        const double above =
            sim_true_flicker(board, 0x21, 511) - sim_true_flicker(board, 0x21, 510);

        cr_assert(least >= 0.5 && least <= 2.05);
        cr_assert(below / above > 0.45 && below / above < 2.2);
        cr_assert(least / below > 0.0049 * 512 && least / below < 0.044 * 512);
        steeper_below += below > above;
        lowest = best < lowest ? best : lowest;
        highest = best > highest ? best : highest;
    }
    cr_assert(lowest >= 51 && lowest < 77 && highest > 435 && highest <= 460);
    cr_assert(steeper_below > 70 && steeper_below < 130);
}

Test(panel, an_odd_panel_leaves_the_lot_where_it_is)
{
    const struct diag silent = {0};
    int furthest = 0;

    bench_fit("max25222", 0x21);
    const int lot = (int)best_code(0x21, 512);

    for (char seed[] = "seed=1"; seed[5] <= '9'; seed[5]++) {
        cr_assert_eq(sim_act(board, "panel", seed, &silent), PMICCTL_OK);
        furthest = (int)fmax(furthest, fabs((double)best_code(0x21, 512) - lot));
        cr_assert_eq(sim_act(board, "new-unit", NULL, &silent), PMICCTL_OK);
        cr_assert_float_eq((double)best_code(0x21, 512), lot, 4 * 0.02 * 512, "after %s", seed);
    }
    cr_assert_gt(furthest, 100);
}

Test(panel, the_meter_reads_the_live_vcom_with_2_percent_of_noise)
{
    for (size_t i = 0; i < COUNT(chips); i++) {
        double sum = 0, squares = 0;

        bench_fit(chips[i].name, chips[i].address);
        put(chips[i].port, chips[i].reg, chips[i].bytes);
        const double truth = sim_true_flicker(board, chips[i].address, chips[i].code);

        for (int reading = 0; reading < 4000; reading++) {
            const double error = sim_read_meter(board, chips[i].address) / truth - 1;

            sum += error;
            squares += error * error;
        }
        cr_assert_float_eq(sum / 4000, 0, 0.0015, "%s", chips[i].name);
        cr_assert_float_eq(sqrt(squares / 4000), 0.02, 0.001, "%s", chips[i].name);
    }
}

Test(panel, a_coarse_step_of_the_rtq6749_is_two_fine_ones)
{
    bench_fit("rtq6749", 0x6b);
    const uint32_t before = best_code(0x6b, 256);

    put(0x6b, 0x04, "67");
    cr_assert_eq(best_code(0x6b, 256), before - 6);
}

Test(panel, only_its_own_pattern_flickers_unless_the_whole_frame_has_one_polarity)
{
    bench_fit("bm81028", 0x40);
    put(0x40, 0x09, "20");
    const double whole = sim_true_flicker(board, 0x40, 0x20);
    struct display display = sim_display(board);

    for (enum inversion own = 0; own < INVERSION_COUNT; own++)
        for (enum inversion shown = 0; shown < INVERSION_COUNT; shown++) {
            sim_set_inversion(board, own);
            display_show(&display, NULL, &(struct pattern){PATTERN_FLICKER, shown, 128, 255});
            if (own == shown || own == INVERSION_FRAME)
                cr_assert_float_eq(sim_read_meter(board, 0x40), whole, whole / 10);
            else
                cr_assert_lt(sim_read_meter(board, 0x40), 0.1, "%d on %d", shown, own);
        }
    display_show(&display, NULL, &(struct pattern){PATTERN_GREY, .level = 128, .white = 255});
    cr_assert_lt(sim_read_meter(board, 0x40), 0.1);
    display_close(&display);
    cr_assert_float_eq(sim_read_meter(board, 0x40), whole, whole / 10);
}

Test(panel, there_is_no_reading_without_a_chip)
{
    bench_fit("rtq6749", 0x6b);
    cr_assert(isnan(sim_read_meter(board, 0x20)));
}
