/* Pins, the outputs and faults. */
#include "fixture.h"

BENCH_SUITE(power);

static enum pmicctl_status sequence(enum pmicctl_power power)
{
    return pmicctl_switch(bench_next(), power, PMICCTL_TRACE);
}

static enum pmicctl_status faults(unsigned flags)
{
    return pmicctl_faults(bench_next(), flags | PMICCTL_TRACE);
}

Test(power, an_action_that_the_library_does_not_know_switches_nothing)
{
    bench_start("max25222");
    assert_status(sequence(PMICCTL_POWER_CYCLE + 1), PMICCTL_INVALID);
    cr_assert_eq(sim_counts(bench.sim).transfers, 0);
}

Test(power, safe_levels_come_before_the_first_transfer_and_again_after_a_failure)
{
    static const char safe[] = "# vprog off\n# write_protect on\nw";

    bench_start("max25222");
    bench_wire_all();
    for (int run = 0; run < 2; run++) {
        bench_act("pin", "vprog=on");
        bench_act("pin", "write_protect=off");
        sim_fail(bench.sim, 0, 1, SIM_NOT_DELIVERED);
        assert_status(bench_read("avdd"), PMICCTL_FAILED);
        cr_assert_eq(strncmp(bench.heard.trace, safe, strlen(safe)), 0, "%s", bench.heard.trace);
        cr_assert(!sim_get_pin(bench.sim, PIN_VPROG) && sim_get_pin(bench.sim, PIN_WRITE_PROTECT));
    }
}

Test(power, on_off_and_cycle_use_each_chips_own_switch)
{
    static const char *const rows[][3] = {
        {"lp6281h", "w2@0x20 0x28 0xff\n", "w2@0x20 0x28 0x7f\n"},
        {"lp6299", "w2@0x74 0x00 0x02\n", "w2@0x74 0x00 0x00\n"},
        {"max25222", "w2@0x21 0x02 0x41\n", "w2@0x21 0x02 0x01\n"},
        {"max25222c", "w2@0x21 0x02 0x41\n", "w2@0x21 0x02 0x01\n"},
        {"bm81028", "# enable on\n", "# enable off\n"},
        {"rtq6749", "# enable on\n", "# enable off\n"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i][0]);
        bench_wire_all();
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
        assert_status(
            pmicctl_switch(bench_next(), PMICCTL_POWER_OFF, PMICCTL_DRY_RUN | PMICCTL_TRACE),
            PMICCTL_OK);
        assert_lacks(bench.heard.trace, rows[i][2]);
        assert_status(sequence(PMICCTL_POWER_OFF), PMICCTL_OK);
        assert_contains(bench.heard.trace, rows[i][2]);
        assert_lacks(bench.heard.trace, rows[i][1]);
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
        assert_contains(bench.heard.trace, rows[i][1]);
        assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_OK);
        assert_trace_runs(LIST(rows[i][2], rows[i][1]));
        assert_no_hazard();
        assert_no_store();
    }
}

Test(power, on_waits_out_the_sequence_before_it_looks_for_faults)
{
    bench_start("lp6281h");
    assert_status(bench_write("vcom_delay=210"), PMICCTL_OK);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    assert_trace_runs(LIST("0x28 0xff", "# wait", "w1@0x74 0x02"));
    cr_assert_geq(sim_counts(bench.sim).slept_us, (210 + 50) * MILLI);
}

Test(power, a_chip_switched_by_its_pin_needs_one_and_stays_on_only_once_judged)
{
    static const char *const names[] = {"bm81028", "rtq6749"};

    for (size_t i = 0; i < COUNT(names); i++) {
        bench_start(names[i]);
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_UNAVAILABLE);
        assert_said("enable pin");
        bench_wire_all();
        bench_act("pin", "enable=off");
        set_context("    limits: {vgh: {max: 9}}");
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_REFUSED);
        cr_assert_not(sim_get_pin(bench.sim, PIN_ENABLE));
        sim_fail(bench.sim, 0, 1, SIM_NOT_DELIVERED);
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_FAILED);
        cr_assert_not(sim_get_pin(bench.sim, PIN_ENABLE));
    }
}

