/* The DS3502's file against a model written by hand, on which a careless write is a burn. */
#include "trials.h"

TestSuite(ds3502, .init = scratch_enter, .fini = bench_stop);

#define BOARD "    board: {low: 2 V, high: 7.08 V}\n" /* 40 mV a step */

static void start(void)
{
    bench_start("ds3502");
    pmicctl_set(bench.session, PMICCTL_OPTION_PROFILE,
                bench_profile(BOARD "    voltages: {vcom: 3 V}"));
}

static void wire_supply(void)
{
    pmicctl_set(
        bench.session, PMICCTL_OPTION_RIG,
        write_file("rig.yaml", "format: 1\npins: {supply: {gpio: GPIO5}}\nmeter: [read]\n"));
}

static uint64_t stores(void)
{
    return sim_counts(bench.sim).stores;
}

Test(ds3502, the_model_burns_on_a_bare_write)
{
    start();
    bus_write(sim_bus(bench.sim), &(struct diag){0}, &(struct transfer){0x28, 0x00, 1, {0x19}});
    cr_assert(stores() == 1 && bench_stored(0x00) == 0x19);
}

Test(ds3502, no_live_change_is_a_burn)
{
    start();
    assert_status(bench_write("vcom=3"), PMICCTL_OK);
    cr_assert_str_eq(bench_writes(), "w2@0x28 0x02 0x80\nw2@0x28 0x02 0x80\nw2@0x28 0x00 0x19\n");
    bench_act("power-cycle", NULL);
    assert_status(bench_write("0x00=0x7f"), PMICCTL_OK);
    bench_act("power-cycle", NULL);
    assert_status(pmicctl_apply(bench_next(), "panel.yaml", 0), PMICCTL_OK);
    bench_act("power-cycle", NULL);
    wire_supply();
    assert_status(pmicctl_calibrate(bench_next(), 0), PMICCTL_OK);
    cr_assert(stores() == 0 && bench_stored(0x00) == 0x40);
    assert_no_hazard();
}

Test(ds3502, a_lost_transfer_does_not_turn_a_write_into_a_burn)
{
    for (uint64_t skip = 0; skip < 16; skip++) {
        start();
        sim_fail(bench.sim, skip / 2, 1, skip % 2 ? SIM_NOT_DELIVERED : SIM_DROPPED_BUT_DONE);
        bench_write("vcom=3");
        cr_expect_eq(stores(), 0, "transfer %d:\n%s", (int)skip / 2, bench.heard.trace);
    }
}

Test(ds3502, a_burn_stores_once_and_is_proved_by_a_restart)
{
    start();
    wire_supply();
    assert_status(pmicctl_burn(bench_next(), "panel.yaml", PMICCTL_TRACE), PMICCTL_OK);
    assert_contains(bench_writes(), "w2@0x28 0x02 0x00\nw2@0x28 0x00 0x19\nw2@0x28 0x02 0x80\n");
    cr_assert_eq(pmicctl_results(bench.session)->outcome, PMICCTL_OUTCOME_VERIFIED);
    cr_assert(stores() == 1 && bench_stored(0x00) == 0x19);
    assert_no_hazard();
}

Test(ds3502, an_export_turns_storing_off_first)
{
    start();
    pmicctl_set(bench.session, PMICCTL_OPTION_BUS, "1");
    assert_status(pmicctl_export(bench_next(), "panel.yaml", "i2ctransfer"), PMICCTL_OK);
    const struct pmicctl_transfer *first = pmicctl_results(bench.session)->transfers;

    cr_assert_str_eq(first->text, "w2@0x28 0x02 0x80");
    cr_assert_str_eq(first->next->next->text, "w2@0x28 0x00 0x19");
}
