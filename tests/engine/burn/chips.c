/* What is particular to one chip's burn. */
#include "engine/session/session.h"
#include "fixture.h"

BENCH_SUITE(burn_chips);

#define REFRESH_ON "    options: {auto_refresh: on}"
#define NEW_AVDD "    voltages: {avdd: 6 V}\n"

Test(burn_chips, a_protected_lp6299_is_found_out_before_any_store)
{
    bench_start("lp6299");
    bench_act("pin", "write_protect=on");
    assert_status(apply(example("lp6299")), PMICCTL_OK);
    const struct image live = peek(SIM_LIVE);

    assert_status(burn(NULL, 0), PMICCTL_UNAVAILABLE);
    assert_said("write protection");
    assert_status(pmicctl_verify(bench_next(), example("lp6299"), PMICCTL_STORED),
                  PMICCTL_UNAVAILABLE);
    cr_assert(holds(SIM_LIVE, &live));
    assert_no_store();
    assert_no_hazard();
}

Test(burn_chips, a_protected_rtq6749_is_found_out_in_either_memory)
{
    static const char *const changes[] = {"vgh=15", "vcom=-0.9"};

    for (size_t i = 0; i < COUNT(changes); i++) {
        bench_start("rtq6749");
        bench_act("pin", "write_protect=on");
        assert_status(bench_write(changes[i]), PMICCTL_OK);
        assert_status(burn(NULL, 0), PMICCTL_BURN_FAILED);
        cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_BURN_FAILED);
        assert_said("write protection");
    }
}

Test(burn_chips, each_rtq6749_memory_is_stored_only_if_it_differs)
{
    bench_start("rtq6749");
    assert_status(burn(bench_profile("    voltages: {vgh: 15}"), 0), PMICCTL_OK);
    assert_lacks(bench_writes(), "w2@0x30 0x00");
    assert_status(burn(bench_profile("    voltages: {vcom: -0.9}"), 0), PMICCTL_OK);
    assert_lacks(bench_writes(), "0xff 0x80");
    cr_assert_eq(sim_peek(bench.sim, 0x30, SIM_LIVE, 0x02), 0x80, "the selector is left live");
    power_cycle();
    cr_assert(bench_live(0x02) == 0x10 && code_in(SIM_LIVE, "vcom") == 0x89);
    cr_assert_eq(sim_counts(bench.sim).stores, 2);
}

Test(burn_chips, burn_wait_shortens_only_the_rtq6749s_main_store)
{
    bench_start("rtq6749");
    assert_status(
        burn(bench_profile("    board: {burn_wait: 150 ms}\n    voltages: {vgh: 15, vcom: -0.9}"),
             0),
        PMICCTL_OK);
    assert_trace_runs(LIST("0xff 0x80\n# wait 150 ms", "0x00 0x89\n# wait 15 ms"));
    assert_no_hazard();
}

Test(burn_chips, a_bm81028_with_no_enable_pin_is_stored_but_never_called_verified)
{
    bench_start("bm81028");
    assert_status(burn(bench_profile("    voltages: {avdd: 9.9}"), 0), PMICCTL_UNAVAILABLE);
    cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_UNPROVEN);
    assert_contains(bench_writes(), "w9@0x40 0x11 0x9d 0xa6 0x4e 0x84 0x22 0x00 0x86 0x43\n");
    assert_status(burn(NULL, PMICCTL_NO_VERIFY), PMICCTL_OK);
    cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_UNPROVEN);
    assert_said("cycle its power");
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_STORED), PMICCTL_UNAVAILABLE);
    power_cycle();
    cr_assert_eq(bench_live(0x01), 0x9d);
    assert_no_hazard();
}

static void start_max25222(void)
{
    bench_start("max25222");
    bench_wire_all();
}

Test(burn_chips, the_max25222s_sixth_write_needs_last_write_and_a_seventh_is_refused)
{
    start_max25222();
    for (int used = 1; used <= 5; used++) {
        bench_poke(0x13, (uint8_t)used);
        assert_status(burn(NULL, 0), PMICCTL_OK);
        cr_assert_eq(result()->writes_left, 6 - used);
    }
    bench_poke(0x13, 6);
    assert_status(burn(NULL, PMICCTL_FORCE), PMICCTL_REFUSED);
    assert_said("--last-write");
    assert_status(burn(NULL, PMICCTL_LAST_WRITE), PMICCTL_OK);
    assert_status(burn(NULL, 0), PMICCTL_OK);
    cr_assert(result()->outcome == PMICCTL_OUTCOME_ALREADY_STORED && result()->writes_left == 0);
    bench_poke(0x13, 7);
    assert_status(burn(NULL, PMICCTL_LAST_WRITE | PMICCTL_FORCE), PMICCTL_REFUSED);
    cr_assert(sim_counts(bench.sim).stores == 6 && bench_stored(0x13) == 6);
    assert_no_hazard();
}

