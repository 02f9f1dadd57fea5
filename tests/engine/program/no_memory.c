/* Chips that store nothing, and one whose memory shows only when its supply is switched. */
#include "line.h"

BENCH_SUITE(no_memory);

static void start_with(const char *chips, const char *pins)
{
    char text[512];

    start_station("panel.yaml");
    wire(pins);
    snprintf(text, sizeof text, "format: 1\nchips:\n%s", chips);
    write_file(profile, text);
}

#define SY7636A "  - {chip: sy7636a, voltages: {vcom: -2.06 V}}\n"
#define DS3502 "  - {chip: ds3502, voltages: {vcom: \"code:0x21\"}}\n"

Test(no_memory, program_passes_with_no_burn_and_burn_mtp_points_to_export)
{
    start_with(SY7636A, "supply");
    for (unsigned unit = 0; unit < 2; unit++) {
        set_option(PMICCTL_OPTION_SERIAL, unit ? "SN2" : "SN1");
        assert_status(program(), PMICCTL_OK);
        cr_assert_not(json_is_true(json_object_get(last_record(), "burned")));
        /* 206 steps of -10 mV */
        assert_trace_runs(LIST("# supply on", "w2@0x62 0x01 0xce", "# supply off"));
    }
    assert_status(burn(profile, 0), PMICCTL_UNAVAILABLE);
    assert_said("export");
    assert_no_store();
}

Test(no_memory, such_a_chip_does_not_keep_its_neighbour_from_being_burned)
{
    start_with(SY7636A "  - {chip: tps65132, voltages: {vpos: 5 V}}\n", "supply");
    assert_status(program(), PMICCTL_OK);
    /* 4 V and ten steps of 100 mV */
    cr_assert_eq(sim_peek(bench.sim, 0x3e, SIM_STORED, 0x00), 10);
}

Test(no_memory, a_burn_that_only_the_supply_can_prove_needs_that_pin)
{
    start_with(DS3502, "enable");
    assert_status(program(), PMICCTL_UNAVAILABLE);
    assert_said("a supply pin");
    assert_no_store();
    start_with(DS3502, "supply");
    for (unsigned run = 0; run < 2; run++) {
        assert_status(program(), PMICCTL_OK);
        cr_assert_eq(sim_peek(bench.sim, 0x28, SIM_STORED, 0x00), 0x21);
        cr_assert_eq(sim_counts(bench.sim).stores, 1);
    }
}
