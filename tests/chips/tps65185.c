/* The TPS65185 and TPS65186 against the bytes of their public drivers and of real parts. */
#include <stdio.h>

#include "trials.h"

TestSuite(tps65185, .init = scratch_enter, .fini = bench_stop);

#define CHIP "tps65185"
#define STORE "w2@0x68 0x04 0x44\n"

static enum pmicctl_status sequence(enum pmicctl_power power)
{
    return pmicctl_switch(bench_next(), power, PMICCTL_TRACE);
}

static enum pmicctl_status burn(const char *body)
{
    return pmicctl_burn(bench_next(), bench_profile(body), PMICCTL_TRACE);
}

/* pairs is a name and its text, and so on. */
static void expect_texts(const char *const *pairs)
{
    for (; *pairs; pairs += 2)
        cr_expect_str_eq(bench_setting(pairs[0])->value.text, pairs[1], "%s", pairs[0]);
}

Test(tps65185, each_code_of_the_sequencer)
{
    static const struct column columns[] = {
        {"vddh_strobe", 0x09, 6, "", "1 2 3 4", NULL},
        {"vpos_strobe", 0x09, 4, "", "1 2 3 4", NULL},
        {"vee_strobe", 0x09, 2, "", "1 2 3 4", NULL},
        {"vneg_strobe", 0x09, 0, "", "1 2 3 4", NULL},
        {"delay4", 0x0a, 6, "ms", "3 6 9 12", NULL},
        {"delay3", 0x0a, 4, "ms", "3 6 9 12", NULL},
        {"delay2", 0x0a, 2, "ms", "3 6 9 12", NULL},
        {"delay1", 0x0a, 0, "ms", "3 6 9 12", NULL},
        {"vddh_off_strobe", 0x0b, 6, "", "1 2 3 4", NULL},
        {"vpos_off_strobe", 0x0b, 4, "", "1 2 3 4", NULL},
        {"vee_off_strobe", 0x0b, 2, "", "1 2 3 4", NULL},
        {"vneg_off_strobe", 0x0b, 0, "", "1 2 3 4", NULL},
        {"off_delay4", 0x0c, 6, "ms", "6 12 24 48", NULL},
        {"off_delay3", 0x0c, 4, "ms", "6 12 24 48", NULL},
        {"off_delay2", 0x0c, 2, "ms", "6 12 24 48", NULL},
        {"off_delay2", 0x0c, 2, "ms", "96 192 384 768", "0c=e1"},
        {"off_delay1", 0x0c, 1, "ms", "3 6", "0c=e1"},
    };

    for (size_t i = 0; i < COUNT(columns); i++)
        expect_column(CHIP, &columns[i]);
}

Test(tps65185, a_real_tps65186_has_the_vcom_that_its_owner_states)
{
    bench_start("tps65186");
    bench_poke(0x10, 0x66);
    bench_poke(0x02, 0x03);
    bench_poke(0x03, 0xfc);
    bench_poke(0x04, 0x00);
    assert_status(bench_read("vcom", "vpos", "vneg"), PMICCTL_OK);
    expect_texts(LIST("vcom", "-2.52 V", "vpos", "15 V", "vneg", "-15 V"));
    cr_assert_str_empty(bench.heard.messages);
    cr_assert_str_empty(bench_writes());
}

