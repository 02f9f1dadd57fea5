/* The BM81028's checksum, its two shapes of write and its sequence. */
#include "trials.h"

TestSuite(bm81028, .init = scratch_enter, .fini = bench_stop);

#define CHIP "bm81028"
#define SUMMED(bytes) "w9@0x40 0x01 " bytes "\n"
#define DEFERRED .says = "only once burned and restarted"
#define EXAMPLE "0x01=0x68 0x02=0x59 0x03=0x4e 0x04=0x80 0x05=0x20 0x06=0x00 0x07=0x00"

/* "EEPROM Parameter Setting" */
Test(bm81028, the_stated_defaults_give_the_stated_checksum)
{
    bench_start(CHIP);
    for (uint8_t reg = 0x01; reg <= 0x09; reg++)
        bench_poke(reg, reg < 0x09 ? 0x00 : 0x01);
    assert_status(bench_write("avdd=9.8", "vgh=18", "vgl=-6", "havdd=4.23", "vdd1=1.8", "vdd2=1.2",
                              "delay2=30", "switching_frequency=1200kHz", "vcom=2.1225"),
                  PMICCTL_OK);
    assert_contains(bench_writes(), SUMMED("0x9e 0xa6 0x4e 0x84 0x22 0x00 0x86 0x42"));
    assert_contains(bench_writes(), "w2@0x40 0x09 0xb7\n");
}

/* "Check-Sum Data" prints D1h. */
Test(bm81028, the_worked_example_needs_51h)
{
    static const struct trial trials[] = {
        {NULL, EXAMPLE, WRITES(SUMMED("0x68 0x59 0x4e 0x80 0x20 0x00 0x00 0x51")), DEFERRED},
        {NULL, EXAMPLE " 0x08=0x51", DEFERRED},
        {NULL, EXAMPLE " 0x08=0xd1", REFUSED("must be 0x51, not 0xd1")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(bm81028, all_eight_bytes_go_together_and_vcom_goes_alone_without_overshoot)
{
    static const struct trial trials[] = {
        {NULL, "vgh=20", WRITES(SUMMED("0x9e 0x9c 0x4e 0x84 0x22 0x00 0x86 0x4c"))},
        {NULL, "vcom=4.41", WRITES("w2@0x40 0x09 0x00\n")},
        {NULL, "avdd=9 vcom=3.05",
         WRITES(SUMMED("0xa6 0xa6 0x4e 0x84 0x22 0x00 0x86 0x3a") "w2@0x40 0x09 0x50\n")},
        {NULL, "avdd=11 vcom=2.2",
         WRITES("w2@0x40 0x09 0xdc\n" SUMMED("0x92 0xa6 0x4e 0x84 0x22 0x00 0x86 0x4e"))},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(bm81028, an_adapter_that_cannot_send_eight_bytes_is_refused_all_but_vcom)
{
    for (size_t most = 1; most < 8; most++) {
        bench_start(CHIP);
        sim_bus(bench.sim)->max_write = most;
        assert_status(bench_write("avdd=11", "vcom=2.2"), PMICCTL_REFUSED);
        assert_contains(bench.heard.messages, "needs 8 bytes in one transfer");
        cr_assert_str_empty(bench_writes());
        assert_status(bench_write("vcom=2.2"), PMICCTL_OK);
    }
    sim_bus(bench.sim)->max_write = 8;
    assert_status(bench_write("avdd=11"), PMICCTL_OK);
    assert_no_hazard();
}

Test(bm81028, a_wrong_checksum_puts_the_identity_in_doubt_and_a_forced_write_mends_it)
{
    bench_start(CHIP);
    bench_poke(0x08, 0x43);
    assert_status(bench_write("vcom=3"), PMICCTL_REFUSED);
    assert_contains(bench.heard.messages, "checksum is 0x43");
    cr_assert_str_empty(bench_writes());
    assert_status(pmicctl_write(bench_next(), LIST("vgh=20"), PMICCTL_FORCE), PMICCTL_OK);
    cr_assert_eq(bench_live(0x08), 0x4c);
    assert_no_hazard();
}

Test(bm81028, values_in_the_vdd1_hole_or_past_an_end_are_refused)
{
    static const struct trial trials[] = {
        {NULL, "vdd1=1.91", REFUSED("1.7 V to 1.9 V or 2.4 V to 2.6 V")},
        {NULL, "vdd1=2.15", REFUSED("outside")},
        {NULL, "vdd1=2.39", REFUSED("outside")},
        {NULL, "vdd1=2.65", REFUSED("outside")},
        {NULL, "avdd=14.6", REFUSED("outside 8 V to 14.5 V")},
        {NULL, "vgh=12.8", REFUSED("outside 13 V to 26 V")},
        {NULL, "vgl=-9.6", REFUSED("outside")},
        {NULL, "vcom=4.42", REFUSED("while avdd is 9.8 V")},
        {NULL, "delay2=45", REFUSED("outside")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(bm81028, each_setting_of_05h_to_07h_is_said_to_wait_for_a_restart)
{
    static const struct trial trials[] = {
        {NULL, "vdd1=2.5", DEFERRED},
        {NULL, "vdd2=1.1", DEFERRED},
        {NULL, "vdd_order=vdd2_first", DEFERRED},
        {NULL, "uvlo_threshold=2.7", DEFERRED},
        {NULL, "delay1=1", DEFERRED},
        {NULL, "discharge_time=1", DEFERRED},
        {NULL, "switching_frequency=600kHz", DEFERRED},
        {NULL, "delay2=5", DEFERRED},
        {NULL, "delay3=2", DEFERRED},
        {NULL, "vgl=-7 havdd=4.88", TAKEN},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(bm81028, raw_writes_are_summed_and_reach_neither_the_eeprom_nor_test_mode)
{
    static const struct trial trials[] = {
        {NULL, "0x02=0x9c", WRITES(SUMMED("0x9e 0x9c 0x4e 0x84 0x22 0x00 0x86 0x4c"))},
        {NULL, "0x09=0x10", WRITES("w2@0x40 0x09 0x10\n")},
        {NULL, "0x08=0x00", REFUSED("is a checksum")},
        {NULL, "0x11=0x9e", REFUSED("is a command")},
        {NULL, "0x19=0xb7", REFUSED("is a command")},
        {NULL, "0x39=0xb7", REFUSED("not documented")},
        {NULL, "0x81=0x9e", REFUSED("not documented")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

/* "Function Description of Each Block": HAVDD, VCOM and VGH come after AVDD. */
Test(bm81028, the_logic_supplies_come_first_and_go_last)
{
    bench_start(CHIP);
    assert_status(bench_write("vdd_order=vdd2_first", "delay1=2", "delay3=4", "discharge_time=3"),
                  PMICCTL_OK);
    cr_assert_str_eq(timeline_text(true), "vdd2 0+1, vdd1 3+1?, avdd 34+5?, havdd 39+0?, "
                                          "vcom 39+0?, vgl 34+5?, vgh 43+5?");
    cr_assert_str_eq(timeline_text(false), "avdd 0+0?, havdd 0+0?, vcom 0+0?, vgl 0+0?, vgh 0+0?, "
                                           "vdd2 3+0?, vdd1 3+0?");
}
