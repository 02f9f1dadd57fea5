/* The path of a burn that all chips share. */
#include "fixture.h"

BENCH_SUITE(burn);

/* The waits are the datasheets', and the ones assumed in pmicctl-chips(7) where they give none. */
static const struct {
    const char *chip;
    const char *variant;
    uint64_t stores;
    int64_t waits_ms;
    const char *order[8];
} parts[] = {
    {"lp6281h",
     "mtp_reload=off",
     1,
     10 + 500 + 10,
     {"0xff 0x01\n# wait 10 ms", "w2@0x20 0xff 0x80\n# wait 500 ms", "0xff 0x01", "0xff 0x00"}},
    {"lp6281h", "mtp_reload=on", 1, 10 + 500 + 10, {"w2@0x20 0xff 0x80\n# wait 500 ms"}},
    {"lp6299",
     "mtp_reload=off",
     1,
     10 + 430 + 10,
     {"# write_protect off\nw2@0x74 0x00 0x12", "# write_protect on", "# write_protect off",
      "w2@0x74 0x00 0x0a\n# wait 430 ms\n# write_protect on",
      "# write_protect off\nw2@0x74 0x00 0x12", "# write_protect on"}},
    {"max25222",
     "mtp_reload=off",
     1,
     20 + 1,
     {"# vprog on", "w2@0x21 0x78 0x00\n# wait 20 ms\n# vprog off", "w1@0x21 0x06",
      "w2@0x21 0x79 0x00", "w1@0x21 0x17 r15"}},
    {"bm81028",
     "mtp_reload=off",
     2,
     200 + 200, /* its two restarts are our own doing, so they count against us */
     {"# enable off", "# enable on", "w9@0x40 0x01", "w9@0x40 0x11", "# wait 200 ms\nw2@0x40 0x19",
      "# enable off", "# enable on"}},
    {"rtq6749",
     "mtp_reload=off",
     2,
     10 + 500 + 15 + 10,
     {"# write_protect off", "w2@0x6b 0xff 0x80\n# wait 500 ms\nw2@0x30 0x02 0x00\nw2@0x30 0x00",
      "# wait 15 ms\n# write_protect on", "0xff 0x01", "w2@0x30 0x02 0x80"}},
    {"rtq6749", "mtp_reload=on", 2, 10 + 500 + 15 + 10, {"w2@0x6b 0xff 0x80"}},
};

#define EACH_PART(i) for (size_t i = 0; (i) < COUNT(parts) && start_part(i); (i)++)

static bool start_part(size_t i)
{
    bench_start(parts[i].chip);
    bench_wire_all();
    bench_act("pin", parts[i].variant);
    return true;
}

static struct image live_after_applying(const char *profile)
{
    board_save();
    assert_status(apply(profile), PMICCTL_OK);
    const struct image live = peek(SIM_LIVE);

    board_restore();
    return live;
}

Test(burn, stores_once_in_order_and_survives_a_power_cycle)
{
    EACH_PART (i) {
        const char *profile = example(parts[i].chip);
        const struct image goal = live_after_applying(profile);

        assert_status(burn(profile, 0), PMICCTL_OK);
        cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_VERIFIED);
        assert_trace_runs(parts[i].order);
        cr_assert(holds(SIM_LIVE, &goal), "%s", profile);
        power_cycle();
        cr_assert(holds(SIM_LIVE, &goal), "%s", profile);
        assert_status(pmicctl_verify(bench_next(), profile, PMICCTL_STORED), PMICCTL_OK);

        bench.heard.answer = PMICCTL_ANSWER_NONE;
        assert_status(burn(profile, 0), PMICCTL_OK);
        cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_ALREADY_STORED);
        cr_assert_eq(sim_counts(bench.sim).stores, parts[i].stores, "%s", profile);
        assert_no_hazard();
    }
}

Test(burn, takes_little_more_than_its_fixed_waits_and_wire_time)
{
    EACH_PART (i) {
        assert_status(burn(example(parts[i].chip), 0), PMICCTL_OK);
        const int64_t wire_us = 10 * (int64_t)sim_counts(bench.sim).clocks;
        const int64_t taken_us = board_time_us();
        const double ratio = (double)taken_us / (double)(parts[i].waits_ms * MILLI + wire_us);

        cr_log_info("%s: %.1f ms, %.1f of them on the wire; ratio %.3f", parts[i].chip,
                    (double)taken_us / 1000, (double)wire_us / 1000, ratio);
        cr_assert(ratio >= 1 && ratio <= 1.15, "%s: %.3f", parts[i].chip, ratio);
    }
}

