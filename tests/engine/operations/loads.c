/* Whatever loads a chip's memory is a change like any other; and the order of pins and faults. */
#include "fixture.h"
#include "sim/board.h"

BENCH_SUITE(loads);

static enum pmicctl_status sequence(enum pmicctl_power power)
{
    return pmicctl_switch(bench_next(), power, PMICCTL_TRACE);
}

/* A running chip whose memory holds a gate voltage that its live settings and limits do not. */
static void store_too_much(const char *chip, const char *stored, const char *live,
                           const char *limits)
{
    bench_start(chip);
    bench_wire_all();
    assert_status(bench_write(stored), PMICCTL_OK);
    assert_status(burn(NULL, 0), PMICCTL_OK);
    assert_status(bench_write(live), PMICCTL_OK);
    set_context(limits);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
}

static void spoil_rtq6749(void)
{
    store_too_much("rtq6749", "vgh=28", "vgh=18", "    limits: {vgh: {max: 20}}");
}

static void spoil_max25222(void)
{
    store_too_much("max25222", "vgon=20.2", "vgon=16", "    limits: {vgon: {max: 18}}");
}

/* RTQ6749 section 17.2: VGH is 7 V and 0.5 V a code. MAX25222 "VGON": 7.6 V and 0.2 V a code. */
#define VGH_18_V 22
#define VGON_16_V 42

Test(loads, a_failed_burn_of_the_max25222_is_not_followed_by_a_reboot)
{
    spoil_max25222();
    set_option(PMICCTL_OPTION_RIG, NULL);
    assert_status(burn(NULL, 0), PMICCTL_BURN_FAILED);
    assert_lacks(bench_writes(), " 0x79 ");
    cr_assert_eq(code_in(SIM_LIVE, "vgon"), VGON_16_V);
    assert_no_hazard();
}

Test(loads, auto_refresh_is_refused_while_the_memory_breaks_a_limit)
{
    spoil_rtq6749();
    assert_status(bench_write("auto_refresh=on"), PMICCTL_REFUSED);
    assert_said("28 V");
    sim_pass_time(bench.sim, 5 * UNIT);
    cr_assert_eq(code_in(SIM_LIVE, "vgh"), VGH_18_V);
    spoil_max25222();
    assert_status(bench_write("auto_refresh=on"), PMICCTL_REFUSED);
    assert_said("20.2 V");
    sim_pass_time(bench.sim, 5 * UNIT);
    cr_assert_eq(code_in(SIM_LIVE, "vgon"), VGON_16_V);
}

Test(loads, a_cycle_a_clearing_and_a_burn_with_refresh_check_before_they_act)
{
    spoil_rtq6749();
    assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_REFUSED);
    assert_lacks(bench.heard.trace, "# enable");
    assert_status(burn(bench_profile("    options: {auto_refresh: on}"), 0), PMICCTL_REFUSED);
    cr_assert_eq(code_in(SIM_LIVE, "vgh"), VGH_18_V);
    spoil_max25222();
    bench_act("fault", "avdd_uv");
    assert_status(pmicctl_faults(bench_next(), PMICCTL_CLEAR | PMICCTL_TRACE), PMICCTL_REFUSED);
    cr_assert_str_empty(bench_writes());
    assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_OK);
    cr_assert_eq(code_in(SIM_LIVE, "vgon"), VGON_16_V);
    assert_no_hazard();
}

Test(loads, a_dry_run_leaves_unread_a_memory_that_shows_through_the_outputs)
{
    static const char *const names[] = {"lp6281h", "lp6299", "bm81028", "rtq6749"};

    for (size_t i = 0; i < COUNT(names); i++) {
        bench_start(names[i]);
        bench_wire_all();
        assert_status(burn(example(names[i]), PMICCTL_DRY_RUN), PMICCTL_OK);
        assert_said("memory was not read");
        assert_lacks(bench.heard.trace, "\n#");
        assert_lacks(bench_writes(), " 0xff 0x01");
        assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_DRY_RUN | PMICCTL_STORED),
                      PMICCTL_UNAVAILABLE);
    }
    bench_start("max25222");
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_DRY_RUN | PMICCTL_STORED), PMICCTL_OK);
}

Test(loads, a_read_that_is_seen_to_move_the_live_settings_says_so)
{
    for (int reloads = 0; reloads < 2; reloads++) {
        spoil_rtq6749();
        bench.sim->shared.mtp_reload = reloads;
        assert_status(pmicctl_read(bench_next(), LIST("vgh"), PMICCTL_STORED), PMICCTL_OK);
        cr_assert_eq(!!strstr(bench.heard.messages, "warning: reading the RTQ6749 loaded"), reloads,
                     "%s", bench.heard.messages);
        cr_assert_eq(code_in(SIM_LIVE, "vgh"), VGH_18_V);
    }
}

