/* The profile that init prints, used as a newcomer would use it. */
#include "fixture.h"

BENCH_SUITE(init);

static const char *init(const char *chip, const char *bus)
{
    set_option(PMICCTL_OPTION_BUS, bus);
    assert_status(pmicctl_init(bench_next(), chip, 0), PMICCTL_OK);
    set_option(PMICCTL_OPTION_BUS, "sim");
    return read_file(write_file("first.yaml", pmicctl_output(bench.session, NULL)));
}

static size_t count_lines(const char *text)
{
    size_t count = 0;

    for (; *text; text += strcspn(text, "\n") + 1)
        count++;
    return count;
}

Test(init, is_short_and_passes_check_and_program_as_it_is)
{
    static const char *const names[] = {"lp6281h", "lp6299",   "max25222", "max25222c", "bm81028",
                                        "rtq6749", "tps65132", "tps65185", "tps65186"};

    for (size_t i = 0; i < COUNT(names); i++) {
        bench_start(names[i]);
        cr_assert_leq(count_lines(init(names[i], NULL)), 40, "%s", names[i]);
        assert_status(pmicctl_check(bench_next(), "first.yaml"), PMICCTL_OK);
        bench_wire_all();
        assert_status(pmicctl_program(bench_next(), "first.yaml", 0), PMICCTL_OK);
    }
}

Test(init, gives_the_datasheets_defaults_and_ranges_or_the_boards_values)
{
    bench_start("rtq6749");
    assert_status(bench_write("vgh=17"), PMICCTL_OK);
    const char *text = init("rtq6749", NULL);

    assert_contains(text, "\n      vgh: 10 V               # 7 V to 30 V, in steps of 0.5 V\n");
    assert_lacks(text, "vcom_coarse");
    assert_contains(init("rtq6749", "sim"), "\n      vgh: 17 V ");
}

Test(init, leaves_out_a_voltage_that_no_pin_gives)
{
    bench_start("lp6281h");
    assert_lacks(init("lp6281h", NULL), "xon_threshold");
}

Test(init, asks_for_the_board_values_that_volts_depend_on)
{
    bench_start("lp6299");
    const char *text = init("lp6299", NULL);

    assert_contains(text, "# rset:");
    assert_contains(text, "vcom: code:0x40");
    assert_lacks(text, "burn_wait");
}

Test(init, a_vcom_in_millivolts_or_without_its_sign_gets_a_suggestion)
{
    static const char *const typed[] = {"vcom=1560", "vcom=1.56", "vcom=-1560"};

    bench_start("tps65185");
    for (size_t i = 0; i < COUNT(typed); i++) {
        assert_status(bench_write(typed[i]), PMICCTL_REFUSED);
        assert_said("; did you mean -1.56 V?");
        cr_assert_str_empty(bench_writes());
    }
    assert_status(bench_write("vcom=7"), PMICCTL_REFUSED);
    assert_lacks(bench.heard.messages, "did you mean");
}
