/* What the inspection and the fault readings find, case by case. disturbances.c sweeps the rest. */
#include "engine/session/session.h"
#include "line.h"

BENCH_SUITE(inspection);

static struct {
    const char *step; /* the action follows this step's line, once */
    const char *action;
    const char *argument;
    char steps[2048];
} script;

static enum pmicctl_answer act_after_step(void *user, const struct pmicctl_event *event)
{
    const size_t used = strlen(script.steps);

    if (event->kind != PMICCTL_EVENT_STEP)
        return hear(user, event);
    snprintf(script.steps + used, sizeof script.steps - used, "%s\n", event->text);
    if (script.step && strncmp(event->text, script.step, strlen(script.step)) == 0) {
        script.step = NULL;
        bench_act(script.action, script.argument);
    }
    return PMICCTL_ANSWER_NONE;
}

static enum pmicctl_status program_with(const char *step, const char *action, const char *argument)
{
    script.step = step;
    script.action = action;
    script.argument = argument;
    script.steps[0] = '\0';
    bench.session->caller.listener = act_after_step;
    return program();
}

Test(inspection, a_fault_that_comes_once_after_the_faults_step_prevents_the_burn)
{
    static const char *const names[] = {"lp6281h", "max25222", "bm81028", "rtq6749", "tps65185"};

    for (size_t i = 0; i < 2 * COUNT(names); i++) {
        start_station(example(names[i / 2]));
        set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
        assert_status(program_with(i % 2 ? "vcom" : "faults", "fault", "thermal_shutdown"),
                      PMICCTL_NO);
        cr_assert_str_eq(text_in(last_record(), "error_id"), "fault");
        assert_no_store();
        cr_assert(is_all_off());
    }
}

Test(inspection, a_fault_that_comes_once_after_the_burn_is_not_lost_in_the_restart)
{
    start_station(example("rtq6749"));
    assert_status(program_with("burn", "fault", "vgh_uv"), PMICCTL_NO);
    assert_failed_at("inspect", "fault");
    cr_assert(json_is_true(json_object_get(last_record(), "burned")));
}

Test(inspection, a_blank_unit_that_is_swapped_in_after_a_retests_burn_step_fails)
{
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        start_station(example(five_chips[i]));
        assert_status(program(), PMICCTL_OK);
        assert_status(program_with("burn", "new-unit", NULL), PMICCTL_NO);
        assert_failed_at("inspect", "differs");
    }
}

Test(inspection, a_relay_that_is_stuck_on_fails_the_unit_and_is_never_called_off)
{
    static const char *const names[] = {"max25222", "bm81028", "rtq6749", "tps65132", "tps65185"};
    static const char *const pins[] = {"enable", "supply"};
    static const char *const steps[] = {"apply", "burn"};
    char text[64];

    for (size_t i = 0; i < 4 * COUNT(names); i++) {
        start_station(example(names[i / 4]));
        snprintf(text, sizeof text, "write_protect vprog fault %s", pins[i % 2]);
        wire(text);
        snprintf(text, sizeof text, "%s=stuck", pins[i % 2]);
        cr_assert_neq(program_with(steps[i / 2 % 2], "pin", text), PMICCTL_OK, "%s, %s", profile,
                      text);
        cr_assert(strstr(bench.heard.messages, "still be powered") ||
                      strstr(bench.heard.messages, "still powered"),
                  "%s, %s:\n%s", profile, text, bench.heard.messages);
        assert_lacks(script.steps, "off: switched off");
    }
}

Test(inspection, the_supply_pin_restarts_any_chip_and_with_no_pin_the_proof_is_called_weaker)
{
    start_station(example("lp6299"));
    assert_status(program_with(NULL, NULL, NULL), PMICCTL_OK);
    assert_contains(script.steps, "inspect: memory right, with no restart");
    assert_said("a weaker proof");
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        start_station(example(five_chips[i]));
        wire("write_protect vprog fault supply");
        assert_status(program_with(NULL, NULL, NULL), PMICCTL_OK);
        assert_contains(script.steps, "inspect: restarted, memory right\noff: switched off");
        assert_lacks(bench.heard.messages, "weaker");
        cr_assert_not(sim_get_pin(bench.sim, PIN_SUPPLY));
        assert_no_hazard();
    }
}

