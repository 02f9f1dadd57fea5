/* The TPS65132 against the bytes of its public drivers. */
#include "trials.h"

TestSuite(tps65132, .init = scratch_enter, .fini = bench_stop);

#define CHIP "tps65132"

static void hold(const uint8_t bytes[4])
{
    bench_start(CHIP);
    for (uint8_t reg = 0; reg < 4; reg++)
        bench_poke(reg, bytes[reg]);
}

/* Huawei's table of codes. */
Test(tps65132, each_voltage_code)
{
    expect_column(CHIP, &(struct column){"vpos", 0x00, 0, "V", even_steps(4, 0.1, 21, ""), NULL});
    expect_column(CHIP, &(struct column){"vneg", 0x01, 0, "V", even_steps(-4, -0.1, 21, ""), NULL});
}

Test(tps65132, the_bytes_of_real_boards_mean_what_their_authors_say)
{
    static const struct {
        uint8_t bytes[4];
        const char *texts[5];
    } boards[] = {
        {{0x11, 0x11, 0x55, 0x5b}, {"5.7 V", "-5.7 V", "on", "on", "80mA"}}, /* coreboot */
        {{0x14, 0x14, 0x00, 0x03}, {"6 V", "-6 V", "on", "on", "40mA"}},     /* coreboot */
        {{0x0e, 0x0e, 0x00, 0x40},
         {"5.4 V", "-5.4 V", "off", "off", "80mA"}}, /* MikroElektronika */
        {{0x00, 0x00, 0x00, 0x00}, {"4 V", "-4 V", "off", "off", "40mA"}},
    };

    for (size_t i = 0; i < COUNT(boards); i++) {
        const char *const *text = boards[i].texts;

        hold(boards[i].bytes);
        assert_status(pmicctl_read(bench_next(), NULL, 0), PMICCTL_OK);
        for (const struct pmicctl_setting *row = pmicctl_results(bench.session)->settings; row;
             row = row->next)
            cr_expect_str_eq(row->value.text, *text++, "board %zu: %s", i, row->name);
        cr_expect_eq(bench.heard.messages[0] != '\0', boards[i].bytes[0] == 0, "board %zu", i);
    }
}

/* The discharge bits are Qualcomm's and Huawei's. */
Test(tps65132, a_write_is_one_register_at_a_time_and_keeps_what_is_not_established)
{
    static const struct trial trials[] = {
        {NULL, "vpos=5.7 vneg=-5.7", WRITES("w2@0x3e 0x00 0x11\nw2@0x3e 0x01 0x11\n")},
        {NULL, "vpos_discharge=off", WRITES("w2@0x3e 0x03 0x01\n")},
        {NULL, "vneg_discharge=off", WRITES("w2@0x3e 0x03 0x02\n")},
        {"03=5b", "load_current=40mA", WRITES("w2@0x3e 0x03 0x1b\n")},
        {"00=2e", "vpos=5", WRITES("w2@0x3e 0x00 0x2a\n")},
        {"00=00 01=00 03=00", "vpos=5", WRITES("w2@0x3e 0x00 0x0a\n"), WARNED("reads 0x00")},
        {NULL, "vpos=6.1", REFUSED("outside")},
        {NULL, "vpos=code:0x15", REFUSED("0x15")},
        {NULL, "0x03=0x07", WRITES("w2@0x3e 0x03 0x07\n")},
        {NULL, "0x02=0x55", WRITES("w2@0x3e 0x02 0x55\n")},
    };

    RUN_TRIALS(CHIP, NULL, trials);
    assert_status(bench_write("load_current=80 mA"), PMICCTL_OK);
    cr_assert_eq(bench_live(0x03), 0x43);
}

Test(tps65132, another_chip_at_its_address_is_not_even_sent_the_selector)
{
    static const uint8_t others[][5] = {
        {0x0e, 0x0e, 0x00, 0x43, 0x09}, /* an AW37503 */
        {0x80, 0x41, 0x00, 0x00, 0x00},
        {0x1f, 0x1a, 0x00, 0x00, 0x00},
    };

    for (size_t i = 0; i < COUNT(others); i++) {
        hold(others[i]);
        bench_poke(0x04, others[i][4]);
        assert_status(bench_write("vpos=5"), PMICCTL_REFUSED);
        assert_contains(bench.heard.messages, i ? "may not be the TPS65132" : "AW37503");
        cr_assert_str_eq(bench_writes(), "");
    }
}

Test(tps65132, a_burn_stores_coreboots_bytes_once_whether_the_selector_loads_or_not)
{
    for (int loads = 0; loads < 2; loads++) {
        hold((const uint8_t[]){0x0e, 0x0e, 0x55, 0x1b});
        sim_poke(bench.sim, 0x3e, SIM_STORED, 0x02, 0x55);
        sim_poke(bench.sim, 0x3e, SIM_STORED, 0x03, 0x1b);
        bench_act("pin", loads ? "mtp_reload=on" : "mtp_reload=off");
        bench_profile("    voltages: {vpos: 5.7, vneg: -5.7}\n    options: {load_current: 80mA}");
        assert_status(pmicctl_burn(bench_next(), "panel.yaml", PMICCTL_TRACE), PMICCTL_OK);
        assert_contains(bench.heard.trace, "w2@0x3e 0xff 0x80\n# wait 60 ms\n");
        for (uint8_t reg = 0; reg < 4; reg++)
            cr_assert_eq(bench_stored(reg), ((const uint8_t[]){0x11, 0x11, 0x55, 0x5b})[reg]);
        assert_status(pmicctl_burn(bench_next(), "panel.yaml", 0), PMICCTL_OK);
        cr_assert_eq(sim_counts(bench.sim).stores, 1);
        assert_no_hazard();
    }
}

Test(tps65132, the_example_is_programmed_from_cold)
{
    bench_start(CHIP);
    bench_wire_all();
    bench_act("pin", "enable=off");
    assert_status(pmicctl_program(bench_next(), PROFILES "/" CHIP ".yaml", 0), PMICCTL_OK);
    cr_assert(bench_stored(0x00) == 0x0f && bench_stored(0x01) == 0x0f &&
              bench_stored(0x03) == 0x43);
    assert_no_hazard();
}

Test(tps65132, what_it_cannot_do_is_said)
{
    bench_start(CHIP);
    assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_UNAVAILABLE);
    assert_status(pmicctl_timeline(bench_next(), 0), PMICCTL_UNAVAILABLE);
    assert_status(pmicctl_calibrate(bench_next(), 0), PMICCTL_UNAVAILABLE);
    assert_status(pmicctl_burn(bench_next(), NULL, PMICCTL_ONLY_VCOM), PMICCTL_UNAVAILABLE);
    assert_status(pmicctl_switch(bench_next(), PMICCTL_POWER_ON, 0), PMICCTL_UNAVAILABLE);
    bench_wire_all();
    assert_status(bench_write("vpos=5"), PMICCTL_OK);
    assert_status(pmicctl_switch(bench_next(), PMICCTL_POWER_CYCLE, 0), PMICCTL_OK);
    cr_assert_eq(bench_live(0x00), 0x0e);
    assert_no_hazard();
}