/* A published dump of a running PineNote, whose VCOM is stated as -1.43 V. */
Test(tps65185, a_real_part_at_0x68_with_its_rails_up)
{
    static const uint8_t dump[] = {0x17, 0x2f, 0x03, 0x8f, 0x00, 0x7f, 0xff, 0x00, 0x00,
                                   0xe1, 0x00, 0x1e, 0x00, 0x20, 0x78, 0xfa, 0x66};

    bench_start(CHIP);
    for (size_t reg = 0; reg < sizeof dump; reg++)
        bench_poke((uint8_t)reg, dump[reg]);
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_DRY_RUN), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "warning");
    expect_texts(LIST("vcom", "-1.43 V", "temperature", "23 C", "outputs", "rails_only",
                      "vee_strobe", "1", "vneg_strobe", "2", "vddh_good", "yes"));
    assert_status(pmicctl_timeline(bench_next(), 0), PMICCTL_OK);
    cr_expect_str_eq(timeline_text(true), "vee 3+0?, vneg 6+0?, vpos 9+0?, vddh 12+0?");
    cr_expect_str_eq(timeline_text(false), "vddh 3+0?, vpos 9+0?, vneg 15+0?, vee 21+0?");
    for (const struct pmicctl_ramp *ramp = pmicctl_results(bench.session)->ramps; ramp;
         ramp = ramp->next)
        cr_expect_eq(ramp->negative, !strcmp(ramp->rail, "vee") || !strcmp(ramp->rail, "vneg"));

    /* Its VCOM buffer is off, and a restart leaves it so. */
    bench_wire_all();
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_STORED), PMICCTL_OK);
    cr_assert(bench_live(0x01) == 0x2f && bench_live(0x09) == 0xe1 && bench_live(0x03) == 0x8f);
    assert_no_hazard();
}

