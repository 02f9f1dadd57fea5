#include "bench.h"

static void fit(void)
{
    bench_fit("max25222", 0x21);
}

TestSuite(board, .init = fit, .fini = bench_clear);

Test(board, an_empty_address_is_not_acknowledged)
{
    assert_nack(0x22, 0x00, "00");
    cr_assert_str_eq(get(0x22, 0x00, 1), "NACK");
    assert_no_hazard();
}

Test(board, a_transfer_has_1_to_32_data_bytes)
{
    struct bus *bus = sim_bus(board);
    uint8_t data[33];

    cr_assert_eq(try_put(0x21, 0x13, ""), -EINVAL);
    cr_assert_eq(bus->ops->write(bus, &(struct transfer){.address = 0x21, .count = 33}), -EINVAL);
    cr_assert_eq(bus->ops->read(bus, 0x21, 0x00, data, 0), -EINVAL);
    cr_assert_eq(bus->ops->read(bus, 0x21, 0x00, data, 33), -EINVAL);
    cr_assert_eq(sim_counts(board).transfers, 0);
}

Test(board, the_wire_at_100_khz_and_sleeps_advance_the_clock)
{
    put(0x21, 0x13, "20 20");
    cr_assert_eq(sim_counts(board).clocks, 2 + 4 * 9);
    get(0x21, 0x13, 3);
    cr_assert_eq(sim_counts(board).clocks, 38 + 3 + 6 * 9);
    pass_us(3600 * UNIT);
    cr_assert_eq(now_us(), 3600 * UNIT + 950);
    cr_assert_eq(sim_counts(board).slept_us, 3600 * UNIT);
    cr_assert_eq(sim_counts(board).transfers, 2);
}

Test(board, a_burst_past_ffh_does_not_wrap_and_counts_as_one_hazard)
{
    put(0x21, 0xfe, "00 00 00 00 00 ff");
    assert_hazards(1, "max25222: undocumented register FEh");
    assert_reads(0x21, 0x03, "00");
}

Test(board, fits_only_a_known_chip_at_a_free_address)
{
    bench_fit("lp0000", 0x20);
    cr_assert(sim_is_empty(board));
    sim_fit(board, "lp6281h", 0x20);
    put(0x20, 0x08, "50");
    sim_fit(board, "lp6281h", 0x20);
    sim_fit(board, "lp6299", 0x74);
    sim_fit(board, "lp6299", 0x75);
    assert_reads(0x74, 0x01, "50");
    assert_reads(0x75, 0x01, "80");
    assert_no_hazard();
}

Test(board, two_chips_answering_at_once_is_a_hazard)
{
    sim_fit(board, "lp6299", 0x74);
    sim_fit(board, "lp6281h", 0x20);
    get(0x74, 0x01, 1);
    assert_hazards(1, "answers at 0x74 too");
}

Test(board, pins_start_safe_and_survive_a_power_cycle)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        cr_assert_eq(sim_get_pin(board, pin), pin == PIN_ENABLE || pin == PIN_SUPPLY);
        sim_set_pin(board, pin, pin != PIN_ENABLE);
    }
    act("power-cycle", NULL);
    cr_assert(sim_get_pin(board, PIN_WRITE_PROTECT));
    cr_assert(sim_get_pin(board, PIN_VPROG));
    cr_assert_not(sim_get_pin(board, PIN_ENABLE));
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
    cr_assert_str_eq(get(0x21, 0x00, 1), "NACK");
}

Test(board, without_its_supply_a_chip_is_silent_and_then_starts_from_its_memory)
{
    bench_fit("lp6281h", 0x20);
    put(0x20, 0x08, "50");
    act("fault", "vgh_uv");
    act("pin", "supply=off");
    cr_assert_str_eq(get(0x20, 0x08, 1), "NACK");
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
    sim_poke(board, 0x20, SIM_STORED, 0x08, 0x60);
    act("pin", "supply=on");
    assert_reads(0x20, 0x08, "60");
    assert_no_hazard();
}

Test(board, a_chip_needs_its_start_time_after_the_supply_comes)
{
    bench_fit("rtq6749", 0x6b);
    act("pin", "supply=off");
    act("pin", "supply=on");
    cr_assert(is_busy_for(0x6b, 0x00, 8 * MILLI));
}

Test(board, cutting_the_supply_during_a_store_is_a_hazard)
{
    bench_fit("lp6281h", 0x20);
    put(0x20, 0xff, "80");
    act("pin", "supply=off");
    assert_hazards(1, "the supply went off during a store");
}

Test(board, a_stuck_pin_keeps_its_level_until_an_action_gives_it_another)
{
    act("pin", "enable=stuck");
    sim_set_pin(board, PIN_ENABLE, false);
    cr_assert(sim_get_pin(board, PIN_ENABLE));
    act("pin", "enable=off");
    cr_assert_not(sim_get_pin(board, PIN_ENABLE));
    sim_set_pin(board, PIN_ENABLE, true);
    cr_assert(sim_get_pin(board, PIN_ENABLE));
}

Test(board, a_toggling_start_pin_changes_after_each_reading)
{
    const struct pin_driver driver = sim_pin_driver(board);
    bool asserted;

    act("pin", "start=toggling");
    for (int i = 0; i < 4; i++) {
        driver.ops->get(driver.self, PIN_START, &asserted);
        cr_assert_eq(asserted, i % 2);
    }
}

Test(board, seeded_failures_skip_and_then_count)
{
    sim_fail(board, 1, 2, SIM_NOT_DELIVERED);
    put(0x21, 0x13, "20");
    cr_assert_eq(try_put(0x21, 0x13, "21"), -EIO);
    cr_assert_str_eq(get(0x21, 0x13, 1), "error");
    assert_reads(0x21, 0x13, "20");
}

Test(board, a_failed_transfer_may_have_been_delivered)
{
    sim_fail(board, 0, 1, SIM_DELIVERED_BUT_FAILED);
    cr_assert_eq(try_put(0x21, 0x13, "21"), -EIO);
    assert_reads(0x21, 0x13, "21");
}

Test(board, a_dropped_transfer_may_claim_success)
{
    sim_fail(board, 0, 2, SIM_DROPPED_BUT_DONE);
    put(0x21, 0x13, "21");
    assert_reads(0x21, 0x13, "ff ff");
    assert_reads(0x21, 0x13, "1a");
}

static void add_register(void *sum, const struct transfer *transfer)
{
    *(int *)sum += sim_peek(board, transfer->address, SIM_LIVE, transfer->reg);
}

Test(board, a_watcher_sees_the_state_after_each_write_that_reaches_a_chip)
{
    int sum = 0;

    sim_watch(board, add_register, &sum);
    put(0x21, 0x13, "20");
    put(0x21, 0x14, "01");
    assert_nack(0x22, 0x13, "04");
    cr_assert_eq(sum, 0x21);
}