Test(power, a_switch_that_is_lost_is_no_success)
{
    bench_start("max25222");
    board_save();
    for (uint64_t i = 0; !failure_was_too_late(); i++) {
        board_restore();
        sim_fail(bench.sim, i / 3, 1, three_ways[i % 3]);
        const enum pmicctl_status status = sequence(PMICCTL_POWER_ON);
        const struct pmicctl_result *found = pmicctl_results(bench.session);
        const bool written = found && found->outcome == PMICCTL_OUTCOME_WRITTEN;

        cr_assert(written || status != PMICCTL_OK);
        cr_assert_eq(code_in(SIM_LIVE, "outputs"), written, "%s", bench.heard.trace);
    }
}

Test(power, each_fault_of_each_chip_is_named)
{
    for (const struct chip *const *chip = test_chips(); *chip; chip++)
        for (const struct fault *fault = (*chip)->faults; fault && fault->name; fault++) {
            bench_start((*chip)->name);
            assert_status(faults(0), PMICCTL_OK);
            bench_act("fault", fault->name);
            assert_status(faults(0), PMICCTL_NO);
            cr_assert_str_eq(result()->faults->name, fault->name);
            cr_assert_null(result()->faults->next, "%s", fault->name);
            assert_no_hazard();
        }
}

Test(power, a_standing_fault_fails_on_and_only_the_max25222_can_try_to_clear_it)
{
    static const struct {
        const char *chip, *fault, *name;
        enum pmicctl_status clearing;
    } rows[] = {
        {"lp6281h", "vgh_uv=standing", "vgh_uv", PMICCTL_UNAVAILABLE},
        {"max25222", "vgon_uv=standing", "vgon_uv", PMICCTL_NO},
        {"bm81028", "short_circuit", "fault_pin", PMICCTL_UNAVAILABLE},
        {"rtq6749", "thermal_shutdown=standing", "fault_pin", PMICCTL_UNAVAILABLE},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i].chip);
        bench_wire_all();
        bench_act("fault", rows[i].fault);
        assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_NO);
        cr_assert_str_eq(result()->faults->name, rows[i].name);
        assert_status(faults(PMICCTL_CLEAR), rows[i].clearing);
        cr_assert_str_eq(result()->faults->name, rows[i].name);
    }
}

Test(power, faults_that_cannot_be_known_are_not_called_absent)
{
    bench_start("bm81028");
    assert_status(faults(0), PMICCTL_UNAVAILABLE);
    assert_said("give a rig file with a fault pin");
    bench_start("lp6299");
    bench_wire_all();
    assert_status(faults(0), PMICCTL_UNAVAILABLE);
    assert_status(faults(PMICCTL_CLEAR), PMICCTL_UNAVAILABLE);
}

Test(power, only_what_reports_the_max25222s_faults_clears_them)
{
    bench_start("max25222");
    bench_act("fault", "avdd_uv");
    assert_status(apply(example("max25222")), PMICCTL_OK);
    assert_status(pmicctl_read(bench_next(), NULL, 0), PMICCTL_OK);
    assert_status(pmicctl_dump(bench_next(), PMICCTL_STORED), PMICCTL_OK);
    assert_status(faults(PMICCTL_CLEAR), PMICCTL_OK);
    cr_assert_str_eq(result()->faults->name, "avdd_uv");
    cr_assert_str_eq(bench_writes(), "w2@0x21 0x7a 0x00\n");
    cr_assert_str_eq(bench_setting("writes_used")->value.text, "0");
    bench_act("fault", "vgon_uv");
    assert_status(bench_read("0x05"), PMICCTL_OK);
    assert_said("reports vgon_uv");
    assert_no_hazard();
}