Test(burn, unconfirmed_or_as_a_dry_run_changes_nothing)
{
    EACH_PART (i) {
        assert_status(bench_write("vcom=code:0x51"), PMICCTL_OK);
        const struct image live = peek(SIM_LIVE);

        bench.heard.answer = PMICCTL_ANSWER_NONE;
        assert_status(burn(example(parts[i].chip), 0), PMICCTL_REFUSED);
        assert_said("not confirmed");
        assert_status(burn(example(parts[i].chip), PMICCTL_DRY_RUN), PMICCTL_OK);
        cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_PLANNED);
        assert_lacks(bench.heard.trace, "# enable");
        assert_lacks(bench.heard.trace, "# vprog on");
        cr_assert(holds(SIM_LIVE, &live), "%s", parts[i].chip);
        assert_no_store();
        assert_no_hazard();
    }
}

Test(burn, previews_what_it_would_store_and_marks_what_was_named)
{
    bench_start("lp6281h");
    assert_status(bench_write("vbk=3"), PMICCTL_OK);
    bench.heard.answer = PMICCTL_ANSWER_STOP;
    assert_status(burn(bench_profile("    voltages: {vgh: 25}"), 0), PMICCTL_REFUSED);
    cr_assert_eq(bench_setting("vgh")->marks, PMICCTL_MARK_NAMED | PMICCTL_MARK_DIFFERS);
    cr_assert_eq(bench_setting("vbk")->marks, PMICCTL_MARK_DIFFERS);
    cr_assert_str_eq(bench_setting("vbk")->before.text, "3.3 V");
    cr_assert_eq(bench_setting("vgl")->marks, 0);
    cr_assert_str_eq(result()->transfers->next->text, "w2@0x20 0xff 0x80");
    assert_said("the outputs will be stored as off");
}

Test(burn, that_is_skipped_still_gives_the_live_registers_the_profile)
{
    bench_start("rtq6749");
    assert_status(bench_write("vgh=15"), PMICCTL_OK);
    assert_status(burn(bench_profile("    voltages: {vgh: 10}"), 0), PMICCTL_OK);
    cr_assert_eq(bench_live(0x02), 0x06);
    assert_no_store();
}

Test(burn, reading_the_memory_leaves_the_live_settings_as_found)
{
    EACH_PART (i) {
        const char *profile = example(parts[i].chip);

        assert_status(burn(bench_profile("    voltages: {vcom: \"code:0x31\"}"), 0), PMICCTL_OK);
        assert_status(apply(profile), PMICCTL_OK);
        const struct image live = peek(SIM_LIVE);
        const uint64_t stores = sim_counts(bench.sim).stores;

        assert_status(pmicctl_read(bench_next(), LIST("vcom"), PMICCTL_STORED), PMICCTL_OK);
        cr_assert_eq(bench_setting("vcom")->value.code, 0x31, "%s", profile);
        assert_status(pmicctl_dump(bench_next(), PMICCTL_STORED), PMICCTL_OK);
        assert_status(pmicctl_verify(bench_next(), profile, PMICCTL_STORED), PMICCTL_NO);
        assert_status(pmicctl_verify(bench_next(), profile, 0), PMICCTL_OK);
        cr_assert(holds(SIM_LIVE, &live), "%s", profile);
        cr_assert_eq(sim_counts(bench.sim).stores, stores);
        assert_no_hazard();
    }
}

Test(burn, a_stored_canary_that_equals_the_moved_one_is_no_sign_of_a_lost_load)
{
    EACH_PART (i) {
        const char *canary = bench_chip()->memory->canary;
        const struct image live = peek(SIM_LIVE);
        struct image stored = live;

        if (!canary)
            continue;
        field_put(&chip_setting(bench_chip(), canary)->field, &stored,
                  code_in(SIM_LIVE, canary) ^ 1);
        poke_image(SIM_STORED, &stored);
        assert_status(pmicctl_read(bench_next(), LIST(canary), PMICCTL_STORED), PMICCTL_OK);
        cr_assert_eq(bench_setting(canary)->value.code, code_in(SIM_STORED, canary));
        assert_status(burn(NULL, 0), PMICCTL_OK);
        cr_assert(holds(SIM_STORED, &live) && holds(SIM_LIVE, &live), "%s", parts[i].chip);
    }
}

Test(burn, a_small_adapter_does_not_load_what_it_could_not_put_back)
{
    bench_start("bm81028");
    bench_wire_all();
    assert_status(bench_write("avdd=9"), PMICCTL_OK);
    sim_bus(bench.sim)->max_write = 2;
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_STORED), PMICCTL_REFUSED);
    assert_status(burn(NULL, 0), PMICCTL_REFUSED);
    cr_assert_eq(bench_live(0x01), 0xa6);
}

