#include "bench.h"

#define DEFAULTS "04 a8 00 40 00 00 00 00 00 00 00 ff 1a 16 16"
#define BLANK "ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff"

static void fit(void)
{
    bench_fit("max25222", 0x21);
}

static void burn(void)
{
    sim_set_pin(board, PIN_VPROG, true);
    put(0x21, 0x78, "00");
    pass_us(20 * MILLI);
}

TestSuite(max25222, .init = fit, .fini = bench_clear);

Test(max25222, starts_with_the_reset_values_and_blank_memory)
{
    assert_reads(0x21, 0x00, "22 00 01 00 01 00 00");
    assert_reads(0x21, 0x07, DEFAULTS);
    assert_reads(0x21, 0x17, BLANK);
    assert_no_hazard();
}

Test(max25222, the_c_part_starts_by_itself)
{
    bench_fit("max25222c", 0x21);
    put(0x21, 0x02, "00");
    assert_reads(0x21, 0x02, "01");
    act("power-cycle", NULL);
    assert_reads(0x21, 0x02, "41");
}

Test(max25222, only_the_c_part_is_read_only_at_0x29)
{
    bench_fit("max25222c", 0x29);
    assert_nack(0x29, 0x13, "20");
    assert_reads(0x29, 0x13, "1a");
    bench_fit("max25222", 0x29);
    put(0x29, 0x13, "20");
}

Test(max25222, read_only_bits_and_registers_keep_their_values)
{
    put(0x21, 0x02, "7f 00 ff");
    assert_reads(0x21, 0x02, "41 00 73");
    assert_no_hazard();
    put(0x21, 0x00, "00");
    put(0x21, 0x05, "ff");
    put(0x21, 0x25, "00");
    assert_hazards(3, "read-only register 25h");
    assert_reads(0x21, 0x00, "22 00 41 00 73 00");
    assert_reads(0x21, 0x17, BLANK);
}

