/* The RTQ6749's protocol, its two-part VCOM, its rules and its sequence. */
#include "trials.h"

TestSuite(rtq6749, .init = scratch_enter, .fini = bench_stop);

#define CHIP "rtq6749"
#define FINE_PORT 0x30

static void poke_fine(enum sim_memory memory, uint8_t reg, uint8_t value)
{
    sim_poke(bench.sim, FINE_PORT, memory, reg, value);
}

/* 16.25 */
Test(rtq6749, live_values_are_selected_before_they_are_read)
{
    bench_start(CHIP);
    bench_poke(0x02, 0x16);
    bench_poke(0xff, 0x01);
    poke_fine(SIM_LIVE, 0x00, 0x89);
    assert_status(bench_read("vgh", "vcom"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x6b 0xff 0x00\nw2@0x30 0x02 0x80\n");
    cr_assert_str_eq(bench_setting("vgh")->value.text, "18 V");
    cr_assert_str_eq(bench_setting("vcom")->value.text, "-0.9 V");
}

static void expect_stored_read_to_leave_no_trace(const char *reloads)
{
    bench_start(CHIP);
    bench_act("pin", reloads);
    assert_status(bench_write("vgh=18", "vcom=-0.9"), PMICCTL_OK);
    assert_status(pmicctl_read(bench_next(), LIST("vgh", "vcom"), PMICCTL_STORED | PMICCTL_TRACE),
                  PMICCTL_OK);
    assert_contains(bench.heard.trace, "w2@0x6b 0xff 0x01\n# wait 10 ms\n");
    cr_assert_str_eq(bench_setting("vgh")->value.text, "10 V");
    cr_assert_str_eq(bench_setting("vcom")->value.text, "-1 V");
    cr_assert(bench_live(0x02) == 0x16 && bench_live(0x1c) == 0x00 && bench_live(0xff) == 0x00);
    cr_assert_eq(sim_peek(bench.sim, FINE_PORT, SIM_LIVE, 0x00), 0x89);
    cr_assert_eq(sim_peek(bench.sim, FINE_PORT, SIM_LIVE, 0x02), 0x80);
    cr_assert_eq(sim_counts(bench.sim).stores, 0);
    assert_no_hazard();
}

Test(rtq6749, reading_the_memory_leaves_live_values_selected_and_unchanged)
{
    expect_stored_read_to_leave_no_trace("mtp_reload=off");
    expect_stored_read_to_leave_no_trace("mtp_reload=on");
}

/* A new simulated chip has the fine port's memory selected, where a write would be a burn. */
Test(rtq6749, each_access_to_the_fine_value_selects_the_live_one_first)
{
    bench_start(CHIP);
    assert_status(bench_write("vcom=-0.5"), PMICCTL_OK);
    cr_assert_str_eq(strstr(bench.heard.trace, "w2@0x30"), "w2@0x30 0x02 0x80\n"
                                                           "w1@0x30 0x00 r1 # 0x7f\n"
                                                           "w2@0x30 0x02 0x80\n"
                                                           "w2@0x30 0x00 0xb1\n"
                                                           "w2@0x30 0x02 0x80\n"
                                                           "w1@0x30 0x00 r1 # 0xb1\n");
    cr_assert_eq(sim_counts(bench.sim).stores, 0);
}

Test(rtq6749, writes_skip_15h_and_keep_unnamed_bits)
{
    static const struct trial trials[] = {
        {NULL, "pavdd=7 navdd=-7 vgh=18 vgl=-9", WRITES("w5@0x6b 0x00 0x28 0x28 0x16 0x0c\n")},
        {"16=1f", "spread_spectrum=3% reset_enable=on",
         WRITES("w2@0x6b 0x14 0x08\nw2@0x6b 0x16 0x3f\n")},
        {"02=c6", "vgh=18", WRITES("w2@0x6b 0x02 0xd6\n")},
        {NULL, "vgh_discharge=on pavdd_discharge=off", WRITES("w2@0x6b 0x12 0x12\n")},
        {NULL, "vgh=18 vgh_enable=off", WRITES("w2@0x6b 0x16 0x3b\nw2@0x6b 0x02 0x16\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(rtq6749, raw_writes_keep_to_settings_and_rules)
{
    static const struct trial trials[] = {
        {NULL, "0x02=0x16", WRITES("w2@0x6b 0x02 0x16\n")},
        {NULL, "0x15=0x00", REFUSED("holds no setting")},
        {NULL, "0x1d=0x00", REFUSED("read-only")},
        {NULL, "0x1e=0x00", REFUSED("not documented")},
        {NULL, "0xff=0x80", REFUSED("command")},
        {NULL, "0x02=0x46", REFUSED("reserves")},
        {NULL, "0x02=0x00", REFUSED("2 V above pavdd")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

/* 16.18: the fine part reaches from 1.27 V below the coarse one to 1.28 V above. */
Test(rtq6749, vcom_moves_its_coarse_part_only_for_a_value_out_of_reach)
{
    static const struct trial trials[] = {
        {NULL, "vcom=0.28", WRITES("w2@0x30 0x00 0xff\n")},
        {NULL, "vcom=-2.27", WRITES("w2@0x30 0x00 0x00\n")},
        {NULL, "vcom=0.3", WRITES("w2@0x6b 0x04 0xa5\n")},
        {NULL, "vcom=-2.29", WRITES("w2@0x6b 0x04 0x24\nw2@0x30 0x00 0x7e\n")},
        {NULL, "vcom=2", WRITES("w2@0x6b 0x04 0xfa\n")},
        {NULL, "vcom=-3", WRITES("w2@0x6b 0x04 0x00\n")},
        {NULL, "vcom=-1.5 vcom_coarse=-1.2", WRITES("w2@0x6b 0x04 0x5a\nw2@0x30 0x00 0x61\n")},
        {NULL, "vcom=0.29 vcom_coarse=-1", REFUSED("while vcom_coarse is -1 V")},
        {NULL, "vcom=2.01", REFUSED("outside -3 V to 2 V")},
        {NULL, "vcom=-3.01", REFUSED("outside -3 V to 2 V")},
        {"04=fa", "vcom=code:0x80", REFUSED("outside -3 V to 2 V")},
        {"04=00", "vcom=code:0x7e", REFUSED("outside -3 V to 2 V")},
        {"04=ff", "vcom=-1", WRITES("w2@0x6b 0x04 0x64\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(rtq6749, verify_compares_the_sum_unless_the_coarse_part_is_named)
{
    bench_start(CHIP);
    bench_poke(0x04, 0x5a);
    poke_fine(SIM_LIVE, 0x00, 0x93);
    assert_status(pmicctl_verify(bench_next(), bench_profile("    voltages: {vcom: -1}"), 0),
                  PMICCTL_OK);
    assert_status(pmicctl_verify(bench_next(), bench_profile("    voltages: {vcom: -1.01}"), 0),
                  PMICCTL_NO);
    assert_status(
        pmicctl_verify(bench_next(), bench_profile("    voltages: {vcom: -1, vcom_coarse: -1}"), 0),
        PMICCTL_NO);
}

Test(rtq6749, a_code_past_its_table_is_shown_as_undefined)
{
    static const struct {
        const char *name;
        uint8_t reg, byte;
    } firsts[] = {
        {"pavdd", 0x00, 0x2f}, {"navdd", 0x01, 0x2f},       {"vgh", 0x02, 0x2f},
        {"vgl", 0x03, 0x31},   {"vcom_coarse", 0x04, 0xfb}, {"spread_spectrum", 0x14, 0x18},
    };

    for (size_t i = 0; i < COUNT(firsts); i++) {
        bench_start(CHIP);
        bench_poke(firsts[i].reg, firsts[i].byte);
        assert_status(bench_read(firsts[i].name), PMICCTL_OK);
        cr_expect_eq(bench_setting(firsts[i].name)->value.kind, PMICCTL_VALUE_UNDEFINED, "%s",
                     firsts[i].name);
    }
}

Test(rtq6749, a_code_past_its_table_is_never_written)
{
    static const struct trial trials[] = {
        {NULL, "pavdd=code:0x2f", REFUSED("does not define")},
        {NULL, "navdd=code:0x2f", REFUSED("does not define")},
        {NULL, "vgh=code:0x2f", REFUSED("does not define")},
        {NULL, "vgl=code:0x31", REFUSED("does not define")},
        {NULL, "0x04=0xfb", REFUSED("does not define")},
        {NULL, "0x14=0x18", REFUSED("does not define")},
        {"02=3f", "vgh=18", WRITES("w2@0x6b 0x02 0x16\n")},
        {"02=3f", "vgl=-9", WRITES("w2@0x6b 0x03 0x0c\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

/* Section 11 and 16.10, each at its edge. */
Test(rtq6749, the_gate_rails_are_held_within_reach)
{
    static const struct trial trials[] = {
        {NULL, "pavdd=7 vgh=9", TAKEN},
        {NULL, "pavdd=7.05 vgh=9", REFUSED("at least 2 V above pavdd")},
        {"02=04", "pavdd=7.05", REFUSED("at least 2 V above pavdd")},
        {NULL, "pavdd=6 navdd=-6 vgl=-11.75", TAKEN},
        {NULL, "pavdd=6 navdd=-6 vgl=-12", REFUSED("internal pump")},
        {NULL, "pavdd=5 navdd=-5", REFUSED("internal pump")},
        {"14=20", "pavdd=5 navdd=-6 vgl=-15.75", TAKEN},
        {"14=20", "pavdd=5 navdd=-6 vgl=-16", REFUSED("external pump")},
        {"14=20 03=30", "vgl_topology=internal", REFUSED("internal pump")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(rtq6749, pavdd_is_held_above_the_input_when_that_is_given)
{
    static const struct trial trials[] = {
        {NULL, "switching_frequency=1MHz pavdd=6.3", TAKEN},
        {NULL, "switching_frequency=1MHz pavdd=6.25", REFUSED("1.3 V above vin")},
        {NULL, "switching_frequency=2.2MHz pavdd=7.2", TAKEN},
        {NULL, "switching_frequency=2.2MHz pavdd=7.15", REFUSED("2.2 V above vin")},
        {NULL, "switching_frequency=2.2MHz", REFUSED("2.2 V above vin")},
    };
    static const struct trial with_no_board[] = {
        {NULL, "switching_frequency=2.2MHz pavdd=5", TAKEN}};

    RUN_TRIALS(CHIP, "    board: {vin: 5 V}", trials);
    RUN_TRIALS(CHIP, NULL, with_no_board);
}

Test(rtq6749, a_rule_that_is_broken_already_blocks_only_its_own_settings)
{
    static const struct trial trials[] = {
        {"02=00", "vgl=-9", WRITES("w2@0x6b 0x03 0x0c\n")},
        {"02=00", "vgh=7.5", REFUSED("at least 2 V above pavdd")},
        {"03=30", "vgh=18", WRITES("w2@0x6b 0x02 0x16\n")},
        {"03=30", "spread_spectrum=6%", WRITES("w2@0x6b 0x14 0x10\n")},
        {"02=00 16=3b", "vgh_enable=on", REFUSED("at least 2 V above pavdd")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(rtq6749, what_the_datasheet_advises_against_is_a_warning)
{
    static const struct trial trials[] = {
        {NULL, "vgh=28", TAKEN},
        {NULL, "vgh=28.5", WARNED("warning: vgh plus vgh_cold_boost is 30.5 V")},
        {"02=24", "vgh_cold_boost=6", WARNED("stops at 30 V")},
        {NULL, "vcom=0", WARNED("warning: vcom should not be 0 V")},
        {NULL, "vcom=0 vcom_enable=off", TAKEN},
        {NULL, "vgh_delay=0", WARNED("warning: a vgh_delay of 0 ms")},
        {NULL, "vgl_delay=0", WARNED("warning: a vgl_delay of 0 ms")},
        {NULL, "thermal_protection=off", WARNED("panel: thermal_protection\n")},
        {NULL, "undervoltage_protection=off", WARNED("panel: undervoltage_protection\n")},
        {NULL, "short_circuit_protection=off", WARNED("panel: short_circuit_protection\n")},
        {"17=03", "vgh=18", WARNED("warning: auto_refresh is on")},
        {"17=03", "vgh=18 auto_refresh=off", WRITES("w2@0x6b 0x17 0x02\nw2@0x6b 0x02 0x16\n")},
    };
    static const struct trial with_a_limit[] = {
        {NULL, "vgh=18", TAKEN},
        {NULL, "vgh=18.5", WARNED("warning: vgh_cold: 20.5 V is above the panel's limit")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
    RUN_TRIALS(CHIP, "    limits: {vgh: {max: 20 V}}", with_a_limit);
}

/* 16.5.4, 16.14.1, 16.12, 16.8.2, 16.16 and 16.19 */
Test(rtq6749, each_power_on_delay_counts_from_its_own_event)
{
    bench_start(CHIP);
    cr_expect_str_eq(timeline_text(true),
                     "pavdd 5+10, navdd 15+10, vgl 30+9, vgh 30+10, vcom 45+5?, reset 5+0");
    assert_status(bench_write("pavdd_delay=30", "pavdd_soft_start=15", "navdd_soft_start=20",
                              "vgl_delay=5", "vgl_soft_start=24", "vgh_delay=40",
                              "vgh_soft_start=5", "vcom_delay=10", "reset_delay=75"),
                  PMICCTL_OK);
    cr_expect_str_eq(timeline_text(true),
                     "pavdd 30+15, navdd 15+20, vgl 35+24, vgh 70+5, vcom 47.5+5?, reset 75+0");
    assert_status(bench_write("vgl_enable=off", "reset_enable=off"), PMICCTL_OK);
    cr_expect_str_eq(timeline_text(true), "pavdd 30+15, navdd 15+20, vgh 70+5, vcom 47.5+5?");
}

/* 16.19, 16.20 and 16.22 */
Test(rtq6749, power_off_counts_from_reset_and_discharges_in_2_ms)
{
    bench_start(CHIP);
    assert_status(bench_write("pavdd_off_delay=10", "navdd_off_delay=8", "vgl_off_delay=6",
                              "vgh_off_delay=4", "vcom_off_delay=2"),
                  PMICCTL_OK);
    cr_expect_str_eq(timeline_text(false),
                     "pavdd 28+2, navdd 26+2, vgl 24+0, vgh 22+0, vcom 20+2, reset 18+0?");
    assert_status(bench_write("reset_sync=vgh"), PMICCTL_OK);
    cr_expect_str_eq(timeline_text(false),
                     "pavdd 28+2?, navdd 26+2?, vgl 24+0?, vgh 22+0?, vcom 20+2?, reset 22+0");
}
