#include "bench.h"

static void fit(void)
{
    bench_fit("lp6299", 0x74);
}

TestSuite(lp6299, .init = fit, .fini = bench_clear);

Test(lp6299, starts_with_the_datasheets_presets)
{
    assert_reads(0x74, 0x00, "02 80");
    for (int pair = 0; pair < 7; pair++) {
        assert_reads(0x74, 0x02 + 3 * pair, "20 02 00");
        assert_reads(0x74, 0x25 + 3 * pair, "20 02 00");
    }
    assert_no_hazard();
}

Test(lp6299, the_gap_between_the_banks_is_a_hazard)
{
    get(0x74, 0x16, 2);
    assert_hazards(1, "17h was read");
    put(0x74, 0x24, "00");
    assert_hazards(2, "24h was written");
}

Test(lp6299, unused_control_bits_read_zero)
{
    put(0x74, 0x00, "e7");
    assert_reads(0x74, 0x00, "42");
}

Test(lp6299, a_store_keeps_all_but_the_control_byte)
{
    put(0x74, 0x01, "66 11");
    put(0x74, 0x39, "22");
    put(0x74, 0x00, "4a");
    cr_assert(is_busy_for(0x74, 0x00, 430 * MILLI));
    assert_reads(0x74, 0x00, "42");
    act("power-cycle", NULL);
    assert_reads(0x74, 0x00, "02 66 11");
    assert_reads(0x74, 0x39, "22");
}

Test(lp6299, a_load_overwrites_the_live_values)
{
    put(0x74, 0x01, "66");
    put(0x74, 0x00, "12");
    cr_assert(is_busy_for(0x74, 0x00, 10 * MILLI));
    assert_reads(0x74, 0x00, "02 80");
}

Test(lp6299, write_protection_acknowledges_and_ignores_both_commands)
{
    sim_set_pin(board, PIN_WRITE_PROTECT, true);
    put(0x74, 0x01, "66");
    put(0x74, 0x00, "0a");
    assert_reads(0x74, 0x00, "0a 66");
    put(0x74, 0x00, "12");
    assert_reads(0x74, 0x00, "12 66");
    cr_assert_eq(sim_peek(board, 0x74, SIM_STORED, 0x01), 0x80);
    cr_assert_eq(sim_counts(board).stores, 1);
    assert_no_hazard();
}

Test(lp6299, a_burst_is_cut_off_by_its_own_store)
{
    assert_nack(0x74, 0x00, "0a 66");
    assert_hazards(1, "busy");
    cr_assert_eq(sim_peek(board, 0x74, SIM_LIVE, 0x01), 0x80);
}

Test(lp6299, storing_and_loading_at_once_is_a_hazard)
{
    put(0x74, 0x00, "1a");
    assert_hazards(1, "at once");
}