Test(max25222, each_fault_is_cleared_by_reading_it)
{
    static const char *const rows[][2] = {
        {"hvinp_ov", "01 80 00"},         {"avdd_uv", "01 40 00"},
        {"navdd_ov", "01 20 00"},         {"navdd_uv", "01 10 00"},
        {"vgon_ov", "01 08 00"},          {"vgon_uv", "01 04 00"},
        {"vgoff_ov", "01 02 00"},         {"vgoff_uv", "01 01 00"},
        {"v18_range", "01 00 80"},        {"parity_error", "01 00 40"},
        {"vin_uvlo", "01 00 20"},         {"hvinp_uv", "01 00 10"},
        {"thermal_shutdown", "01 00 08"}, {"nv_fault", "01 00 04"},
        {"vcom_fault", "01 00 02"},       {"thermal_warning", "01 00 01"},
        {"fault_pin_stuck", "81 00 00"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        act("fault", rows[i][0]);
        get(0x21, 0x00, 5);
        assert_reads(0x21, 0x04, rows[i][1]);
        assert_reads(0x21, 0x04, "01 00 00");
    }
    assert_no_hazard();
}

Test(max25222, a_restart_clears_events_but_not_a_standing_fault)
{
    act("fault", "avdd_uv=standing");
    act("fault", "vgoff_uv");
    act("fault", "vcom_fault");
    put(0x21, 0x7a, "00");
    assert_reads(0x21, 0x05, "40 00");
    assert_reads(0x21, 0x05, "40 00");
    act("power-cycle", NULL);
    assert_reads(0x21, 0x05, "00 00");
}

Test(max25222, masks_keep_faults_off_the_pin)
{
    act("fault", "thermal_warning");
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
    act("fault", "avdd_uv");
    cr_assert(sim_get_pin(board, PIN_FAULT));
    put(0x21, 0x03, "40");
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
    put(0x21, 0x04, "00");
    cr_assert(sim_get_pin(board, PIN_FAULT));
}

Test(max25222, a_burst_across_the_fault_registers_is_a_hazard)
{
    get(0x21, 0x04, 4);
    assert_hazards(1, "across the fault registers");
}

/* The address byte, 42h, has two bits set; 13h has three. */
Test(max25222, parity_is_carried_in_the_register_byte)
{
    put(0x21, 0x02, "80");
    put(0x21, 0x13, "20");
    put(0x21, 0x93, "21");
    assert_no_hazard();
    assert_nack(0x21, 0x13, "22");
    assert_hazards(1, "bad parity");
    assert_reads(0x21, 0x13, "21");
    assert_reads(0x21, 0x06, "40");
}

Test(max25222, parity_covers_the_address_byte)
{
    bench_fit("max25222", 0x29);
    put(0x29, 0x02, "80");
    assert_nack(0x29, 0x13, "20");
    put(0x29, 0x93, "20");
}

Test(max25222, a_commands_parity_is_carried_in_its_data_byte)
{
    put(0x21, 0x02, "80");
    put(0x21, 0x7a, "01");
    assert_nack(0x21, 0x7a, "00");
    assert_nack(0x21, 0xfa, "00");
    assert_hazards(2, "command byte");
}

Test(max25222, parity_rules_out_bursts)
{
    assert_nack(0x21, 0x02, "80 01");
    assert_nack(0x21, 0x13, "20 20");
    assert_hazards(2, "burst");
    assert_reads(0x21, 0x02, "81 00");
    assert_reads(0x21, 0x13, "1a 16");
}

Test(max25222, the_vcom_window_includes_its_ends)
{
    put(0x21, 0x11, "60 70");
    put(0x21, 0x09, "60");
    put(0x21, 0x09, "70");
    assert_nack(0x21, 0x09, "5f");
    assert_nack(0x21, 0x08, "a9 71 00");
    assert_hazards(2, "window");
    assert_reads(0x21, 0x08, "a9 70 40");
}

Test(max25222, changing_vcom_under_compensation_is_a_hazard)
{
    put(0x21, 0x08, "aa 00");
    assert_no_hazard();
    put(0x21, 0x09, "6d");
    put(0x21, 0x08, "ab");
    assert_hazards(2, "compensation");
}

Test(max25222, temp_reads_25_c_while_compensation_is_on)
{
    put(0x21, 0x08, "aa");
    assert_reads(0x21, 0x01, "1f");
    put(0x21, 0x07, "84");
    assert_reads(0x21, 0x01, "7f");
    put(0x21, 0x08, "a8");
    assert_reads(0x21, 0x01, "00");
}

Test(max25222, the_midway_comparator_is_no_fault)
{
    put(0x21, 0x09, "80");
    assert_reads(0x21, 0x04, "09");
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
}

Test(max25222, the_mirror_shows_a_burn_only_after_a_reboot)
{
    put(0x21, 0x13, "20");
    sim_set_pin(board, PIN_VPROG, true);
    put(0x21, 0x78, "00");
    cr_assert(is_busy_for(0x21, 0x00, 20 * MILLI));
    assert_reads(0x21, 0x02, "09 00 01 00 00");
    assert_reads(0x21, 0x17, BLANK);
    put(0x21, 0x13, "21");
    put(0x21, 0x79, "00");
    assert_reads(0x21, 0x23, "20");
    assert_reads(0x21, 0x13, "20");
}

Test(max25222, a_power_cycle_loads_the_burn_and_forgets_start_and_the_masks)
{
    put(0x21, 0x02, "40 ff");
    burn();
    act("power-cycle", NULL);
    assert_reads(0x21, 0x02, "09 00");
    assert_reads(0x21, 0x17, DEFAULTS);
}

Test(max25222, a_burn_without_vprog_fails_and_spends_a_write)
{
    put(0x21, 0x78, "00");
    pass_us(20 * MILLI);
    assert_reads(0x21, 0x02, "09 00 01 00 04");
    act("power-cycle", NULL);
    assert_reads(0x21, 0x07, DEFAULTS);
    assert_reads(0x21, 0x17, BLANK);
}

Test(max25222, a_seventh_burn_is_a_hazard_and_stores_nothing)
{
    for (int i = 0; i < 6; i++)
        burn();
    assert_no_hazard();
    put(0x21, 0x13, "20");
    burn();
    assert_hazards(1, "seventh");
    assert_reads(0x21, 0x02, "31 00 01 00 04");
    cr_assert_eq(sim_peek(board, 0x21, SIM_STORED, 0x13), 0x1a);
}

Test(max25222, rebooting_from_blank_memory_is_a_hazard)
{
    put(0x21, 0x79, "00");
    assert_hazards(1, "blank");
    assert_reads(0x21, 0x07, BLANK);
}

Test(max25222, auto_refresh_undoes_live_changes_each_second_once_burned)
{
    put(0x21, 0x07, "44");
    pass_us(2 * UNIT);
    assert_reads(0x21, 0x07, "44 a8");
    burn();
    put(0x21, 0x13, "20");
    pass_us(900 * MILLI);
    assert_reads(0x21, 0x13, "20");
    pass_us(100 * MILLI);
    assert_reads(0x21, 0x13, "1a");
    put(0x21, 0x07, "04");
    pass_us(2 * UNIT);
    assert_reads(0x21, 0x07, "04");
}

Test(max25222, a_poke_of_the_memory_shows_in_the_mirror)
{
    sim_poke(board, 0x21, SIM_STORED, 0x13, 0x20);
    assert_reads(0x21, 0x23, "20");
}