Test(tps65185, a_write_rounds_keeps_unused_bits_and_repeats_no_command)
{
    static const struct trial trials[] = {
        {NULL, "vcom=-2.30", WRITES("w2@0x68 0x03 0xe6\n")},
        {NULL, "vcom=-5.11", WRITES("w2@0x68 0x03 0xff\nw2@0x68 0x04 0x05\n")},
        {"03=ff 04=18", "vcom=-2.56", WRITES("w2@0x68 0x03 0x00\nw2@0x68 0x04 0x19\n")},
        {"03=00 04=81", "vcom=-2.55", WRITES("w2@0x68 0x04 0x00\nw2@0x68 0x03 0xff\n")},
        {NULL, "vpos=14.75", WRITES("w2@0x68 0x02 0x24\n")},
        {"02=03", "vpos=14.5", WRITES("w2@0x68 0x02 0x05\n")},
        {NULL, "vpos=14.25", WRITES("w2@0x68 0x02 0x26\n")},
        {NULL, "vneg_strobe=4", WARNED("before vneg_strobe")},
        {NULL, "vcom=1.5", REFUSED("outside")},
        {NULL, "vpos=code:7", REFUSED("0x07")},
        {NULL, "vneg=-15", REFUSED("follows vpos")},
        {NULL, "long_off_delays=on", WRITES("w2@0x68 0x0c 0xe1\n")},
        {NULL, "0x0c=0x83", WRITES("w2@0x68 0x0c 0x83\n")},
        {NULL, "VCOM1=0x8f vadj=0x03", WRITES("w2@0x68 0x02 0x03\nw2@0x68 0x03 0x8f\n")},
        {NULL, "TMST2=0x5a", WRITES("w2@0x68 0x0e 0x5a\n")},
        {NULL, "vgh_strobe=3 VGL_STROBE=1", WRITES("w2@0x68 0x09 0xa0\n")},
        {NULL, "0x04=0x44", REFUSED("burns VCOM")},
        {NULL, "0x04=0x84", REFUSED("starts the kick-back measurement")},
        {NULL, "0x04=0x24", WRITES("w2@0x68 0x04 0x24\n"), WARNED("floats VCOM")},
        {NULL, "ENABLE=0x80", REFUSED("use 'sequence on'")},
        {NULL, "ENABLE=0x21", REFUSED("does not define code 0x01")},
        {"01=2f 0f=fa", "outputs=on", WRITES("w2@0x68 0x01 0x3f\n")},
        {"01=3f 0f=fa", "ENABLE=0x2f", WRITES("w2@0x68 0x01 0x2f\n")},
        {"01=2f 0f=fa", "outputs=off", WRITES("w2@0x68 0x01 0x6f\nw2@0x68 0x01 0x00\n")},
        {"10=45", "vcom=-2", TAKEN},
        {"10=56", "vcom=-2", TAKEN},
        {"10=61", "vcom=-2", REFUSED("TPS65181")},
        {"10=00", "vcom=-2", REFUSED("revision ID is 0x00")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
    run_trials("tps65186", NULL, &(struct trial){"10=65", "vcom=-2", REFUSED("0x65")}, 1);
}

Test(tps65185, registers_are_read_by_tis_names)
{
    bench_start(CHIP);
    assert_status(bench_read("UPSEQ0-UPSEQ1", "revid"), PMICCTL_OK);
    const struct pmicctl_register *first = pmicctl_results(bench.session)->registers;

    cr_assert(first->value == 0xe4 && first->next->value == 0x55);
    cr_assert(first->next->next->reg == 0x10 && !first->next->next->next);
    assert_status(bench_read("INT1"), PMICCTL_REFUSED);
}

Test(tps65185, the_first_revision_is_taken_at_0x48_and_detected_as_itself)
{
    for (uint8_t id = 0x45; id <= 0x46; id++) {
        bench_start("tps65186");
        bench_poke(0x10, id);
        assert_status(bench_read("vcom"), PMICCTL_OK);
        pmicctl_set(bench.session, PMICCTL_OPTION_CHIP, CHIP);
        pmicctl_set(bench.session, PMICCTL_OPTION_ADDRESS, "0x48");
        assert_status(bench_read("vcom"), PMICCTL_OK);
        assert_status(pmicctl_detect(bench_next(), 0), PMICCTL_OK);
        const struct pmicctl_result *found = pmicctl_results(bench.session);

        cr_assert_str_eq(found->chip, id == 0x45 ? CHIP : "tps65186");
        cr_assert(found->is_certain && !found->next);
    }
}

/* Dumps of PineNotes, as regmap prints them, by 01h, 08h, 0Ch and 0Fh. */
static const char *regmap(const char *path, unsigned enable, unsigned flags, unsigned delays,
                          unsigned good)
{
    char text[256];

    snprintf(text, sizeof text,
             "00: 17\n01: %02x\n02: 03\n03: 8f\n04: 00\n05: 7f\n06: ff\n07: 00\n08: %02x\n09: e1\n"
             "0a: 00\n0b: 1e\n0c: %02x\n0d: 20\n0e: 78\n0f: %02x\n10: 66\n",
             enable, flags, delays, good);
    return write_file(path, text);
}

Test(tps65185, a_stock_pinenote_is_cloned_bit_for_bit)
{
    bench_start(CHIP);
    assert_status(pmicctl_import(bench_next(), regmap("stock", 0x20, 0, 0x83, 0), 0), PMICCTL_OK);
    write_file("stock.yaml", pmicctl_output(bench.session, NULL));
    assert_contains(read_file("stock.yaml"), "outputs: off\n");
    assert_status(pmicctl_check(bench_next(), "stock.yaml"), PMICCTL_OK);
    assert_status(pmicctl_apply(bench_next(), "stock.yaml", 0), PMICCTL_OK);
    cr_assert(bench_live(0x0c) == 0x83 && bench_live(0x01) == 0x20);
    cr_assert(bench_live(0x02) == 0x03 && bench_live(0x04) == 0x00);
    assert_status(pmicctl_diff(bench_next(), "stock", "stock.yaml", 0), PMICCTL_OK);
    assert_status(pmicctl_diff(bench_next(), regmap("off", 0x2f, 0, 0, 0xfa),
                               regmap("on", 0x3f, 0, 0, 0xfa), 0),
                  PMICCTL_NO);
    cr_assert_str_eq(bench_setting("outputs")->before.text, "rails_only");
    expect_texts(LIST("outputs", "on"));
    assert_no_hazard();
}

Test(tps65185, a_temperature_is_converted_first_and_has_a_sign)
{
    bench_start(CHIP);
    bench_poke(0x00, 0xf6);
    assert_status(pmicctl_read(bench_next(), LIST("temperature"), PMICCTL_DRY_RUN), PMICCTL_OK);
    expect_texts(LIST("temperature", "-10 C"));
    assert_contains(bench.heard.messages, "from the last conversion");
    assert_status(bench_read("temperature"), PMICCTL_OK);
    expect_texts(LIST("temperature", "25 C"));
    assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_OK);
}

Test(tps65185, the_logic_supply_is_first_and_last_and_vcom_the_reverse)
{
    bench_start(CHIP);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x68 0x01 0x20\nw2@0x68 0x01 0xa0\nw2@0x68 0x01 0x3f\n");
    assert_contains(bench.heard.trace, "0x0f r1 # 0xfa\nw2@0x68 0x01 0x3f");
    bench_poke(0x0c, 0xff);
    assert_status(sequence(PMICCTL_POWER_OFF), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x68 0x01 0x6f\nw2@0x68 0x01 0x00\n");
    assert_no_hazard();
}

Test(tps65185, a_fault_fails_a_start_and_is_kept_for_fault_status)
{
    bench_start(CHIP);
    bench_wire_all();
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    bench_act("fault", "vee_uv");
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_NO);
    cr_assert_str_eq(pmicctl_results(bench.session)->faults->name, "power_bad");
    assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_FAILED);
    assert_contains(bench.heard.messages, "did not come up");
    cr_assert_eq(bench_live(0x01), 0x00);
    assert_status(pmicctl_read(bench_next(), NULL, 0), PMICCTL_OK);
    assert_status(pmicctl_dump(bench_next(), 0), PMICCTL_OK);
    assert_status(bench_read("0x00-0x10"), PMICCTL_REFUSED);
    assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_NO);
    cr_assert_str_eq(pmicctl_results(bench.session)->faults->name, "vee_uv");
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    assert_no_hazard();
}

