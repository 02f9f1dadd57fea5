#include "bench.h"

static void fit(void)
{
    bench_fit("lp6281h", 0x20);
}

TestSuite(lp6281h, .init = fit, .fini = bench_clear);

Test(lp6281h, starts_with_the_datasheets_defaults)
{
    assert_reads(0x20, 0x00, "29 1e 40 0a 0f 0a 12 06 7e ba 3f 26");
    for (int gamma = 0x0c; gamma <= 0x26; gamma += 2)
        assert_reads(0x20, gamma, "02 00");
    assert_reads(0x20, 0x28, "7f 00 05 28 ff 80 d8 41 1a 02");
    assert_reads(0x20, 0x44, "00 7e 00");
    assert_reads(0x74, 0x00, "02 7e 00");
    assert_no_hazard();
}

Test(lp6281h, both_ports_reach_one_vcom_dac)
{
    put(0x74, 0x01, "40");
    assert_reads(0x20, 0x08, "40");
    put(0x20, 0x08, "52");
    assert_reads(0x74, 0x01, "52");
    cr_assert_eq(sim_peek(board, 0x74, SIM_LIVE, 0x01), 0x52);
}

Test(lp6281h, the_vcom_port_follows_its_address_bit)
{
    put(0x20, 0x2b, "a8");
    cr_assert_str_eq(get(0x74, 0x01, 1), "NACK");
    assert_reads(0x75, 0x01, "7e");
}

Test(lp6281h, touching_the_gap_is_a_hazard)
{
    get(0x20, 0x30, 3);
    assert_hazards(1, "32h was read");
    put(0x20, 0x43, "00");
    assert_hazards(2, "43h was written");
}

/* "Dummy Byte can be written to mtp and DAC." */
Test(lp6281h, dummy_bytes_keep_what_is_written)
{
    put(0x20, 0x05, "0b 55 06 7e aa");
    assert_reads(0x20, 0x05, "0b 55 06 7e aa");
    assert_no_hazard();
}

Test(lp6281h, half_a_gamma_pair_may_not_change)
{
    put(0x20, 0x0c, "03 10");
    put(0x20, 0x0b, "26 03");
    put(0x20, 0x27, "00 7f");
    assert_no_hazard();
    put(0x20, 0x0d, "11");
    assert_hazards(1, "gamma byte 0Dh");
    put(0x20, 0x24, "02 00 01");
    assert_hazards(2, "gamma byte 26h");
}

Test(lp6281h, ff_01_selects_the_mtp_and_keeps_the_live_values)
{
    put(0x20, 0x00, "19");
    put(0x20, 0xff, "01");
    cr_assert(is_busy_for(0x20, 0x00, 10 * MILLI));
    assert_reads(0x20, 0x00, "29");
    put(0x20, 0xff, "00");
    assert_reads(0x20, 0x00, "19");
}

Test(lp6281h, ff_01_overwrites_the_live_values_in_the_reloading_variant)
{
    act("pin", "mtp_reload=on");
    put(0x20, 0x00, "19");
    put(0x20, 0xff, "01");
    pass_us(10 * MILLI);
    put(0x20, 0xff, "00");
    assert_reads(0x20, 0x00, "29");
}

Test(lp6281h, ff_80_stores_everything_but_out_en)
{
    put(0x20, 0x00, "19");
    put(0x20, 0x46, "80");
    put(0x74, 0x00, "00");
    put(0x20, 0xff, "80");
    cr_assert(is_busy_for(0x74, 0x00, 500 * MILLI));
    put(0x20, 0x00, "01");
    act("power-cycle", NULL);
    assert_reads(0x20, 0x00, "19");
    assert_reads(0x20, 0x46, "80");
    assert_reads(0x74, 0x00, "02");
    cr_assert_eq(sim_counts(board).stores, 1);
}

Test(lp6281h, ff_40_stores_vcom_alone)
{
    put(0x20, 0x07, "08 50");
    put(0x20, 0xff, "40");
    cr_assert(is_busy_for(0x20, 0x00, 500 * MILLI));
    act("power-cycle", NULL);
    assert_reads(0x20, 0x07, "06 50");
}

Test(lp6281h, the_vcom_port_stores_and_reloads_vcom)
{
    put(0x74, 0x01, "50");
    put(0x74, 0x00, "0a");
    pass_us(500 * MILLI);
    put(0x74, 0x01, "20");
    put(0x74, 0x00, "12");
    pass_us(10 * MILLI);
    assert_reads(0x74, 0x00, "02 50");
    assert_no_hazard();
}

Test(lp6281h, a_command_without_out_en_is_a_hazard)
{
    put(0x74, 0x00, "10");
    assert_hazards(1, "floating");
}

Test(lp6281h, unknown_commands_and_writes_to_the_fault_register_are_hazards)
{
    put(0x20, 0xff, "02");
    assert_hazards(1, "FFh=02h");
    put(0x74, 0x00, "42");
    assert_hazards(2, "00h=42h");
    put(0x74, 0x02, "ff");
    assert_hazards(3, "read-only");
    assert_reads(0x74, 0x02, "00");
}

Test(lp6281h, each_fault_latches_until_a_power_cycle)
{
    static const char *const rows[][2] = {
        {"thermal_shutdown", "80"}, {"vbk_uv", "20"}, {"avdd_uv", "10"},  {"vgh_uv", "08"},
        {"vgl_uv", "04"},           {"vss_uv", "02"}, {"havdd_uv", "01"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        act("fault", rows[i][0]);
        assert_reads(0x74, 0x02, rows[i][1]);
        toggle_enable(UNIT);
        assert_reads(0x74, 0x02, rows[i][1]);
        cr_assert(sim_get_pin(board, PIN_FAULT));
        act("power-cycle", NULL);
        cr_assert_not(sim_get_pin(board, PIN_FAULT));
    }
}
