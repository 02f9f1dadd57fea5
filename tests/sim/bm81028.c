#include "bench.h"

#define DEFAULTS "9e a6 4e 84 22 00 86 42"
#define AVDD_10_5_V "97 a6 4e 84 22 00 86 49"

static void fit(void)
{
    bench_fit("bm81028", 0x40);
}

TestSuite(bm81028, .init = fit, .fini = bench_clear);

Test(bm81028, starts_with_the_datasheets_defaults)
{
    assert_reads(0x40, 0x01, DEFAULTS " b7");
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
}

Test(bm81028, takes_eight_bytes_that_sum_to_zero_and_vcom_alone)
{
    put(0x40, 0x01, AVDD_10_5_V);
    put(0x40, 0x09, "70");
    assert_reads(0x40, 0x01, AVDD_10_5_V " 70");
    assert_no_hazard();
}

Test(bm81028, any_other_write_to_the_summed_bytes_latches_it_off_until_a_power_cycle)
{
    static const struct {
        uint8_t reg;
        const char *bytes;
    } writes[] = {
        {0x01, "68 59 4e 80 20 00 00 d1"}, /* the worked example, which is wrong */
        {0x11, "68 59 4e 80 20 00 00 d1"}, {0x01, "00"}, {0x08, "42"},
        {0x12, "00 00 00 00 00 00 00 00"},
    };

    for (size_t i = 0; i < COUNT(writes); i++) {
        put(0x40, writes[i].reg, writes[i].bytes);
        assert_hazards(i + 1, "checksum");
        toggle_enable(UNIT);
        cr_assert(sim_get_pin(board, PIN_FAULT));
        act("power-cycle", NULL);
        cr_assert_not(sim_get_pin(board, PIN_FAULT));
        assert_reads(0x40, 0x01, DEFAULTS);
    }
}

Test(bm81028, vcom_in_the_same_burst_is_a_hazard)
{
    put(0x40, 0x01, DEFAULTS " 70");
    assert_hazards(1, "VCOM alone");
}

Test(bm81028, register_bit_7_is_a_hazard_and_bits_6_and_5_are_ignored)
{
    put(0x40, 0x69, "70");
    assert_no_hazard();
    put(0x40, 0x89, "71");
    get(0x40, 0x81, 1);
    assert_hazards(2, "test mode");
    assert_reads(0x40, 0x09, "70");
}

Test(bm81028, the_eeprom_cannot_be_read)
{
    cr_assert_str_eq(get(0x40, 0x11, 8), "NACK");
    assert_hazards(1, "cannot be read");
}

Test(bm81028, what_is_stored_loads_when_enable_rises)
{
    put(0x40, 0x01, AVDD_10_5_V);
    put(0x40, 0x09, "70");
    put(0x40, 0x11, AVDD_10_5_V);
    cr_assert(is_busy_for(0x40, 0x01, 200 * MILLI));
    put(0x40, 0x19, "70");
    cr_assert(is_busy_for(0x40, 0x01, 200 * MILLI));
    put(0x40, 0x01, DEFAULTS);
    put(0x40, 0x09, "71");
    toggle_enable(MILLI);
    cr_assert(is_busy_for(0x40, 0x01, MILLI));
    assert_reads(0x40, 0x01, AVDD_10_5_V " 70");
    cr_assert_eq(sim_counts(board).stores, 2);
}

Test(bm81028, storing_bytes_that_were_not_tried_live_is_a_hazard)
{
    put(0x40, 0x11, AVDD_10_5_V);
    assert_hazards(1, "tried live");
}

Test(bm81028, with_enable_low_only_the_eeprom_can_be_written)
{
    sim_set_pin(board, PIN_ENABLE, false);
    put(0x40, 0x09, "70");
    assert_reads(0x40, 0x09, "b7");
    put(0x40, 0x19, "70");
    cr_assert_eq(sim_peek(board, 0x40, SIM_STORED, 0x09), 0x70);
    assert_no_hazard();
}

Test(bm81028, a_corrupt_eeprom_latches_it_off_at_start)
{
    sim_poke(board, 0x40, SIM_STORED, 0x08, 0x43);
    act("power-cycle", NULL);
    cr_assert(sim_get_pin(board, PIN_FAULT));
}

Test(bm81028, an_enable_toggle_releases_only_a_passing_fault)
{
    static const struct {
        const char *fault;
        bool survives;
    } rows[] = {
        {"fault_pin", false},    {"thermal_shutdown", false}, {"fault_pin=standing", true},
        {"short_circuit", true}, {"checksum", true},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        act("power-cycle", NULL);
        act("fault", rows[i].fault);
        cr_assert(sim_get_pin(board, PIN_FAULT));
        toggle_enable(MILLI);
        cr_assert_eq(sim_get_pin(board, PIN_FAULT), rows[i].survives, "%s", rows[i].fault);
    }
}
