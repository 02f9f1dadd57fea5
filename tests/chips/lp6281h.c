/* The LP6281H's protocol, its rules and its sequence. */
#include "trials.h"

TestSuite(lp6281h, .init = scratch_enter, .fini = bench_stop);

#define CHIP "lp6281h"
#define SELECT_LIVE "w2@0x20 0xff 0x00\n"

Test(lp6281h, live_values_are_selected_before_they_are_read)
{
    bench_start(CHIP);
    bench_poke(0x03, 0x05);
    bench_poke(0xff, 0x01);
    assert_status(bench_read("vgh"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), SELECT_LIVE);
    cr_assert_str_eq(bench_setting("vgh")->value.text, "25 V");
}

Test(lp6281h, reading_the_memory_changes_nothing_whether_it_selects_or_reloads)
{
    for (const char *const *reloads = LIST("mtp_reload=off", "mtp_reload=on"); *reloads;
         reloads++) {
        bench_start(CHIP);
        bench_act("pin", *reloads);
        bench_poke(0x03, 0x05);
        assert_status(pmicctl_read(bench_next(), LIST("vgh"), PMICCTL_STORED | PMICCTL_TRACE),
                      PMICCTL_OK);
        assert_contains(bench.heard.trace, "w2@0x20 0xff 0x01\n# wait 10 ms\n");
        cr_assert_str_eq(bench_setting("vgh")->value.text, "30 V");
        cr_assert(bench_live(0x03) == 0x05 && bench_live(0x44) == 0x00 && bench_live(0xff) == 0x00);
        assert_no_hazard();
    }
}

Test(lp6281h, the_vcom_port_answers_before_the_first_write)
{
    const char *const greeting =
        "w1@0x20 0x2b r1 # 0x28\nw1@0x74 0x00 r3 # 0x02 0x7e 0x00\n" SELECT_LIVE;

    bench_start(CHIP);
    assert_status(bench_write("vgh=25"), PMICCTL_OK);
    cr_assert_eq(strstr(bench.heard.trace, greeting), bench.heard.trace, "%s", bench.heard.trace);
}

Test(lp6281h, nothing_is_written_while_the_vcom_port_is_silent)
{
    bench_start(CHIP);
    sim_fail(bench.sim, 1, 2, SIM_NOT_DELIVERED);
    assert_status(bench_write("vgh=25"), PMICCTL_REFUSED);
    assert_contains(bench.heard.messages, "VCOM port does not answer at 0x74");
    cr_assert_str_empty(bench_writes());
}

Test(lp6281h, another_chip_at_the_other_address_does_not_pass_for_the_vcom_port)
{
    bench_start(CHIP);
    sim_fit(bench.sim, "lp6299", 0x75);
    sim_fail(bench.sim, 1, 1, SIM_NOT_DELIVERED);
    assert_status(bench_write("vgh=25"), PMICCTL_REFUSED);
    cr_assert_str_eq(bench_writes(), SELECT_LIVE);
}

Test(lp6281h, the_vcom_port_is_found_although_the_memory_is_selected_and_names_the_other)
{
    bench_start(CHIP);
    bench_poke(0x2b, 0xa8);
    bench_poke(0xff, 0x01);
    assert_status(bench_write("vcom_output=off"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), SELECT_LIVE "w2@0x75 0x00 0x00\n");
}

