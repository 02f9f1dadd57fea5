/* A new RTQ6749 starts with pavdd at 6.7 V, which a true panel sheet may not allow for long. */
#include "line.h"

BENCH_SUITE(first_start);

static void start_with_limit(const char *rating)
{
    char text[256];

    start_station("sheet.yaml");
    snprintf(text, sizeof text,
             "format: 1\nchips:\n  - chip: rtq6749\n    voltages: {pavdd: 6 V}\n"
             "    limits: {pavdd: {min: 5.8 V, max: 6.2 V%s}}\n",
             rating);
    write_file(profile, text);
}

static void assert_both_ways_out_are_named(void)
{
    assert_said("6.7 V");
    assert_said("\"absolute\"");
    assert_said("--no-panel");
}

Test(first_start, a_clash_is_foreseen_by_check_and_a_dry_run_and_then_refused)
{
    static const char *const ratings[] = {"", ", absolute: 6.5 V"};

    for (size_t i = 0; i < COUNT(ratings); i++) {
        start_with_limit(ratings[i]);
        assert_status(pmicctl_check(bench_next(), profile), PMICCTL_OK);
        assert_both_ways_out_are_named();
        assert_status(pmicctl_program(bench_next(), profile, PMICCTL_DRY_RUN), PMICCTL_OK);
        assert_both_ways_out_are_named();
        assert_status(program(), PMICCTL_REFUSED);
        assert_failed_at("power", "limit");
        assert_both_ways_out_are_named();
        cr_assert(is_all_off());
        assert_no_store();
    }
}

Test(first_start, an_absolute_rating_admits_the_factory_value_and_nothing_that_is_asked)
{
    start_with_limit(", absolute: 7 V");
    assert_status(pmicctl_check(bench_next(), profile), PMICCTL_OK);
    cr_assert_str_empty(bench.heard.messages);
    assert_status(program(), PMICCTL_OK);
    cr_assert_str_empty(bench.heard.messages);
    assert_starts_with(last_record());
    set_option(PMICCTL_OPTION_PROFILE, profile);
    assert_status(bench_write("pavdd=6.7"), PMICCTL_REFUSED);
}

Test(first_start, a_board_that_was_burned_with_no_panel_then_passes_with_one)
{
    start_with_limit("");
    assert_status(pmicctl_program(bench_next(), profile, PMICCTL_NO_PANEL), PMICCTL_OK);
    assert_status(program(), PMICCTL_OK);
    cr_assert_not(json_is_true(json_object_get(last_record(), "burned")));
}

Test(first_start, a_rating_must_lie_beyond_the_limits_on_the_rails_side_of_zero)
{
    static const char *const ratings[] = {", absolute: 6 V", ", absolute: -7 V"};

    for (size_t i = 0; i < COUNT(ratings); i++) {
        start_with_limit(ratings[i]);
        assert_status(pmicctl_check(bench_next(), profile), PMICCTL_INVALID);
        assert_said("sheet.yaml:5:");
    }
}

Test(first_start, no_rating_is_advised_for_a_wrong_order_of_the_rails)
{
    start_station("sheet.yaml");
    write_file(profile, "format: 1\nchips:\n  - chip: bm81028\n    sequence: {delay3: 10 ms}\n"
                        "    limits: {power_on: [{first: vgl, then: vgh, min: 5 ms}]}\n");
    assert_status(program(), PMICCTL_REFUSED);
    assert_said("--no-panel");
    assert_lacks(bench.heard.messages, "absolute");
    assert_status(pmicctl_program(bench_next(), profile, PMICCTL_NO_PANEL), PMICCTL_OK);
    assert_status(program(), PMICCTL_OK);
}

Test(first_start, a_limit_that_the_finished_unit_breaks_is_not_excused)
{
    start_station("sheet.yaml");
    write_file(profile, "format: 1\nchips:\n  - chip: rtq6749\n    voltages: {vgh: 17 V}\n"
                        "    limits: {pavdd: {min: 5.8 V, max: 6.2 V, absolute: 7 V}}\n");
    assert_status(pmicctl_program(bench_next(), profile, PMICCTL_NO_PANEL), PMICCTL_REFUSED);
    assert_no_store();
}

Test(first_start, the_advice_for_an_erased_chip_repairs_it)
{
    static const unsigned flags[] = {0, PMICCTL_FORCE};

    start_station(example("rtq6749"));
    sim_fit(bench.sim, "rtq6749", 0x6b);
    bench_act("erase", NULL);
    for (size_t i = 0; i < COUNT(flags); i++) {
        cr_assert_neq(pmicctl_program(bench_next(), profile, flags[i]), PMICCTL_OK);
        assert_said("'program --force --no-panel'");
    }
    assert_status(pmicctl_program(bench_next(), profile, PMICCTL_FORCE | PMICCTL_NO_PANEL),
                  PMICCTL_OK);
    assert_status(program(), PMICCTL_OK);
}

Test(first_start, the_advice_for_a_chip_that_the_rig_holds_off_starts_it)
{
    start_station(example("rtq6749"));
    assert_status(program(), PMICCTL_OK);
    set_option(PMICCTL_OPTION_PROFILE, profile);
    assert_status(bench_read("vgh"), PMICCTL_FAILED);
    assert_said("'pmicctl sequence on'");
    assert_status(pmicctl_switch(bench_next(), PMICCTL_POWER_ON, 0), PMICCTL_OK);
    assert_status(bench_read("vgh"), PMICCTL_OK);
}

Test(first_start, a_rail_that_is_set_but_stored_as_disabled_gets_a_warning)
{
    start_station("panel.yaml");
    write_file(profile, "format: 1\nchips: [{chip: rtq6749, options: {vgh_enable: off}}]\n");
    assert_status(program(), PMICCTL_OK);
    write_file(profile, "format: 1\nchips: [{chip: rtq6749, voltages: {vgh: 17}}]\n");
    assert_status(program(), PMICCTL_OK);
    assert_said("warning: the profile sets vgh, but the RTQ6749 has vgh_enable off");
}