Test(burn, a_small_adapter_burns_and_reads_the_same_bytes)
{
    EACH_PART (i) {
        const struct image goal = live_after_applying(example(parts[i].chip));

        if (strcmp(parts[i].chip, "bm81028") == 0)
            continue;
        sim_bus(bench.sim)->max_write = sim_bus(bench.sim)->max_read = 2;
        assert_status(burn(example(parts[i].chip), 0), PMICCTL_OK);
        cr_assert(holds(SIM_STORED, &goal), "%s", parts[i].chip);
        assert_no_hazard();
    }
    bench_start("lp6281h");
    sim_bus(bench.sim)->max_read = 1;
    assert_status(pmicctl_read(bench_next(), LIST("0x09"), PMICCTL_STORED), PMICCTL_OK);
    cr_assert_eq(result()->registers->value, 0xba);
}

Test(burn, only_vcom_stores_the_trim_alone_and_says_what_it_leaves_live)
{
    static const char *const rows[][2] = {{"lp6281h", "w2@0x20 0xff 0x40\n"},
                                          {"bm81028", "w2@0x40 0x19 0x31\n"},
                                          {"rtq6749", "w2@0x30 0x02 0x00\nw2@0x30 0x00 0x31\n"}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i][0]);
        bench_wire_all();
        const uint32_t vgh = code_in(SIM_STORED, "vgh");

        assert_status(
            burn(bench_profile("    voltages: {vcom: \"code:0x31\", vgh: 21}"), PMICCTL_ONLY_VCOM),
            PMICCTL_OK);
        assert_contains(bench_writes(), rows[i][1]);
        assert_said("vgh goes to 21 V until power-off; it is not stored");
        assert_lacks(bench.heard.messages, "will be stored as off");
        power_cycle();
        cr_assert(code_in(SIM_LIVE, "vcom") == 0x31 && code_in(SIM_LIVE, "vgh") == vgh);
        cr_assert_eq(sim_counts(bench.sim).stores, 1);
        assert_no_hazard();
    }
}

Test(burn, only_vcom_is_refused_when_the_stored_trim_would_give_another_voltage)
{
    static const struct {
        const char *chip, *change, *message;
        enum pmicctl_status status;
    } rows[] = {
        {"lp6281h", "avdd=16", "the live avdd is not stored", PMICCTL_REFUSED},
        {"lp6281h", "vcom_max=9.5", "the live vcom_max is not stored", PMICCTL_REFUSED},
        {"bm81028", "avdd=11", "the live avdd is not stored", PMICCTL_REFUSED},
        {"rtq6749", "vcom=1.5", "the live vcom_coarse is not stored", PMICCTL_REFUSED},
        {"lp6299", "vcom=code:3", "no command that stores VCOM alone", PMICCTL_UNAVAILABLE},
        {"max25222", "vcom=-1", "no command that stores VCOM alone", PMICCTL_UNAVAILABLE},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i].chip);
        bench_wire_all();
        assert_status(bench_write(rows[i].change), PMICCTL_OK);
        const struct image live = peek(SIM_LIVE);

        assert_status(burn(NULL, PMICCTL_ONLY_VCOM), rows[i].status);
        assert_said(rows[i].message);
        cr_assert(holds(SIM_LIVE, &live));
        assert_no_store();
    }
}

Test(burn, a_standing_fault_stops_it_unless_forced)
{
    static const char *const rows[][2] = {{"lp6281h", "avdd_uv=standing"},
                                          {"max25222", "avdd_uv=standing"},
                                          {"bm81028", "short_circuit"},
                                          {"rtq6749", "vgh_uv=standing"}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i][0]);
        bench_wire_all();
        bench_act("fault", rows[i][1]);
        assert_status(burn(example(rows[i][0]), 0), PMICCTL_REFUSED);
        assert_said("still stands");
        assert_no_store();
        assert_status(burn(example(rows[i][0]), PMICCTL_FORCE), PMICCTL_OK);
        cr_assert_not_null(result()->faults);
    }
}

Test(burn, a_fault_that_is_over_is_reported_and_a_dry_run_leaves_it_unread)
{
    bench_start("max25222");
    bench_wire_all();
    bench_act("fault", "vgon_ov");
    assert_status(burn(NULL, PMICCTL_DRY_RUN), PMICCTL_OK);
    assert_status(burn(NULL, 0), PMICCTL_OK);
    assert_said("warning: the MAX25222 reports vgon_ov");
    cr_assert_str_eq(result()->faults->name, "vgon_ov");
}

Test(burn, of_two_chips_stores_neither_when_the_second_is_refused)
{
    bench_start("bm81028");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    bench_act("pin", "write_protect=on");
    assert_status(burn(example("two-chips"), 0), PMICCTL_UNAVAILABLE);
    assert_no_store();
    bench_wire_all();
    assert_status(burn(example("two-chips"), 0), PMICCTL_OK);
    power_cycle();
    assert_status(pmicctl_verify(bench_next(), example("two-chips"), 0), PMICCTL_OK);
    assert_no_hazard();
}
