/* What the log knows of a serial number stops a burn, unless the unit is reworked. */
#include "line.h"

BENCH_SUITE(witness);

static enum pmicctl_status program_as(const char *serial, unsigned flags)
{
    set_option(PMICCTL_OPTION_SERIAL, serial);
    return pmicctl_program(bench_next(), profile, flags);
}

static void pass_first_unit(const char *name, const char *trim)
{
    start_station(example(name));
    set_option(PMICCTL_OPTION_CALIBRATE, trim);
    assert_status(program_as("SN1", 0), PMICCTL_OK);
}

static void assert_refused_with_no_store(const char *serial, const char *error_id)
{
    const uint64_t stores = sim_counts(bench.sim).stores;

    assert_status(program_as(serial, 0), PMICCTL_REFUSED);
    assert_failed_at("burn", error_id);
    cr_assert_eq(sim_counts(bench.sim).stores, stores);
    cr_assert(is_all_off());
}

Test(witness, a_forgotten_unit_does_not_pass_under_the_next_serial_however_often_it_is_scanned)
{
    for (size_t i = 0; i < 2 * COUNT(five_chips); i++) {
        pass_first_unit(five_chips[i / 2], i % 2 ? "vcom" : NULL);
        assert_refused_with_no_store("SN2", "unit_not_changed");
        assert_said("SN1");
        assert_refused_with_no_store("SN2", "unit_not_changed");
        assert_status(program_as("SN1", 0), PMICCTL_OK);
        bench_act("new-unit", NULL);
        assert_status(program_as("SN2", 0), PMICCTL_OK);
        assert_status(program_as("SN3", PMICCTL_REWORK), PMICCTL_OK);
    }
}

Test(witness, a_serial_that_has_passed_is_refused_on_another_unit)
{
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        pass_first_unit(five_chips[i], NULL);
        bench_act("new-unit", NULL);
        assert_refused_with_no_store("SN1", "serial_in_use");
        assert_status(program_as("SN1", PMICCTL_REWORK), PMICCTL_OK);
        assert_status(program_as("SN1", 0), PMICCTL_OK);
    }
}

Test(witness, a_run_with_no_calibration_does_not_burn_over_a_trim_and_its_advice_works)
{
    pass_first_unit("rtq6749", "vcom");
    const uint32_t trim = code_in(SIM_STORED, "vcom");

    set_option(PMICCTL_OPTION_CALIBRATE, NULL);
    assert_refused_with_no_store("SN1", "trim_in_use");
    assert_said("--except vcom");
    set_option(PMICCTL_OPTION_EXCEPT, "vcom");
    assert_status(program_as("SN1", 0), PMICCTL_OK);
    cr_assert_eq(code_in(SIM_STORED, "vcom"), trim);
    set_option(PMICCTL_OPTION_EXCEPT, NULL);
    assert_refused_with_no_store("SN1", "trim_in_use");
    assert_status(program_as("SN1", PMICCTL_REWORK), PMICCTL_OK);
    cr_assert_neq(code_in(SIM_STORED, "vcom"), trim);
}

Test(witness, a_gamma_trim_is_kept_in_the_same_way)
{
    pass_first_unit("lp6299", "gamma");
    set_option(PMICCTL_OPTION_CALIBRATE, NULL);
    assert_refused_with_no_store("SN1", "trim_in_use");
    set_option(PMICCTL_OPTION_EXCEPT, "gamma");
    assert_status(program_as("SN1", 0), PMICCTL_OK);
}

Test(witness, has_nothing_to_say_without_a_serial_or_a_log)
{
    pass_first_unit("rtq6749", NULL);
    assert_status(program_as(NULL, 0), PMICCTL_OK);
    set_option(PMICCTL_OPTION_LOG, NULL);
    assert_status(program_as("SN2", 0), PMICCTL_OK);
}

static enum pmicctl_status program_with_vcom(const char *serial, const char *value)
{
    set_option(PMICCTL_OPTION_SERIAL, serial);
    return pmicctl_program_with(bench_next(), profile, LIST(value), 0);
}

Test(witness, a_forgotten_unit_is_not_burned_with_the_next_units_value)
{
    start_station(example("tps65185"));
    assert_status(program_with_vcom("SN1", "vcom=-2.06"), PMICCTL_OK);
    assert_status(program_with_vcom("SN2", "vcom=-1.8"), PMICCTL_REFUSED);
    assert_failed_at("burn", "unit_not_changed");
    cr_assert_eq(code_in(SIM_STORED, "vcom"), 206);
    /* Its own value may be corrected. */
    assert_status(program_with_vcom("SN1", "vcom=-2.6"), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "--except");
    /* A value that happens to be the factory's does not make the next new chip suspect. */
    bench_act("new-unit", NULL);
    assert_status(program_with_vcom("SN2", "vcom=-1.25"), PMICCTL_OK);
    bench_act("new-unit", NULL);
    assert_status(program_with_vcom("SN3", "vcom=-1.8"), PMICCTL_OK);
}

Test(witness, boards_that_were_burned_alike_are_not_taken_for_one_that_needed_no_other_value)
{
    start_station(example("tps65185"));
    assert_status(program_as(NULL, PMICCTL_NO_PANEL), PMICCTL_OK);
    board_save();
    assert_status(program_with_vcom("SN1", "vcom=-2.06"), PMICCTL_OK);
    board_restore();
    assert_status(program_with_vcom("SN2", "vcom=-1.43"), PMICCTL_OK); /* the profile's */
    board_restore();
    assert_status(program_with_vcom("SN3", "vcom=-1.8"), PMICCTL_OK);
}
