/* The panel's limits hold for the voltages that result, whatever the command. */
#include "fixture.h"

BENCH_SUITE(limits);

#define assert_refused(call, message)                                                              \
    do {                                                                                           \
        const struct image live = peek(SIM_LIVE);                                                  \
        assert_status(call, PMICCTL_REFUSED);                                                      \
        assert_said(message);                                                                      \
        cr_assert(holds(SIM_LIVE, &live), "%s", bench.heard.trace);                                \
        assert_no_store();                                                                         \
    } while (0)

static void limit(const char *limits)
{
    char body[256];

    snprintf(body, sizeof body, "    limits: {%s}", limits);
    set_context(body);
}

Test(limits, refuse_every_write_that_would_put_a_voltage_past_them)
{
    static const struct {
        const char *chip, *first, *limits, *change, *message;
    } rows[] = {
        {"rtq6749", NULL, "vgh: {max: 20}", "vgh=20.5",
         "20.5 V is above the panel's limit of 20 V"},
        {"rtq6749", NULL, "vgl: {min: -11}", "vgl=-11.25", "below the panel's limit of -11 V"},
        {"rtq6749", NULL, "vgh: {max: 19.9}", "vgh=19.9", "vgh: 20 V is above"},
        {"rtq6749", NULL, "vgh: {max: 20}", "vgh=code:0x1b", "vgh: 20.5 V is above"},
        {"rtq6749", NULL, "vgh: {max: 20}", "0x02=0x1b", "vgh: 20.5 V is above"},
        {"rtq6749", NULL, "vcom: {min: -1.5}", "vcom_coarse=-2", "it moves with another setting"},
        {"bm81028", NULL, "vcom: {max: 2.5}", "avdd=12", "it moves with another setting"},
        {"bm81028", NULL, "vcom: {max: 2.5}", "0x01=0x88", "it moves with another setting"},
        {"max25222", NULL, "navdd: {min: -7}", "avdd=7.5", "navdd: -7.5 V is below"},
        {"lp6299", NULL, "vcom: {max: 5}", "vcom=code:1", "has no known value without avdd"},
        {"lp6281h", "mode=monitor", "avdd: {max: 16}", "mode=tv", "avdd: 17.6 V is above"},
        {"lp6281h", NULL, "vgh: {max: 32}", "temperature_compensation=on", "vgh_cold: 35 V"},
        {"lp6281h", NULL, "vgh: {max: 25}", "outputs=on", "vgh: 30 V is above"},
        {"lp6281h", "vgh_enable=off", "vgh: {max: 25}", "vgh_enable=on", "vgh: 30 V is above"},
        {"lp6281h", "gamma_enable=off", "gamma: {max: 8}", "gamma_enable=on", "gamma1: 8.8 V"},
        {"lp6281h", "vcom_output=off", "vcom: {max: 5}", "vcom_output=on", "limit of 5 V"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i].chip);
        if (rows[i].first)
            assert_status(bench_write(rows[i].first), PMICCTL_OK);
        limit(rows[i].limits);
        assert_refused(pmicctl_write(bench_next(), LIST(rows[i].change), PMICCTL_FORCE),
                       rows[i].message);
    }
}

Test(limits, hold_for_where_a_rail_goes_in_the_cold_when_it_is_switched_on)
{
    bench_start("lp6281h");
    assert_status(bench_write("vgh_enable=off", "temperature_compensation=on"), PMICCTL_OK);
    limit("vgh: {max: 32}");
    assert_refused(bench_write("vgh_enable=on"), "vgh_cold: 35 V is above");
}

Test(limits, admit_the_limit_itself)
{
    bench_start("rtq6749");
    limit("vgh: {min: 20, max: 20}");
    assert_status(bench_write("vgh=20"), PMICCTL_OK);
    cr_assert_eq(bench_live(0x02), 0x1a);
}

Test(limits, hold_for_a_setting_that_the_profile_leaves_out_or_excepts)
{
    bench_start("bm81028");
    assert_refused(apply(bench_profile("    voltages: {avdd: 12}\n    limits: {vcom: {max: 2.5}}")),
                   "it moves with another setting, so set it too");
    bench_profile("    voltages: {avdd: 12, vcom: 2.4}\n    limits: {vcom: {max: 2.5}}");
    set_option(PMICCTL_OPTION_EXCEPT, "vcom");
    assert_refused(apply("panel.yaml"), "limit of 2.5 V");
    set_option(PMICCTL_OPTION_EXCEPT, NULL);
    assert_status(apply("panel.yaml"), PMICCTL_OK);
}

Test(limits, of_the_profile_option_cannot_be_loosened_by_the_profile_applied)
{
    bench_start("rtq6749");
    set_context("    voltages: {vgl: -7}\n    limits: {vgh: {max: 20}}");
    assert_refused(apply(bench_profile("    voltages: {vgh: 22}\n    limits: {vgh: {max: 25}}")),
                   "limit of 20 V");
    assert_status(apply(bench_profile("    voltages: {vgh: 19}")), PMICCTL_OK);
    cr_assert_eq(bench_live(0x03), 0x10, "the option's own settings are not written");
}