Test(lp6281h, the_vcom_port_follows_its_address_bit)
{
    static const struct trial trials[] = {
        {NULL, "vcom_output=off", WRITES("w2@0x74 0x00 0x00\n")},
        {"2b=a8", "vcom_output=off", WRITES("w2@0x75 0x00 0x00\n")},
        {NULL, "vcom_output=off vcom_address=0x75",
         WRITES("w2@0x74 0x00 0x00\nw2@0x20 0x2b 0xa8\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

/* The simulator takes any access to 32h-43h as a hazard. */
Test(lp6281h, writes_leave_out_dummy_bytes_and_the_gap_and_keep_dummy_bits)
{
    static const struct trial trials[] = {
        {"06=55", "vgl=-10 vss=-7", WRITES("w2@0x20 0x05 0x0e\nw2@0x20 0x07 0x08\n")},
        {"09=55", "vcom1=code:0x30 vcom_max=code:0x3e",
         WRITES("w2@0x20 0x08 0x60\nw2@0x20 0x0a 0x3e\n")},
        {"2f=55", "vtc1=1 avdd_gate_drive=slow", WRITES("w2@0x20 0x2e 0xd3\nw2@0x20 0x30 0x2a\n")},
        {"31=72", "xon_threshold=8 sleep=on", WRITES("w2@0x20 0x31 0x76\nw2@0x20 0x44 0x80\n")},
        {"07=86", "vss=-6.25", WRITES("w2@0x20 0x07 0xc6\n")},
        {"29=02", "gamma_channels=4", WRITES("w2@0x20 0x29 0x03\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, reading_everything_skips_the_gap)
{
    bench_start(CHIP);
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_TRACE), PMICCTL_OK);
    assert_contains(bench.heard.trace, "w1@0x20 0x20 r18 ");
    assert_contains(bench.heard.trace, "w1@0x20 0x44 r3 ");
    assert_no_hazard();
    assert_status(bench_read("0x32"), PMICCTL_REFUSED);
}

Test(lp6281h, a_gamma_pair_is_never_split_between_transfers)
{
    for (size_t most = 2; most <= 3; most++) {
        bench_start(CHIP);
        sim_bus(bench.sim)->max_write = most;
        assert_status(bench_write("vcom_min=code:0x20", "gamma1=code:0x302", "gamma2=code:0x201"),
                      PMICCTL_OK);
        cr_assert_str_eq(bench_writes(), most == 2 ? SELECT_LIVE "w2@0x20 0x0b 0x20\n"
                                                                 "w3@0x20 0x0c 0x03 0x02\n"
                                                                 "w3@0x20 0x0e 0x02 0x01\n"
                                                   : SELECT_LIVE "w4@0x20 0x0b 0x20 0x03 0x02\n"
                                                                 "w3@0x20 0x0e 0x02 0x01\n");
    }
}

Test(lp6281h, an_adapter_that_sends_single_bytes_is_refused_gamma_and_nothing_else)
{
    bench_start(CHIP);
    sim_bus(bench.sim)->max_write = 1;
    assert_status(bench_write("vgh=25", "gamma1=12"), PMICCTL_REFUSED);
    assert_contains(bench.heard.messages, "needs 2 bytes in one transfer");
    cr_assert_str_eq(bench_writes(), SELECT_LIVE);
    assert_status(bench_write("vgh=25"), PMICCTL_OK);
}

Test(lp6281h, mode_moves_avdd_and_what_hangs_on_it_and_says_so)
{
    bench_start(CHIP);
    assert_status(bench_write("mode=monitor"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), SELECT_LIVE "w2@0x20 0x46 0x80\n");
    cr_assert_str_eq(bench_setting("avdd")->before.text, "17.6 V");
    cr_assert_str_eq(bench_setting("avdd")->value.text, "15.1 V");
    cr_assert_str_eq(bench_setting("gamma1")->value.text, "7.55 V");
    cr_assert_str_eq(bench_setting("xon_threshold")->value.text, "3.9 V");
}

Test(lp6281h, what_lowers_a_rail_is_written_before_what_raises_it)
{
    static const struct trial trials[] = {
        {NULL, "avdd=19.2 gamma1=8.4", WRITES("w3@0x20 0x0c 0x01 0xc0\nw2@0x20 0x00 0x39\n")},
        {NULL, "avdd=16 gamma1=12", WRITES("w2@0x20 0x00 0x19\nw3@0x20 0x0c 0x03 0x00\n")},
        {NULL, "mode=monitor avdd=17", WRITES("w2@0x20 0x46 0x80\nw2@0x20 0x00 0x3c\n")},
        {"46=80", "mode=tv avdd=15.1", WRITES("w2@0x20 0x00 0x10\nw2@0x20 0x46 0x00\n")},
        {NULL, "mode=monitor gamma1=11.325", WRITES("w2@0x20 0x46 0x80\nw3@0x20 0x0c 0x03 0x00\n")},
        {"46=80", "mode=tv gamma1=4.4", WRITES("w3@0x20 0x0c 0x01 0x00\nw2@0x20 0x46 0x00\n")},
        {NULL, "outputs=on sleep=on", WRITES("w2@0x20 0x44 0x80\nw2@0x20 0x28 0xff\n")},
        {"28=ff", "outputs=off vgh=25", WRITES("w2@0x20 0x28 0x7f\nw2@0x20 0x03 0x05\n")},
        {NULL, "vgl=-4 vss=-3", WRITES("w2@0x20 0x07 0x00\nw2@0x20 0x05 0x02\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, rules_and_ranges_refuse_from_one_step_past_their_edges)
{
    static const struct trial trials[] = {
        {NULL, "vcom_min=8.8", TAKEN},
        {NULL, "vcom_min=8.9375", REFUSED("must not be above vcom_max")},
        {NULL, "vcom_max=5.0875", REFUSED("must not be above vcom_max")},
        {NULL, "vgl=-6", TAKEN},
        {NULL, "vgl=-5.75", REFUSED("must be at or below vss")},
        {NULL, "vss=-8.25", REFUSED("must be at or below vss")},
        {NULL, "vgl=-5 vss_enable=off", TAKEN},
        {"05=04 28=5f", "vss_enable=on", REFUSED("must be at or below vss")},
        {NULL, "vgl=-18.25", REFUSED("outside")},
        {"05=1e", "vss=-16.25", REFUSED("outside")},
        {NULL, "avdd=13.4", REFUSED("while mode is tv")},
        {NULL, "mode=monitor avdd=17.4", REFUSED("while mode is monitor")},
        {NULL, "vcom=8.9", REFUSED("outside")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, a_rule_that_is_broken_already_blocks_only_a_change_that_has_a_part_in_it)
{
    static const struct trial trials[] = {
        {"05=00 0b=7f", "vgh=25", WRITES("w2@0x20 0x03 0x05\n")},
        {"05=00", "vgl=-4", REFUSED("must be at or below vss")},
        {"05=00", "outputs=on", REFUSED("must be at or below vss")},
        {"05=00 28=ff", "outputs=off", TAKEN},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, limits_hold_wherever_a_rail_can_go)
{
    static const struct trial trials[] = {
        {NULL, "temperature_compensation=on", REFUSED("vgh_cold: 35 V is above")},
        {NULL, "temperature_compensation=on vgh_cold=34", TAKEN},
        {"29=01", "gamma1=12 gamma7=10", REFUSED("havdd_output")},
        {"46=80 00=2a", "mode=tv", REFUSED("avdd: 17.7 V is above")},
    };

    RUN_TRIALS(CHIP, "    limits: {vgh: {max: 34}, havdd: {max: 9}, avdd: {max: 17.6}}", trials);
}

Test(lp6281h, havdd_is_warned_of_when_it_is_set_and_the_pin_gives_something_else)
{
    static const struct trial trials[] = {
        {NULL, "havdd=8", WARNED("follows gamma7 and gamma8, which give 8.8 V")},
        {"02=30 18=03", "havdd=8.8", WARNED("which give 11 V")},
        {NULL, "havdd=8.25 havdd_source=register", TAKEN},
        {"02=30", "avdd=16", TAKEN},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, buffers_near_a_supply_and_a_ladder_out_of_order_are_warned_of)
{
    static const struct trial trials[] = {
        {NULL, "gamma1=code:1012 gamma14=code:12", TAKEN},
        {NULL, "gamma1=code:1013", WARNED("within 0.2 V of avdd")},
        {NULL, "gamma14=code:11", WARNED("within 0.2 V of ground")},
        {"29=01", "gamma2=0", TAKEN},
        {"29=01", "gamma8=0", WARNED("within 0.2 V of ground")},
        {NULL, "gamma3=code:0x300", WARNED("out of order")},
        {"0b=00", "vcom=code:8", TAKEN},
        {"0b=00", "vcom=code:7", WARNED("within 0.5 V of ground")},
        {"0a=7f", "vcom=17.6", WARNED("within 0.5 V of avdd")},
        {"0b=00", "vcom2=0", TAKEN},
        {"0b=00 45=00", "vcom2_enable=on", WARNED("within 0.5 V of ground")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, raw_writes_keep_the_protocol_and_the_rules)
{
    static const struct trial trials[] = {
        {NULL, "0x03=0x05", WRITES("w2@0x20 0x03 0x05\n")},
        {NULL, "0x0d=0x10", WRITES("w3@0x20 0x0c 0x02 0x10\n")},
        {NULL, "0x05=0x00", REFUSED("must be at or below vss")},
        {NULL, "0x03=0x85", REFUSED("reserves")},
        {NULL, "0x06=0x00", WRITES("w2@0x20 0x06 0x00\n")},
        {NULL, "0x32=0x00", REFUSED("not documented")},
        {NULL, "0x43=0x00", REFUSED("not documented")},
        {NULL, "0xff=0x80", REFUSED("is a command")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(lp6281h, the_delays_are_drawn_as_an_assumed_chain)
{
    bench_start(CHIP);
    assert_status(bench_write("vbk_delay=2", "vgh_soft_start=6", "vcom_delay=30"), PMICCTL_OK);
    cr_assert_str_eq(timeline_text(true), "vbk 2+3?, vgl 10+3?, vss 15+0?, avdd 20+10?, "
                                          "havdd 20+10?, gamma 20+10?, vgh 32+6?, vcom 68+0?");
}