Test(tps65185, clearing_restarts_the_rails_unless_the_fault_stands)
{
    bench_start(CHIP);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    bench_act("fault", "vddh_uv");
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR), PMICCTL_OK);
    cr_assert_eq(bench_live(0x0f), 0xfa);
    bench_act("fault", "vddh_uv=standing");
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR), PMICCTL_FAILED);
    cr_assert_str_eq(pmicctl_results(bench.session)->faults->name, "vddh_uv");
    assert_no_hazard();
}

Test(tps65185, a_burn_is_polled_proved_by_wakeup_and_not_repeated)
{
    static const char profile[] = "    voltages: {vcom: -2.3, vpos: 15}\n    sequence: {delay1: 3}";

    bench_start(CHIP);
    bench_wire_all();
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    assert_status(burn(profile), PMICCTL_OK);
    cr_assert_eq(pmicctl_results(bench.session)->outcome, PMICCTL_OUTCOME_VERIFIED);
    assert_contains(bench.heard.trace, STORE "# wait 20 ms\nw1@0x68 0x07 r1 # 0x00\n");
    assert_contains(strstr(bench.heard.trace, "0x07 r1 # 0x01\n"), "# wait 110 ms\n");
    assert_contains(bench.heard.messages, "delay1 goes to 3 ms until power-off; it is not stored");
    assert_contains(bench.heard.messages, "cannot store vpos\n");
    cr_assert(bench_stored(0x03) == 230 && bench_live(0x0a) == 0x54 && bench_live(0x0f) == 0xfa);
    assert_status(burn(profile), PMICCTL_OK);
    assert_contains(bench.heard.messages, "cannot store vpos, delay1\n");
    cr_assert_eq(sim_counts(bench.sim).stores, 1);
    assert_no_hazard();
}

static const struct pmicctl_fault *first_fault(void)
{
    cr_assert_not_null(pmicctl_results(bench.session)->faults);
    return pmicctl_results(bench.session)->faults;
}

Test(tps65185, a_lock_up_is_a_fault_that_only_removing_vin_ends)
{
    bench_start(CHIP);
    bench_wire_all();
    bench_act("fault", "locked_up");
    assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_NO);
    assert_contains(first_fault()->recovery, "remove VIN");
    assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_FAILED);
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR), PMICCTL_NO);
    cr_assert_str_eq(first_fault()->name, "locked_up");
    bench_act("power-cycle", NULL);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    assert_no_hazard();
}

Test(tps65185, after_a_failed_start_clearing_says_that_the_rails_are_off)
{
    bench_start(CHIP);
    bench_poke(0x01, 0x20);
    bench_act("fault", "vn_uv");
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR), PMICCTL_OK);
    assert_contains(first_fault()->recovery, "'sequence on'");
    assert_contains(bench.heard.messages, "rails are off; 'sequence on' starts them");
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    cr_assert_eq(bench_live(0x0f), 0xfa);
}

