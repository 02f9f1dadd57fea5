#include "bench.h"

static void fit(void)
{
    bench_fit("rtq6749", 0x6b);
}

static void restart(int64_t low_us)
{
    toggle_enable(low_us);
    pass_us(8 * MILLI);
}

TestSuite(rtq6749, .init = fit, .fini = bench_clear);

Test(rtq6749, starts_with_the_datasheets_defaults)
{
    assert_reads(0x6b, 0x00,
                 "22 22 06 10 64 00 00 01 01 05 02 05 01 03 01 05 01 06 "
                 "06 55 00 00 3f 02 00 00 00 00 00 00");
    assert_reads(0x30, 0x00, "7f");
    assert_reads(0x30, 0x02, "00");
    assert_no_hazard();
}

Test(rtq6749, writing_15h_the_fault_register_or_an_unknown_command_is_a_hazard)
{
    put(0x6b, 0x14, "00 00 3f");
    assert_hazards(1, "15h");
    put(0x6b, 0x1d, "0f");
    assert_hazards(2, "read-only");
    put(0x6b, 0xff, "40");
    assert_hazards(3, "FFh=40h");
    put(0x30, 0x02, "01");
    assert_hazards(4, "selects neither");
}

Test(rtq6749, a_code_past_the_end_of_its_table_is_a_hazard)
{
    static const char *const past[] = {"2f", "2f", "2f", "31", "fb"};

    put(0x6b, 0x00, "2e 2e 2e 30 fa");
    put(0x6b, 0x14, "37");
    assert_no_hazard();
    for (size_t reg = 0; reg < COUNT(past); reg++)
        put(0x6b, reg, past[reg]);
    put(0x6b, 0x14, "18");
    assert_hazards(6, "14h=18h is an undefined code");
}

Test(rtq6749, an_undefined_code_may_be_carried_by_a_change_to_its_neighbour)
{
    sim_poke(board, 0x6b, SIM_LIVE, 0x14, 0x18);
    put(0x6b, 0x14, "19");
    assert_no_hazard();
}

Test(rtq6749, a_fine_write_is_a_burn_until_the_live_register_is_selected)
{
    put(0x30, 0x00, "90");
    cr_assert(is_busy_for(0x6b, 0x00, 15 * MILLI));
    put(0x30, 0x02, "80");
    assert_reads(0x30, 0x00, "90");
    put(0x30, 0x00, "91");
    assert_reads(0x30, 0x00, "91");
    put(0x30, 0x02, "00");
    assert_reads(0x30, 0x00, "90");
    cr_assert_eq(sim_counts(board).stores, 1);
}

Test(rtq6749, a_power_cycle_selects_the_fine_mtp_again)
{
    put(0x30, 0x02, "80");
    act("power-cycle", NULL);
    assert_reads(0x30, 0x02, "00");
}

Test(rtq6749, ff_80_stores_all_but_the_fine_part)
{
    put(0x30, 0x02, "80");
    put(0x30, 0x00, "90");
    put(0x6b, 0x1c, "07");
    put(0x6b, 0xff, "80");
    cr_assert(is_busy_for(0x30, 0x00, 150 * MILLI));
    act("power-cycle", NULL);
    assert_reads(0x6b, 0x1c, "07");
    assert_reads(0x30, 0x00, "7f");
}

Test(rtq6749, write_protection_acknowledges_and_ignores_both_stores)
{
    sim_set_pin(board, PIN_WRITE_PROTECT, true);
    put(0x30, 0x00, "90");
    pass_us(15 * MILLI);
    put(0x6b, 0x02, "16");
    put(0x6b, 0xff, "80");
    cr_assert_eq(sim_peek(board, 0x30, SIM_LIVE, 0x00), 0x90);
    cr_assert_eq(sim_peek(board, 0x30, SIM_STORED, 0x00), 0x7f);
    cr_assert_eq(sim_peek(board, 0x6b, SIM_STORED, 0x02), 0x06);
    cr_assert_eq(sim_counts(board).stores, 2);
}

Test(rtq6749, ff_01_selects_or_reloads_as_the_variant_says)
{
    for (int reloads = 0; reloads <= 1; reloads++) {
        act("pin", reloads ? "mtp_reload=1" : "mtp_reload=0");
        put(0x6b, 0x02, "16");
        put(0x6b, 0xff, "01");
        cr_assert(is_busy_for(0x6b, 0x00, 10 * MILLI));
        assert_reads(0x6b, 0x02, "06");
        put(0x6b, 0xff, "00");
        assert_reads(0x6b, 0x02, reloads ? "06" : "16");
    }
}

Test(rtq6749, is_silent_while_disabled_and_loads_the_mtp_when_enabled)
{
    put(0x6b, 0x02, "16");
    sim_set_pin(board, PIN_ENABLE, false);
    assert_nack(0x6b, 0x02, "17");
    assert_nack(0x30, 0x02, "80");
    assert_no_hazard();
    sim_set_pin(board, PIN_ENABLE, true);
    cr_assert(is_busy_for(0x6b, 0x00, 8 * MILLI));
    assert_reads(0x6b, 0x02, "06");
}

Test(rtq6749, auto_refresh_runs_at_its_set_interval)
{
    static const char *const options[] = {"01", "03", "05", "07"};

    for (size_t code = 0; code < COUNT(options); code++) {
        fit();
        put(0x6b, 0x17, options[code]);
        put(0x6b, 0x02, "16");
        pass_us((250 * MILLI << code) - 2 * MILLI);
        assert_reads(0x6b, 0x02, "16");
        pass_us(2 * MILLI);
        assert_reads(0x6b, 0x02, "06");
    }
}

Test(rtq6749, each_fault_shows_on_the_pin_and_survives_reading)
{
    static const char *const rows[][2] = {
        {"pavdd_uv", "08"}, {"vgl_uv", "04"},           {"vgh_uv", "02"},
        {"navdd_uv", "01"}, {"thermal_shutdown", "00"}, {"fault_pin", "00"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        act("power-cycle", NULL);
        act("fault", rows[i][0]);
        assert_reads(0x6b, 0x1d, rows[i][1]);
        assert_reads(0x6b, 0x1d, rows[i][1]);
        cr_assert(sim_get_pin(board, PIN_FAULT));
    }
}

Test(rtq6749, only_50_ms_of_enable_low_releases_a_fault)
{
    act("fault", "vgh_uv");
    restart(50 * MILLI - 1);
    restart(50 * MILLI - 1);
    cr_assert(sim_get_pin(board, PIN_FAULT));
    restart(50 * MILLI);
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
}

Test(rtq6749, the_fault_record_outlives_a_toggle_unless_the_clear_option_is_set)
{
    act("fault", "vgh_uv");
    restart(50 * MILLI);
    assert_reads(0x6b, 0x1d, "02");
    put(0x6b, 0x1c, "08");
    restart(50 * MILLI);
    assert_reads(0x6b, 0x1d, "00");
}

Test(rtq6749, a_standing_fault_survives_a_toggle)
{
    act("fault", "vgl_uv=standing");
    put(0x6b, 0x1c, "08");
    restart(50 * MILLI);
    assert_reads(0x6b, 0x1d, "04");
    cr_assert(sim_get_pin(board, PIN_FAULT));
}