Test(burn_chips, a_max25222_without_vprog_fails_once_and_is_not_rebooted_blank)
{
    bench_start("max25222");
    assert_status(burn(bench_profile(NEW_AVDD), 0), PMICCTL_BURN_FAILED);
    assert_said("VPROG was not at 8.5 V");
    assert_lacks(bench_writes(), "0x79");
    cr_assert(result()->writes_left == 5 && sim_counts(bench.sim).stores == 1);
    cr_assert_eq(bench_live(0x13), 0x1a);
    assert_no_hazard();
}

Test(burn_chips, the_max25222s_commands_carry_parity_in_their_data_byte)
{
    start_max25222();
    assert_status(burn(bench_profile(NEW_AVDD "    options: {parity: on}"), 0), PMICCTL_OK);
    assert_trace_runs(LIST("w2@0x21 0x78 0x00\n", "w2@0x21 0x79 0x01\n"));
    assert_said("parity goes to on until power-off; it is not stored");
    cr_assert_eq(bench_stored(0x13), 0x12);
    assert_no_hazard();
}

/* The refresh strikes on the second, so each start meets it at another step of the burn. */
Test(burn_chips, a_max25222_stores_its_target_whenever_the_auto_refresh_strikes)
{
    static const char *const stored[] = {NULL, "    options: {auto_refresh: off}", REFRESH_ON};
    static const char *const wanted[] = {NEW_AVDD REFRESH_ON,
                                         NEW_AVDD "    options: {auto_refresh: off}"};

    for (size_t i = 0; i < COUNT(stored) * COUNT(wanted); i++) {
        start_max25222();
        if (stored[i / 2])
            assert_status(burn(bench_profile(stored[i / 2]), 0), PMICCTL_OK);
        bench_profile(wanted[i % 2]);
        board_save();
        for (int64_t start_ms = 952; start_ms <= 1000; start_ms += 3) {
            board_restore();
            sleep_until_ms(start_ms);
            assert_status(pmicctl_burn(bench_next(), "panel.yaml", 0), PMICCTL_OK);
            cr_assert(bench_stored(0x13) == 0x12 &&
                      code_in(SIM_STORED, "auto_refresh") == !(i % 2));
            cr_assert_eq(sim_counts(bench.sim).stores, stored[i / 2] ? 2 : 1);
            assert_no_hazard();
        }
    }
}

Test(burn_chips, a_vprog_too_slow_for_the_auto_refresh_spends_no_write)
{
    start_max25222();
    assert_status(burn(bench_profile(REFRESH_ON), 0), PMICCTL_OK);
    set_option(PMICCTL_OPTION_RIG,
               write_file("slow.yaml", "format: 1\npins:\n  vprog: {gpio: GPIO23, settle: 1 s}\n"));
    assert_status(burn(bench_profile(NEW_AVDD), 0), PMICCTL_FAILED);
    assert_said("switch VPROG faster");
    cr_assert(sim_counts(bench.sim).stores == 1 && !sim_get_pin(bench.sim, PIN_VPROG));
    cr_assert_eq(bench_live(0x13), 0x1a);
}

Test(burn_chips, the_max25222c_burns_at_0x21_and_is_only_read_at_0x29)
{
    bench_start("max25222c");
    bench_wire_all();
    assert_status(burn(bench_profile(NEW_AVDD), 0), PMICCTL_OK);
    set_option(PMICCTL_OPTION_ADDRESS, "0x29");
    assert_status(burn("panel.yaml", 0), PMICCTL_UNAVAILABLE);
    assert_said("read-only at 0x29");
    cr_assert_str_empty(bench_writes());
    assert_status(pmicctl_read(bench_next(), NULL, PMICCTL_STORED), PMICCTL_OK);
    assert_said("memory is blank");
}

/* Swaps the chip while the question waits: user is a register and its new value. */
static enum pmicctl_answer swap_at_confirmation(void *user, const struct pmicctl_event *event)
{
    const uint8_t *swap = user;

    if (event->kind == PMICCTL_EVENT_CONFIRM)
        bench_poke(swap[0], swap[1]);
    return hear(&bench.heard, event);
}

