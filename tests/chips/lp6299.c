/* The LP6299's packing, its control byte and its warnings. */
#include "trials.h"

TestSuite(lp6299, .init = scratch_enter, .fini = bench_stop);

#define CHIP "lp6299"
#define BOARD(vref, rset) "    board: {avdd: 16, vref: " vref ", r1: 50k, r2: 50k, rset: " rset "}"

Test(lp6299, two_channels_share_three_bytes)
{
    static const struct trial trials[] = {
        {"02=3f 03=f3 04=ff", "gamma1=8 gamma2=8", WRITES("w4@0x74 0x02 0x20 0x02 0x00\n")},
        {NULL, "gamma1=code:0x3a5 gamma2=code:0x35a", WRITES("w4@0x74 0x02 0x3a 0x53 0x5a\n")},
        {NULL, "gamma_b14=code:0x1ff", WRITES("w3@0x74 0x38 0x01 0xff\n")},
        {"02=e0", "gamma1=code:0x3a5", WRITES("w3@0x74 0x02 0xfa 0x52\n")},
        {"03=0e", "gamma1=code:0x3a5", WRITES("w3@0x74 0x02 0x3a 0x5e\n")},
        {"01=81", "vcom=code:0x10", WRITES("w2@0x74 0x01 0x21\n")},
        {NULL, "gamma14=code:0x1ff gamma_b1=code:0x300",
         WRITES("w3@0x74 0x15 0x01 0xff\nw2@0x74 0x25 0x30\n")},
    };

    RUN_TRIALS(CHIP, BOARD("16", "10k"), trials);
}

Test(lp6299, a_small_adapter_gets_whole_triples_where_it_can_and_single_bytes_otherwise)
{
    bench_start(CHIP);
    sim_bus(bench.sim)->max_write = 3;
    assert_status(bench_write("vcom=code:1", "gamma1=code:0x3a5", "gamma2=code:0x35a"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x74 0x01 0x02\nw4@0x74 0x02 0x3a 0x53 0x5a\n");
    sim_bus(bench.sim)->max_write = 1;
    assert_status(bench_write("gamma1=code:0x200"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x74 0x02 0x20\nw2@0x74 0x03 0x03\n");
}

/* "EEPROM Write/Read Protection": with WRP high, a command stays in the control byte. */
Test(lp6299, a_command_bit_that_stayed_set_is_never_written_back)
{
    static const struct trial trials[] = {
        {"00=0a", "thermal_protection=off", WRITES("w2@0x74 0x00 0x42\n")},
        {"00=12", "outputs=off", WRITES("w2@0x74 0x00 0x00\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6299, a_load_keeps_both_switches_drops_a_stale_store_and_is_undone)
{
    static const struct {
        uint8_t control;
        const char *load;
    } cases[] = {
        {0x02, "w2@0x74 0x00 0x12\n# wait 10 ms\n"},
        {0x40, "w2@0x74 0x00 0x50\n# wait 10 ms\n"},
        {0x0a, "w2@0x74 0x00 0x12\n# wait 10 ms\n"},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        bench_start(CHIP);
        bench_poke(0x00, cases[i].control);
        bench_poke(0x01, 0x20);
        assert_status(pmicctl_read(bench_next(), LIST("vcom"), PMICCTL_STORED | PMICCTL_TRACE),
                      PMICCTL_OK);
        assert_contains(bench.heard.trace, cases[i].load);
        cr_assert_eq(bench_setting("vcom")->value.code, 0x40);
        cr_assert(bench_live(0x01) == 0x20 && bench_live(0x38) == 0x02 && bench_live(0x39) == 0x00);
        cr_assert_eq(sim_counts(bench.sim).stores, 0);
    }
}

Test(lp6299, volts_need_their_board_values_and_codes_do_not)
{
    static const struct trial trials[] = {
        {NULL, "gamma1=9", .status = PMICCTL_INVALID, .says = "needs the board's vref"},
        {NULL, "vcom=6", .status = PMICCTL_INVALID, .says = "needs the board's rset"},
        {NULL, "vcom=code:0x10", WRITES("w2@0x74 0x01 0x20\n")},
    };

    RUN_TRIALS(CHIP, "    board: {avdd: 16, r1: 50k, r2: 50k}", trials);
}

/* I_SET is (code + 1) x 1.25 uA here. */
Test(lp6299, a_set_current_above_120_ua_and_a_ladder_out_of_order_are_warned_of)
{
    static const struct trial trials[] = {
        {NULL, "vcom=code:95", TAKEN},
        {NULL, "vcom=code:96", WARNED("above its rating of 120 uA")},
        {"01=fe", "gamma1=9", TAKEN},
        {NULL, "gamma3=9", WARNED("the gamma ladder is out of order")},
        {NULL, "gamma_b3=9", WARNED("the gamma_b ladder is out of order")},
        {NULL, "vcom=8.1", REFUSED("outside")},
        {NULL, "gamma1=16", REFUSED("outside")},
    };

    RUN_TRIALS(CHIP, BOARD("16", "5k"), trials);
}

Test(lp6299, a_vref_above_avdd_or_more_than_4_v_below_is_warned_of)
{
    const struct trial quiet = {NULL, "gamma1=code:0x300", TAKEN};
    const struct trial warned = {NULL, "gamma1=code:0x300", WARNED("should lie between")};

    run_trials(CHIP, BOARD("12", "10k"), &quiet, 1);
    run_trials(CHIP, BOARD("11.9", "10k"), &warned, 1);
    run_trials(CHIP, BOARD("16.1", "10k"), &warned, 1);
}

Test(lp6299, raw_writes_reach_no_command_and_no_gap)
{
    static const struct trial trials[] = {
        {NULL, "0x02=0x30", WRITES("w2@0x74 0x02 0x30\n")},
        {NULL, "0x00=0x0a", REFUSED("is a command")},
        {NULL, "0x00=0x12", REFUSED("is a command")},
        {NULL, "0x17=0x00", REFUSED("not documented")},
        {NULL, "0x24=0x00", REFUSED("not documented")},
        {NULL, "0x3a=0x00", REFUSED("not documented")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6299, a_control_bit_that_is_always_zero_and_reads_one_puts_the_identity_in_doubt)
{
    static const struct trial trials[] = {
        {"00=82", "vcom=code:1", REFUSED("may not be the LP6299")},
        {"00=22", "vcom=code:1", REFUSED("may not be the LP6299")},
        {"00=06", "vcom=code:1", REFUSED("may not be the LP6299")},
        {"00=03", "vcom=code:1", REFUSED("may not be the LP6299")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}
