/* The LP6299's register map, and its formulas for V_GAMMAX and V_OUT. It prints no tables. */
#include "trials.h"

#include <stdio.h>

TestSuite(lp6299_codes, .init = scratch_enter, .fini = bench_stop);

#define CHIP "lp6299"

/* Unequal resistors tell R1 from R2. With these values each step is a whole microvolt. */
static void start_on_a_board(void)
{
    bench_start(CHIP);
    pmicctl_set(bench.session, PMICCTL_OPTION_PROFILE,
                bench_profile("    board: {vref: 16, avdd: 16, r1: 120k, r2: 200k, rset: 15k}"));
}

Test(lp6299_codes, each_vcom_code_follows_the_formula)
{
    const double divider = 16.0 * 200 / (200 + 120);
    const double step = divider / 128 * 120 / (20 * 15);

    start_on_a_board();
    expect_column_here(
        &(struct column){"vcom", 0x01, 1, "V", even_steps(divider, -step, 128, ""), NULL});
}

/* The bits of the neighbouring channel are set, and must stay so. */
static void expect_pair(const char *list, unsigned pair, unsigned reg, unsigned code)
{
    const double volts = 16.0 * code / 1024;
    const unsigned other = code ^ 0x3ff;
    char name[24];

    snprintf(name, sizeof name, "%s%u", list, 2 * pair + 1);
    expect_word(name, volts, (uint8_t)reg, code << 4 | 0x0003, other << 4 | 0x0003);
    snprintf(name, sizeof name, "%s%u", list, 2 * pair + 2);
    expect_word(name, volts, (uint8_t)(reg + 1), code | 0xf000, other | 0xf000);
}

Test(lp6299_codes, each_bit_of_each_channel_lies_where_the_map_has_it)
{
    start_on_a_board();
    for (unsigned pair = 0; pair < 7; pair++)
        for (unsigned bit = 0; bit < 10; bit++) {
            expect_pair("gamma", pair, 0x02 + 3 * pair, 1U << bit);
            expect_pair("gamma_b", pair, 0x25 + 3 * pair, 1U << bit);
        }
    assert_no_hazard();
}

Test(lp6299_codes, each_gamma_code_follows_the_formula)
{
    start_on_a_board();
    for (unsigned code = 0; code < 1024; code++)
        expect_word("gamma1", 16.0 * code / 1024, 0x02, code << 4, (code ^ 0x3ff) << 4);
}

Test(lp6299_codes, out_en_is_a_switch_and_hot_en_an_inverted_one)
{
    expect_column(CHIP, &(struct column){"outputs", 0x00, 1, "", "off on", NULL});
    expect_column(CHIP, &(struct column){"thermal_protection", 0x00, 6, "", "on off", NULL});
}