Test(tps65185, a_flag_beside_good_rails_is_not_said_to_have_stopped_them)
{
    bench_start(CHIP);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    bench_act("fault", "stray_flag");
    assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_NO);
    assert_contains(first_fault()->recovery, "every rail is up");
    assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_OK);
    bench_act("fault", "stray_flag");
    assert_status(
        pmicctl_burn(bench_next(), bench_profile("    voltages: {vcom: -2}"), PMICCTL_NO_VERIFY),
        PMICCTL_OK);
}

static void overheat_at_the_store(void *user, const struct transfer *transfer)
{
    (void)user;
    if (transfer->reg == 0x04 && transfer->data[0] & 0x40)
        bench_poke(0x07, 0x20);
}

Test(tps65185, a_burn_reports_the_flags_that_it_clears)
{
    bench_start(CHIP);
    bench_wire_all();
    bench_act("fault", "vn_uv");
    assert_status(burn("    voltages: {vcom: -2}"), PMICCTL_REFUSED);
    assert_contains(bench.heard.messages, "reports vn_uv");
    sim_watch(bench.sim, overheat_at_the_store, NULL);
    assert_status(burn("    voltages: {vcom: -2}"), PMICCTL_OK);
    assert_contains(bench.heard.messages, "reports thermal_warning");
    cr_assert_str_eq(pmicctl_results(bench.session)->faults->name, "thermal_warning");
}

Test(tps65185, with_no_wakeup_pin_a_burn_is_unproven)
{
    bench_start(CHIP);
    assert_status(burn("    voltages: {vcom: -3}"), PMICCTL_UNAVAILABLE);
    cr_assert_eq(pmicctl_results(bench.session)->outcome, PMICCTL_OUTCOME_UNPROVEN);
    cr_assert(bench_stored(0x03) == 0x2c && bench_stored(0x04) & 1);
}

Test(tps65185, the_examples_are_programmed_and_a_fault_is_named_before_wakeup_erases_it)
{
    static const struct {
        const char *chip, *profile, *fault, *says;
        enum pmicctl_status status;
        uint8_t stored;
    } rows[] = {
        {CHIP, PROFILES "/tps65185.yaml", NULL, "cannot store", PMICCTL_OK, 143},
        {"tps65186", PROFILES "/tps65186.yaml", NULL, "", PMICCTL_OK, 230},
        {CHIP, PROFILES "/tps65185.yaml", "vee_uv=standing", "reports vee_uv", PMICCTL_FAILED,
         0x7d},
        {CHIP, PROFILES "/tps65185.yaml", "panel_hot=standing", "reports panel_hot", PMICCTL_NO,
         0x7d},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i].chip);
        bench_wire_all();
        if (rows[i].fault)
            bench_act("fault", rows[i].fault);
        assert_status(pmicctl_program(bench_next(), rows[i].profile, 0), rows[i].status);
        assert_contains(bench.heard.messages, rows[i].says);
        cr_assert(bench_stored(0x03) == rows[i].stored && bench_live(0x0f) == 0);
        assert_no_hazard();
    }
}

/* Each transfer in turn fails in each way, with the pin and without. */
Test(tps65185, no_failure_makes_a_burn_store_twice_or_wrongly_or_claim_too_much)
{
    for (unsigned wired = 0; wired < 2; wired++)
        for (uint64_t i = 0; i < 3 || sim_counts(bench.sim).transfers >= i / 3; i++) {
            bench_start(CHIP);
            if (wired)
                bench_wire_all();
            sim_fail(bench.sim, i / 3, 1, (enum sim_failure)(i % 3));
            const enum pmicctl_status status = pmicctl_burn(
                bench_next(), bench_profile("    voltages: {vcom: -3}"), PMICCTL_NO_VERIFY);
            const bool is_new = bench_stored(0x03) == 0x2c && bench_stored(0x04) == 0x05;
            const bool is_old = bench_stored(0x03) == 0x7d && bench_stored(0x04) == 0x04;

            cr_assert(is_new || (is_old && status != PMICCTL_OK), "case %u", (unsigned)i);
            cr_assert(is_old || status == PMICCTL_OK || status == PMICCTL_BURN_FAILED);
            cr_assert_leq(sim_counts(bench.sim).stores, 1);
            assert_no_hazard();
        }
}