Test(loads, a_restart_through_a_shared_pin_puts_back_every_chip)
{
    bench_start("bm81028");
    bench_wire_all();
    sim_fit(bench.sim, "rtq6749", 0x6b);
    set_context("    voltages: {vgh: 18}\n  - chip: rtq6749\n    voltages: {vgh: 18}");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    assert_status(apply("context.yaml"), PMICCTL_OK);
    set_option(PMICCTL_OPTION_CHIP, "bm81028");
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_STORED), PMICCTL_OK);
    assert_said("restarting the RTQ6749 loaded its stored settings");
    cr_assert_eq(sim_peek(bench.sim, 0x6b, SIM_LIVE, 0x02), VGH_18_V);
    assert_no_hazard();
}

Test(loads, on_raises_the_enable_pin_and_off_leaves_it_where_a_register_switches)
{
    static const char *const names[] = {"max25222", "lp6281h"};

    for (size_t i = 0; i < COUNT(names); i++) {
        bench_start(names[i]);
        bench_wire_all();
        bench_act("pin", "enable=off");
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
        cr_assert(sim_get_pin(bench.sim, PIN_ENABLE) && code_in(SIM_LIVE, "outputs"));
        assert_status(sequence(PMICCTL_POWER_OFF), PMICCTL_OK);
        cr_assert(sim_get_pin(bench.sim, PIN_ENABLE) && !code_in(SIM_LIVE, "outputs"));
        assert_no_hazard();
    }
}

Test(loads, a_burn_sees_the_fault_that_its_own_restart_or_reading_would_hide)
{
    static const char *const rows[][2] = {{"bm81028", "thermal_shutdown"}, {"max25222", "vgon_uv"}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i][0]);
        bench_wire_all();
        assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
        bench_act("fault", rows[i][1]);
        assert_status(burn(example(rows[i][0]), 0), PMICCTL_REFUSED);
        assert_status(burn(example(rows[i][0]), 0), PMICCTL_REFUSED);
        assert_no_store();
    }
}

Test(loads, the_rtq6749s_record_of_a_fault_is_no_fault_after_a_good_restart)
{
    static const char no_fault_pin[] = "format: 1\npins: {enable: {gpio: GPIO27}}\n";

    for (int with_pin = 0; with_pin < 2; with_pin++) {
        bench_start("rtq6749");
        bench_wire_all();
        if (!with_pin)
            write_file("rig.yaml", no_fault_pin);
        bench_act("fault", "vgh_uv");
        assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_OK);
        assert_said("vgh_uv");
        assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_OK);
        bench_act("fault", "vgh_uv=standing");
        assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_NO);
    }
}

Test(loads, the_lp6281h_keeps_vss_fed_and_discharges_in_a_cycle)
{
    bench_start("lp6281h");
    assert_status(bench_write("vgl_enable=off"), PMICCTL_REFUSED);
    assert_said("VSS is made from VGL");
    assert_status(bench_write("vgl_enable=off", "vss_enable=off"), PMICCTL_OK);
    assert_status(sequence(PMICCTL_POWER_ON), PMICCTL_OK);
    assert_status(sequence(PMICCTL_POWER_CYCLE), PMICCTL_OK);
    assert_trace_runs(LIST("0x28 0x1f", "# wait 1", "0x28 0x9f"));
    assert_no_hazard();
}

Test(loads, the_max25222_ends_its_power_off_before_its_order_changes_and_minds_vin)
{
    bench_start("max25222");
    assert_status(bench_write("outputs=on"), PMICCTL_OK);
    assert_status(bench_write("outputs=off", "order=5"), PMICCTL_OK);
    assert_trace_runs(LIST("0x02 0x01", "# wait", "0x0a 0x80"));
    assert_no_hazard();
    set_context("    board: {vin: 5 V}");
    assert_status(bench_write("avdd=5.9"), PMICCTL_REFUSED);
    assert_status(bench_write("avdd=6"), PMICCTL_OK);
}

Test(loads, a_burn_warns_of_the_live_trim_that_its_profile_drops)
{
    bench_start("rtq6749");
    bench_wire_all();
    assert_status(burn(example("rtq6749"), PMICCTL_DRY_RUN), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "--except");
    assert_status(bench_write("vcom=-1.33"), PMICCTL_OK);
    assert_status(burn(example("rtq6749"), PMICCTL_DRY_RUN), PMICCTL_OK);
    assert_said("live vcom of -1.33 V with -1.2 V; if that was a trim, keep it with --except vcom");
}
