/* The MAX25222's protocol, rules, compensation curve and sequences. */
#include "trials.h"

TestSuite(max25222, .init = scratch_enter, .fini = bench_stop);

#define CHIP "max25222"

/* "Parity Checking". The address byte, 42h, has an even count of ones. */
Test(max25222, parity_is_found_from_the_chip_and_carried_by_single_writes)
{
    static const struct trial trials[] = {
        {NULL, "avdd=7 vgon=14 vgoff=-10.2", WRITES("w4@0x21 0x13 0x1c 0x20 0x17\n")},
        {"02=81", "avdd=7 vgon=14 vgoff=-10.2",
         WRITES("w2@0x21 0x13 0x1c\nw2@0x21 0x94 0x20\nw2@0x21 0x95 0x17\n")},
        {"02=81", "0x13=0x18", WRITES("w2@0x21 0x93 0x18\n")},
        {NULL, "parity=on avdd=6.6", WRITES("w2@0x21 0x13 0x18\nw2@0x21 0x02 0x81\n")},
        {"02=81", "parity=off avdd=6.6", WRITES("w2@0x21 0x02 0x01\nw2@0x21 0x13 0x18\n")},
        {"02=c1", "parity=off", WRITES("w2@0x21 0x82 0x41\n")},
        {"02=41", "outputs=off parity=on avdd_uv_mask=on",
         WRITES("w2@0x21 0x02 0x81\nw2@0x21 0x83 0x40\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

static void move_to(const char *chip, uint8_t address, const char *spelled)
{
    bench_start(chip);
    bench.address = address;
    sim_fit(bench.sim, chip, address);
    pmicctl_set(bench.session, PMICCTL_OPTION_ADDRESS, spelled);
}

/* 52h has an odd count, so the same write needs the other parity bit. */
Test(max25222, parity_covers_the_address)
{
    move_to(CHIP, 0x29, "0x29");
    bench_poke(0x02, 0x81);
    assert_status(bench_write("avdd=7"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x29 0x93 0x1c\n");
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR | PMICCTL_TRACE), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x29 0x7a 0x00\n");
    assert_no_hazard();
}

Test(max25222, a_command_carries_parity_in_its_data_byte)
{
    bench_start(CHIP);
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR | PMICCTL_TRACE), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x21 0x7a 0x00\n");
    bench_poke(0x02, 0x81);
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR | PMICCTL_TRACE), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x21 0x7a 0x01\n");
    assert_no_hazard();
}

Test(max25222, faults_survive_every_command_that_does_not_name_them)
{
    const char *profile = PROFILES "/max25222.yaml";

    bench_start(CHIP);
    bench_act("fault", "vgon_ov");
    bench_act("fault", "thermal_warning");
    assert_status(pmicctl_read(bench_next(), NULL, 0), PMICCTL_OK);
    assert_status(bench_read("0x00-0x04", "0x07"), PMICCTL_OK);
    assert_status(bench_write("vcom_fault_mask=on", "fault_delay=60"), PMICCTL_OK);
    assert_status(pmicctl_apply(bench_next(), profile, 0), PMICCTL_OK);
    assert_status(pmicctl_verify(bench_next(), profile, 0), PMICCTL_OK);
    assert_status(pmicctl_verify(bench_next(), profile, PMICCTL_STORED), PMICCTL_NO);
    assert_status(pmicctl_dump(bench_next(), 0), PMICCTL_OK);
    assert_status(pmicctl_timeline(bench_next(), 0), PMICCTL_OK);
    cr_assert(bench_live(0x05) == 0x08 && bench_live(0x06) == 0x01);
    assert_no_hazard();
}

Test(max25222, a_raw_read_takes_the_fault_registers_apart_and_reports_them)
{
    bench_start(CHIP);
    bench_act("fault", "vgon_ov");
    assert_status(bench_read("0x04-0x07"), PMICCTL_OK);
    assert_contains(bench.heard.trace, "w1@0x21 0x05 r1 # 0x08\n");
    assert_contains(bench.heard.messages, "vgon_ov");
    assert_no_hazard();
}

/* -1 V is DAh, so 09h=6Dh; -0.5 V is 123h, so 09h=91h with the low bit set. */
Test(max25222, vcom_moves_inside_an_open_window_with_compensation_off)
{
    static const struct trial trials[] = {
        {NULL, "vcom=-1", WRITES("w2@0x21 0x09 0x6d\n")},
        {NULL, "vcom=-0.5", WRITES("w3@0x21 0x08 0xa9 0x91\n")},
        {NULL, "vcom=-1 vcom_min=code:0x60 vcom_max=code:0x70",
         WRITES("w2@0x21 0x09 0x6d\nw3@0x21 0x11 0x60 0x70\n")},
        {"09=6d 11=60 12=70", "vcom=-0.5 vcom_min=code:0x90 vcom_max=code:0xa0",
         WRITES("w2@0x21 0x12 0xa0\nw3@0x21 0x08 0xa9 0x91\nw2@0x21 0x11 0x90\n")},
        {"09=91 11=90 12=a0", "vcom=-1 vcom_min=code:0x60 vcom_max=code:0x70",
         WRITES("w2@0x21 0x11 0x60\nw2@0x21 0x09 0x6d\nw2@0x21 0x12 0x70\n")},
        {"08=aa", "vcom=-1", WRITES("w2@0x21 0x08 0xa8\nw2@0x21 0x09 0x6d\nw2@0x21 0x08 0xaa\n")},
        {"08=aa", "0x09=0x6d", WRITES("w2@0x21 0x08 0xa8\nw2@0x21 0x09 0x6d\nw2@0x21 0x08 0xaa\n")},
        {"08=aa", "vcom=code:1",
         WRITES("w2@0x21 0x08 0xa8\nw2@0x21 0x08 0xa9\nw2@0x21 0x08 0xab\n")},
        {"08=aa", "delay1=0", WRITES("w2@0x21 0x08 0x2a\n")},
        {"07=44 08=aa", "vcom=-1 auto_refresh=off",
         WRITES("w3@0x21 0x07 0x04 0xa8\nw2@0x21 0x09 0x6d\nw2@0x21 0x08 0xaa\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(max25222, the_start_bit_is_set_last_and_cleared_first)
{
    static const struct trial trials[] = {
        {NULL, "outputs=on avdd=7", WRITES("w2@0x21 0x13 0x1c\nw2@0x21 0x02 0x41\n")},
        {NULL, "outputs=on temperature_compensation=on delay1=0",
         WRITES("w2@0x21 0x08 0x2a\nw2@0x21 0x02 0x41\n")},
        {NULL, "outputs=on vcom=-1 vcom_min=code:0x60",
         WRITES("w2@0x21 0x09 0x6d\nw2@0x21 0x11 0x60\nw2@0x21 0x02 0x41\n")},
        {"02=41", "outputs=off avdd=7", WRITES("w2@0x21 0x02 0x01\nw2@0x21 0x13 0x1c\n")},
        {"02=41", "outputs=off vcom=-1", WRITES("w2@0x21 0x02 0x01\nw2@0x21 0x09 0x6d\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(max25222, the_c_part_starts_by_itself_and_is_read_only_at_0x29)
{
    bench_start("max25222c");
    assert_status(bench_write("avdd=7"), PMICCTL_OK);
    move_to("max25222c", 0x29, "0x29");
    assert_status(bench_read("outputs"), PMICCTL_OK);
    cr_assert_str_eq(bench_setting("outputs")->value.text, "on");
    assert_status(bench_write("avdd=7"), PMICCTL_UNAVAILABLE);
    assert_contains(bench.heard.messages, "read-only");
    cr_assert_str_empty(bench_writes());
}

Test(max25222, the_device_id_is_six_bits_that_must_read_22h)
{
    static const struct trial trials[] = {
        {"00=21", "avdd=7", REFUSED("0x21, not 0x22")},
        {"00=e2", "avdd=7", WRITES("w2@0x21 0x13 0x1c\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(max25222, raw_writes_keep_to_settings_and_rules)
{
    static const struct trial trials[] = {
        {NULL, "0x13=0x1c", WRITES("w2@0x21 0x13 0x1c\n")},
        {NULL, "0x00=0x22", REFUSED("read-only")},
        {NULL, "0x05=0x00", REFUSED("read-only")},
        {NULL, "0x17=0x00", REFUSED("read-only")},
        {NULL, "0x16=0x00", REFUSED("not documented")},
        {NULL, "0x78=0x00", REFUSED("command")},
        {NULL, "0x79=0x00", REFUSED("command")},
        {NULL, "0x7a=0x00", REFUSED("command")},
        {NULL, "0x13=0x5a", REFUSED("reserves")},
        {"12=70", "0x09=0x71", REFUSED("must lie between")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(max25222, vcom_is_held_to_its_window_with_both_ends_included)
{
    static const struct trial trials[] = {
        {"09=68 11=60 12=70", "vcom=code:0xc0", WRITES("w2@0x21 0x09 0x60\n")},
        {"09=68 11=60 12=70", "vcom=code:0xe1", WRITES("w3@0x21 0x08 0xa9 0x70\n")},
        {"09=68 11=60 12=70", "vcom=code:0xbf", REFUSED("must lie between")},
        {"09=68 11=60 12=70", "vcom=code:0xe2", REFUSED("must lie between")},
        {"09=68", "vcom_min=code:0x69", REFUSED("must lie between")},
        {"09=68", "vcom_max=code:0x67", REFUSED("must lie between")},
        {"09=68 11=70", "avdd=7", WRITES("w2@0x21 0x13 0x1c\n")},
        {"09=68 11=70", "delay1=0", WRITES("w2@0x21 0x08 0x28\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(max25222, what_the_chip_may_not_deliver_or_keep_is_a_warning)
{
    static const struct trial trials[] = {
        {NULL, "avdd=5 vgon=15", TAKEN},
        {NULL, "avdd=5 vgon=15.2", WARNED("warning: vgon (15.2 V) is above 3 x avdd")},
        {NULL, "two_stage_pump=on vgon=13.6", TAKEN},
        {NULL, "two_stage_pump=on vgon=13.8", WARNED("warning: vgon (13.8 V) is above 2 x avdd")},
        {"14=56", "avdd=5.9", WARNED("above 2 x avdd")},
        {"07=44", "avdd=7", WARNED("warning: auto_refresh is on")},
        {"07=44", "avdd_uv_mask=on", TAKEN},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

/* Table 6 */
#define NTC_BOARD "    board: {ntc: {-30: 113k, 25: 10k, 60: 3k, 85: 1.5k}, rref: 2400"
#define POINTS "temp_cold=-30 temp_room=25 temp_warm=60 temp_hot=85"
#define TABLE_7 "08=aa 09=6d 0a=4d 0b=03 0c=0a 0d=1f 0e=02 0f=66 10=cd"

/* At -30 C the ADC sees 2.7 counts. Table 7 prints 2, though it rounds its other rows. */
Test(max25222, the_curve_of_table_6_gives_the_bytes_of_table_7)
{
    static const char bytes[] = "w9@0x21 0x09 0x6d 0x4d 0x03 0x0a 0x1f 0x03 0x66 0xcd\n"
                                "w2@0x21 0x08 0xaa\n";
    static const struct trial trials[] = {
        {NULL,
         "vcom=-1 vcom_cold=-1.09 vcom_warm=-0.98 vcom_hot=-0.91 " POINTS
         " temperature_compensation=on",
         WRITES(bytes)},
        {NULL,
         "vcom=-1 vcom_cold_shift=-89mV vcom_warm_shift=20mV vcom_hot_shift=68mV " POINTS
         " temperature_compensation=on",
         WRITES(bytes)},
    };

    RUN_TRIALS(CHIP, NTC_BOARD "}", trials);
}

static void expect_near(const char *name, double expected, double tolerance)
{
    assert_status(bench_read(name), PMICCTL_OK);
    const struct pmicctl_value *value = &bench_setting(name)->value;

    cr_expect_eq(value->kind, PMICCTL_VALUE_NUMBER, "%s is %s", name, value->text);
    cr_expect_float_eq((double)value->micro / 1e6, expected, tolerance, "%s is %s", name,
                       value->text);
}

Test(max25222, the_bytes_of_table_7_read_as_the_curve_of_table_6)
{
    static const uint8_t bytes[] = {0x6d, 0x4d, 0x03, 0x0a, 0x1f, 0x02, 0x66, 0xcd};
    const double half_step = 0.00683 / 2;

    bench_start(CHIP);
    pmicctl_set(bench.session, PMICCTL_OPTION_PROFILE, bench_profile(NTC_BOARD "}"));
    for (size_t i = 0; i < COUNT(bytes); i++)
        bench_poke((uint8_t)(0x09 + i), bytes[i]);
    expect_near("vcom", -1, half_step);
    expect_near("vcom_cold", -1.09, half_step);
    expect_near("vcom_warm", -0.98, half_step);
    expect_near("vcom_hot", -0.91, half_step);
    expect_near("vcom_cold_shift", -0.089, 0.0005);
    expect_near("vcom_warm_shift", 0.020, 0.0005);
    expect_near("vcom_hot_shift", 0.068, 0.0005);
    /* One count is some 7 C at the cold end. */
    expect_near("temp_cold", -30, 7);
    expect_near("temp_room", 25, 0.5);
    expect_near("temp_warm", 60, 0.5);
    expect_near("temp_hot", 85, 0.5);
}

/* The count is 256 x 0.625 V x RREF / ((NTC || R1) + R2) / 1.25 V, worked by hand. */
Test(max25222, r1_lies_across_the_thermistor_and_r2_in_series)
{
    static const struct {
        const char *board;
        struct trial trial;
    } networks[] = {
        {NTC_BOARD ", r1: 10k}", {NULL, "temp_room=25", WRITES("w2@0x21 0x0d 0x3d\n")}}, /* 61.4 */
        {NTC_BOARD ", r2: 1k}", {NULL, "temp_warm=60", WRITES("w2@0x21 0x0f 0x4d\n")}},  /* 76.8 */
        {NTC_BOARD ", r1: 10k, r2: 1k}",
         {NULL, "temp_room=25", WRITES("w2@0x21 0x0d 0x33\n")}}, /* 51.2 */
        {NTC_BOARD ", r1: 10k, r2: 1k}",
         {NULL, "temp_cold=-30", WRITES("w2@0x21 0x0e 0x1e\n")}},              /* 30.2 */
        {NTC_BOARD ", r1: 1k}", {NULL, "temp_room=25", REFUSED("temp_room")}}, /* 338 */
        {NTC_BOARD "}", {NULL, "temp_hot=110", REFUSED("is outside")}},
        {NULL, {NULL, "temp_room=25", .status = PMICCTL_INVALID, .says = "needs the board's"}},
        {NULL, {NULL, "temp_room=code:0x1f", WRITES("w2@0x21 0x0d 0x1f\n")}},
    };

    for (size_t i = 0; i < COUNT(networks); i++)
        run_trials(CHIP, networks[i].board, &networks[i].trial, 1);
}

/* 510 mV, 620 mV, 690 mV and 740 mV, in counts of 4.88 mV. */
Test(max25222, the_internal_sensor_needs_no_board)
{
    static const struct trial trials[] = {
        {NULL, "temperature_sensor=internal " POINTS,
         WRITES("w2@0x21 0x07 0x84\nw5@0x21 0x0d 0x7f 0x68 0x8d 0x98\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
    assert_status(bench_write("temperature_compensation=on"), PMICCTL_OK);
    expect_near("temperature", 25, 0.1);
}

/* Table 7's curve falls by 13 codes, and rises by 13. */
Test(max25222, a_curve_that_would_wrap_around_is_refused_while_it_is_in_use)
{
    static const struct trial trials[] = {
        {TABLE_7, "vcom=code:13", TAKEN},
        {TABLE_7, "vcom=code:12", REFUSED("would wrap around")},
        {TABLE_7, "vcom=code:498", TAKEN},
        {TABLE_7, "vcom=code:499", REFUSED("would wrap around")},
        {TABLE_7 " 09=07", "vcom_cold_shift=code:15", REFUSED("would wrap around")},
        {TABLE_7, "temp_cold=code:0x1f", REFUSED("temp_room must be above temp_cold")},
        {TABLE_7, "temp_warm=code:0x1e", REFUSED("temp_warm must be above temp_room")},
        {TABLE_7, "0x10=0x66", REFUSED("temp_hot must be above temp_warm")},
        {TABLE_7 " 08=a8", "vcom=code:12", TAKEN},
        {TABLE_7 " 08=a8 09=00", "temperature_compensation=on", REFUSED("would wrap around")},
        {TABLE_7 " 09=00", "temperature_compensation=off", TAKEN},
        {TABLE_7 " 09=00", "order=1", WRITES("w2@0x21 0x0a 0x0d\n")},
        {TABLE_7, "vcom_cold=-0.9", REFUSED("is outside")},
        {TABLE_7, "vcom_warm=-1.1", REFUSED("is outside")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
}

Test(max25222, the_limits_of_vcom_hold_along_the_curve)
{
    static const struct trial trials[] = {
        {TABLE_7, "vcom=-0.995", TAKEN},
        {TABLE_7, "vcom=-1.02", REFUSED("vcom_cold")},
        {TABLE_7, "vcom=-0.98", REFUSED("vcom_hot")},
        {TABLE_7, "vcom_cold_shift=-0.11", REFUSED("below the panel's limit")},
        {TABLE_7, "vcom_warm_shift=0.04", REFUSED("above the panel's limit")},
        {TABLE_7 " 08=a8", "vcom=-1.02", TAKEN},
        {TABLE_7 " 08=a8 09=6a", "temperature_compensation=on", REFUSED("vcom_cold")},
    };

    RUN_TRIALS(CHIP, "    limits: {vcom: {min: -1.1 V, max: -0.9 V}}", trials);
}

/* Table 2, with t1, t2 and t3 at 5, 10 and 15 ms. AVDD and NAVDD rise in 5 ms. */
Test(max25222, each_order_follows_table_2)
{
    static const char *const orders[][2] = {
        {"avdd 0+5, navdd 10+5?, vgoff 25+0?, vgon 40+0?, vcom 40+0?",
         "vgon 0+0, vcom 0+0, vgoff 15+0, navdd 25+0, avdd 30+0"},
        {"avdd 0+5, navdd 10+5?, vgon 25+0?, vgoff 40+0?, vcom 40+0?",
         "vgoff 0+0, vcom 0+0, vgon 15+0, navdd 25+0, avdd 30+0"},
        {"navdd 0+5, avdd 10+5?, vgoff 25+0?, vgon 40+0?, vcom 40+0?",
         "vgon 0+0, vcom 0+0, vgoff 15+0, avdd 25+0, navdd 30+0"},
        {"navdd 0+5, avdd 10+5?, vgon 25+0?, vgoff 40+0?, vcom 40+0?",
         "vgoff 0+0, vcom 0+0, vgon 15+0, avdd 25+0, navdd 30+0"},
        {"navdd 0+5, vgoff 10+0?, avdd 20+5?, vgon 40+0?, vcom 40+0?",
         "vgon 0+0, vcom 0+0, avdd 15+0, vgoff 25+0, navdd 30+0"},
        {"vgoff 0+0, vgon 5+0?, navdd 15+5?, avdd 35+5?, vcom 35+0?",
         "avdd 0+0, vcom 0+0, navdd 15+0, vgon 25+0, vgoff 30+0"},
        {"avdd 0+5, navdd 0+5, vgoff 10+0?, vgon 20+0?, vcom 20+0?",
         "vgon 0+0, vcom 0+0, vgoff 15+0?, avdd 25+0?, navdd 25+0?"},
        {"avdd 0+5, navdd 0+5, vgon 10+0?, vgoff 20+0?, vcom 20+0?",
         "vgoff 0+0, vcom 0+0, vgon 15+0?, avdd 25+0?, navdd 25+0?"},
    };

    bench_start(CHIP);
    bench_poke(0x08, 0x6c);
    for (size_t code = 0; code < COUNT(orders); code++) {
        bench_poke(0x0a, (uint8_t)(code << 5));
        cr_expect_str_eq(timeline_text(true), orders[code][0]);
        cr_expect_str_eq(timeline_text(false), orders[code][1]);
    }
}

Test(max25222, a_zero_delay_is_1_ms_at_power_off)
{
    bench_start(CHIP);
    bench_poke(0x08, 0x00);
    cr_expect_str_eq(timeline_text(false), "vgon 0+0, vcom 0+0, vgoff 1+0, avdd 2+0, navdd 3+0");
}