Test(inspection, flicker_that_has_risen_since_the_trim_fails_and_is_what_the_record_holds)
{
    static const struct {
        const char *after, *fails_at;
    } rows[] = {{"vcom", "gamma"}, {"burn", "inspect"}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        start_station(example("lp6281h"));
        set_option(PMICCTL_OPTION_CALIBRATE, "vcom,gamma");
        set_option(PMICCTL_OPTION_MAX_FLICKER, "3");
        cr_assert_neq(program_with(rows[i].after, "panel", "seed=3"), PMICCTL_OK);
        assert_failed_at(rows[i].fails_at, "flicker");
        cr_assert_gt(json_number_value(json_object_get(last_record(), "flicker")), 3);
        cr_assert_eq(sim_counts(bench.sim).stores > 0, i == 1);
    }
}

static unsigned count_in(const char *text, const char *part)
{
    unsigned count = 0;

    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static size_t trace_at_burn;
static uint64_t noise_at_burn;

static enum pmicctl_answer mark_burn(void *user, const struct pmicctl_event *event)
{
    if (event->kind == PMICCTL_EVENT_STEP && strncmp(event->text, "burn", 4) == 0) {
        trace_at_burn = strlen(bench.heard.trace);
        noise_at_burn = bench.sim->noise;
    }
    return hear(user, event);
}

/* Each reading draws on the simulator's noise, so the same draws can be made again and counted. */
Test(inspection, costs_one_restart_and_at_most_three_readings)
{
    static const char *const names[] = {"max25222", "bm81028", "rtq6749", "tps65185"};

    for (size_t i = 0; i < COUNT(names); i++) {
        unsigned readings = 0;

        start_station(example(names[i]));
        set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
        bench.session->caller.listener = mark_burn;
        assert_status(program(), PMICCTL_OK);
        cr_assert_eq(count_in(bench.heard.trace + trace_at_burn, "# enable on"), 1, "%s", profile);
        const uint64_t noise_at_end = bench.sim->noise;

        for (bench.sim->noise = noise_at_burn; bench.sim->noise != noise_at_end && readings < 9;
             readings++)
            sim_read_meter(bench.sim, bench.sim->chips[0].address);
        cr_assert(readings >= 1 && readings <= 3, "%s: %u", profile, readings);
    }
}

Test(inspection, what_an_earlier_run_left_in_the_live_registers_is_never_burned)
{
    start_station(example("lp6281h"));
    set_option(PMICCTL_OPTION_CHIP, "lp6281h");
    assert_status(bench_write("vbk_delay=code:1"), PMICCTL_OK);
    const uint32_t stored = code_in(SIM_STORED, "vbk_delay");

    cr_assert_neq(stored, 1);
    assert_status(program(), PMICCTL_OK);
    cr_assert_eq(code_in(SIM_STORED, "vbk_delay"), stored);
}

static void cut_off_after_store(void *user, const struct transfer *transfer)
{
    (void)user;
    if (transfer->reg == 0x78)
        sim_fail(bench.sim, 0, UINT32_MAX, SIM_NOT_DELIVERED);
}

static void write_vgon(const char *volts)
{
    char text[128];

    snprintf(text, sizeof text, "format: 1\nchips: [{chip: max25222, voltages: {vgon: %s}}]\n",
             volts);
    write_file(profile, text);
}

/* Until 79h or a restart, the MAX25222's mirror shows what it held before the last store. */
Test(inspection, a_stale_mirror_does_not_pass_for_the_memory)
{
    for (unsigned by_burn_mtp = 0; by_burn_mtp < 2; by_burn_mtp++) {
        start_station("panel.yaml");
        wire("vprog");
        set_option(PMICCTL_OPTION_LOG, NULL);
        write_vgon("16 V");
        assert_status(program(), PMICCTL_OK);
        const struct image first = peek(SIM_STORED);

        write_vgon("17 V");
        sim_watch(bench.sim, cut_off_after_store, NULL);
        cr_assert_neq(program(), PMICCTL_OK);
        cr_assert_not(holds(SIM_STORED, &first));
        sim_watch(bench.sim, NULL, NULL);
        bench.sim->failure.count = 0;
        write_vgon("16 V");
        cr_assert_neq(by_burn_mtp ? burn(profile, 0) : program(), PMICCTL_OK);
        assert_said("run this again");
        assert_status(by_burn_mtp ? burn(profile, 0) : program(), PMICCTL_OK);
        cr_assert(holds(SIM_STORED, &first));
    }
}