Test(limits, already_broken_block_a_burn_and_the_outputs_but_no_unrelated_change)
{
    bench_start("lp6281h");
    limit("vgh: {max: 25}");
    assert_status(bench_write("vbk=3"), PMICCTL_OK);
    assert_status(bench_write("vgh_enable=off"), PMICCTL_OK);
    assert_refused(burn(NULL, PMICCTL_FORCE), "and nothing here sets it");
    assert_refused(pmicctl_switch(bench_next(), PMICCTL_POWER_ON, 0), "limit of 25 V");
    assert_refused(pmicctl_switch(bench_next(), PMICCTL_POWER_CYCLE, 0), "limit of 25 V");
    assert_status(pmicctl_switch(bench_next(), PMICCTL_POWER_OFF, 0), PMICCTL_OK);
}

Test(limits, a_rule_already_broken_blocks_only_a_change_that_has_a_part_in_it)
{
    bench_start("rtq6749");
    bench_poke(0x02, 0x00);
    assert_status(bench_write("vcom_delay=10"), PMICCTL_OK);
    assert_refused(bench_write("pavdd=6"), "at least 2 V above pavdd");
    assert_refused(burn(NULL, 0), "at least 2 V above pavdd");
}

Test(limits, raw_writes_refuse_what_is_no_setting)
{
    static const char *const rows[][3] = {
        {"rtq6749", "0xff=0x80", "is a command"},
        {"rtq6749", "0x1d=0x00", "is read-only"},
        {"rtq6749", "0x15=0x00", "holds no setting"},
        {"rtq6749", "0x02=0x3f", "does not define code 0x3f"},
        {"rtq6749", "0x02=0x86", "reserves"},
        {"lp6281h", "0x32=0x00", "is not documented"},
        {"lp6299", "0x00=0x0a", "is a command"},
        {"bm81028", "0x08=0x43", "must be 0x42"},
        {"bm81028", "0x19=0x00", "is a command"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i][0]);
        assert_refused(bench_write(rows[i][1]), rows[i][2]);
    }
}

Test(limits, except_keeps_a_trim_through_apply_verify_and_burn)
{
    bench_start("lp6299");
    bench_poke(0x01, 0x66);
    set_option(PMICCTL_OPTION_EXCEPT, "VCOM,gamma-b");
    assert_status(apply(example("lp6299")), PMICCTL_OK);
    assert_status(pmicctl_verify(bench_next(), example("lp6299"), 0), PMICCTL_OK);
    assert_status(burn(example("lp6299"), 0), PMICCTL_OK);
    cr_assert(bench_stored(0x01) == 0x66 && bench_stored(0x25) == 0x20);
    set_option(PMICCTL_OPTION_EXCEPT, "vcomm");
    assert_status(apply(example("lp6299")), PMICCTL_INVALID);
    set_option(PMICCTL_OPTION_EXCEPT, NULL);
    assert_status(pmicctl_verify(bench_next(), example("lp6299"), 0), PMICCTL_NO);
}

#define BESIDE_AN_LP6299(vcom_address)                                                             \
    "    options: {vcom_address: \"" vcom_address "\"}\n"                                          \
    "  - chip: lp6299\n    address: 0x74\n    voltages: {gamma1: \"code:3\"}"

Test(limits, two_chips_must_not_answer_at_one_address)
{
    bench_start("lp6281h");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    assert_refused(apply(bench_profile(BESIDE_AN_LP6299("0x74"))), "both answer at 0x74");
    cr_assert_eq(sim_counts(bench.sim).transfers, 0);
    assert_refused(apply(bench_profile(BESIDE_AN_LP6299("0x75"))), "both answer at 0x74");

    set_option(PMICCTL_OPTION_CHIP, "lp6281h");
    assert_status(apply("panel.yaml"), PMICCTL_OK);
    set_context(BESIDE_AN_LP6299("0x75"));
    assert_refused(bench_write("vcom_address=0x74"), "both answer at 0x74");

    set_option(PMICCTL_OPTION_CHIP, NULL);
    assert_status(bench_write("gamma_b1=code:3"), PMICCTL_OK);
    set_option(PMICCTL_OPTION_CHIP, "lp6299");
    set_option(PMICCTL_OPTION_ADDRESS, "0x75");
    assert_refused(bench_write("vcom=code:3"), "both answer at 0x75");
    assert_no_hazard();
}

Test(limits, that_the_stored_copy_breaks_are_reported_when_reading_it_loads_it)
{
    bench_start("bm81028");
    bench_wire_all();
    set_context("    limits: {vgh: {max: 18 V}}");
    assert_status(pmicctl_read(bench_next(), LIST("vgh"), PMICCTL_STORED), PMICCTL_OK);
    assert_said("restarting the BM81028");
    assert_lacks(bench.heard.messages, "warning");
    set_context("    limits: {vgh: {max: 15 V}}");
    assert_status(bench_write("vgh=15"), PMICCTL_OK);
    assert_status(pmicctl_read(bench_next(), LIST("vgh"), PMICCTL_STORED), PMICCTL_OK);
    assert_said("they break the profile's limits");
}

Test(limits, on_a_rail_that_cannot_be_set_name_the_one_that_it_follows)
{
    bench_start("max25222");
    set_context("    limits: {navdd: {min: -7 V}}");
    assert_status(bench_write("avdd=7.1"), PMICCTL_REFUSED);
    assert_said("limit of -7 V; it follows avdd");
}

Test(limits, that_rest_on_another_chips_output_are_questioned_when_it_moves)
{
    bench_start("bm81028");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    set_option(PMICCTL_OPTION_PROFILE, example("two-chips"));
    assert_status(bench_write("avdd=10.5"), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "warning");
    assert_status(bench_write("avdd=12"), PMICCTL_OK);
    assert_said("the LP6299's volts and limits rest on a board avdd of 10.5 V");
}