Test(burn_chips, a_chip_with_other_settings_or_fewer_writes_than_previewed_is_not_burned)
{
    uint8_t swaps[][2] = {{0x14, 0x20}, {0x02, 5 << 3 | 1}};

    for (size_t i = 0; i < COUNT(swaps); i++) {
        start_max25222();
        bench.session->caller = (struct diag){swap_at_confirmation, .user = swaps[i]};
        assert_status(burn(NULL, 0), PMICCTL_FAILED);
        assert_said("has changed since it was read");
        assert_no_store();
    }
}

static enum pmicctl_answer reset_as_vprog_rises(void *user, const struct pmicctl_event *event)
{
    if (strcmp(event->text, "# vprog on") == 0)
        power_cycle();
    return hear(user, event);
}

Test(burn_chips, a_reset_as_vprog_rises_does_not_get_the_defaults_stored)
{
    start_max25222();
    bench.session->caller.listener = reset_as_vprog_rises;
    assert_status(burn(bench_profile(NEW_AVDD), 0), PMICCTL_OK);
    cr_assert_eq(bench_stored(0x13), 0x12);
}

Test(burn_chips, an_rtq6749_burn_warns_of_an_input_outside_3_v_to_3_6_v)
{
    bench_start("rtq6749");
    assert_status(burn(bench_profile("    board: {vin: 3.6 V}\n    voltages: {vgh: 12}"), 0),
                  PMICCTL_OK);
    assert_lacks(bench.heard.messages, "warning");
    assert_status(burn(bench_profile("    board: {vin: 5 V}\n    voltages: {vgh: 13}"), 0),
                  PMICCTL_OK);
    assert_said("3 V to 3.6 V, and vin is 5 V");
}

static void fail_after_the_store(void *sim, const struct transfer *transfer)
{
    if (transfer->reg == 0x78)
        sim_fail(sim, 0, 1, SIM_NOT_DELIVERED);
}

Test(burn_chips, a_max25222_whose_verdict_is_lost_gets_no_reboot_and_wants_a_power_cycle)
{
    bench_start("max25222");
    bench_wire_all();
    assert_status(burn(bench_profile("    voltages: {vgon: 14}"), 0), PMICCTL_OK);
    sim_watch(bench.sim, fail_after_the_store, bench.sim);
    assert_status(burn(bench_profile("    voltages: {vgon: 16}"), 0), PMICCTL_BURN_FAILED);
    cr_assert_eq(result()->status, PMICCTL_BURN_FAILED);
    assert_lacks(bench_writes(), " 0x79 ");
    assert_said("cycle its power");
    sim_watch(bench.sim, NULL, NULL);
    power_cycle();
    assert_status(burn(bench_profile("    voltages: {vgon: 14}"), 0), PMICCTL_OK);
    power_cycle();
    cr_assert_eq(bench_live(0x14), 0x20);
}

Test(burn_chips, a_burn_that_is_not_confirmed_says_so_in_each_chips_result)
{
    bench_start("rtq6749");
    bench.heard.answer = PMICCTL_ANSWER_STOP;
    assert_status(burn(example("rtq6749"), 0), PMICCTL_REFUSED);
    cr_assert_eq(result()->status, PMICCTL_REFUSED);
}

Test(burn_chips, a_burn_of_live_settings_warns_that_auto_refresh_has_undone_changes)
{
    bench_start("rtq6749");
    assert_status(burn(bench_profile("    options: {auto_refresh: on}"), 0), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "warning");
    set_option(PMICCTL_OPTION_SERIAL, "A1");
    assert_status(burn(NULL, 0), PMICCTL_OK);
    assert_said("has undone any live change");
    assert_said("the serial number is recorded nowhere");
}

Test(burn_chips, a_bm81028_that_is_switched_off_is_said_to_be)
{
    bench_start("bm81028");
    bench_wire_all();
    bench_act("pin", "enable=off");
    assert_status(burn(example("bm81028"), 0), PMICCTL_FAILED);
    assert_said("it may be switched off, and 'sequence on' starts it");
    assert_no_store();
}

Test(burn_chips, a_sleeping_tps65185_gets_its_vcom_with_no_rails_and_is_left_asleep)
{
    bench_start("tps65185");
    bench_wire_all();
    sim_set_pin(bench.sim, PIN_ENABLE, false);
    sleep_until_ms(1000);
    assert_status(burn(bench_profile("    voltages: {vcom: -1.43 V}"), 0), PMICCTL_OK);
    cr_assert_eq(bench_stored(0x03), 143);
    assert_lacks(bench_writes(), "@0x68 0x01 ");
    cr_assert_not(sim_get_pin(bench.sim, PIN_ENABLE));
    assert_no_hazard();
}
