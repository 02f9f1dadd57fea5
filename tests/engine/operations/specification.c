/* The rest of a panel's sheet: differences of rails, the order of power, and the sheet's names. */
#include "each.h"
#include "fixture.h"

BENCH_SUITE(specification);

static enum pmicctl_status check(const char *chip, const char *body)
{
    bench_start(chip);
    return pmicctl_check(bench_next(), bench_profile(body));
}

Test(specification, a_limit_that_is_wrong_or_idle_is_named)
{
    static const struct {
        const char *chip, *limits;
        enum pmicctl_status status;
        const char *message;
    } rows[] = {
        {"rtq6749", "vgh: {min: 9, typ: 8, max: 12}", 2, "min (9 V) is above typ (8 V)"},
        {"rtq6749", "vgh: {typ: 13, max: 12}", 2, "typ (13 V) is above max (12 V)"},
        {"rtq6749", "vgh: {typ: 18}", 0, "typ alone can never bind"},
        {"rtq6749", "vgl: {max: 9 V}", 0, "cannot go above -6 V; limits are signed"},
        {"rtq6749", "vgh: {max: 19000}", 0, "cannot go above 30 V; a bare number is volts"},
        {"rtq6749", "vgh - vgl: {max: 60}", 0, "cannot go above 48 V"},
        {"rtq6749", "vgh - vgh: {max: 1}", 2, "names one rail twice"},
        {"rtq6749", "vgh - vgx: {max: 1}", 2, "no setting \"vgx\""},
        {"rtq6749", "vgh - vgh_delay: {max: 1}", 2, "vgh_delay is no voltage"},
        {"rtq6749", "power_on: [{first: vgl}]", 2, "each item names two rails"},
        {"rtq6749", "power_on: [{first: vgl, then: vss}]", 2, "has no rail \"vss\"; it has pavdd"},
        {"rtq6749", "power_on: [{first: vgl, then: VOFF}]", 2, "vgl cannot follow itself"},
        {"lp6299", "power_on: [{first: vcom, then: gamma}]", 2, "no timing of the LP6299"},
    };
    char body[128];

    for (size_t i = 0; i < COUNT(rows); i++) {
        snprintf(body, sizeof body, "    limits: {%s}", rows[i].limits);
        assert_status(check(rows[i].chip, body), rows[i].status);
        assert_said(rows[i].message);
    }
}

Test(specification, the_examples_have_no_idle_limit)
{
    for (EACH (name, "bm81028", "lp6281h", "lp6299", "max25222", "rtq6749", "tps65185")) {
        bench_start(name);
        assert_status(pmicctl_check(bench_next(), example(name)), PMICCTL_OK);
        assert_lacks(bench.heard.messages, "never bind");
    }
}

Test(specification, typ_sets_nothing)
{
    bench_start("rtq6749");
    assert_status(apply(bench_profile("    voltages: {vgl: -9}\n"
                                      "    limits: {vgh: {min: 8, typ: 18, max: 20}}")),
                  PMICCTL_OK);
    cr_assert_eq(bench_live(0x02), 0x06);
}

Test(specification, the_usual_names_of_the_rails_work_on_every_chip_that_has_them)
{
    static const char *const rows[][3] = {
        {"rtq6749", "AVDD", "pavdd"},
        {"rtq6749", "avee", "navdd"},
        {"rtq6749", "VSN-enable", "navdd_enable"},
        {"max25222", "VSP", "avdd"},
        {"max25222", "AVEE", "navdd"},
        {"max25222", "vgl", "vgoff"},
        {"bm81028", "vsp", "avdd"},
        {"tps65132", "VSP", "vpos"},
        {"tps65132", "VSN", "vneg"},
        {"lm36274", "avdd", "vpos"},
        {"tps65185", "von_strobe", "vddh_strobe"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i][0]);
        assert_status(bench_read(rows[i][1]), PMICCTL_OK);
        cr_expect_str_eq(pmicctl_results(bench.session)->settings->name, rows[i][2]);
    }
    bench_start("bm81028");
    assert_status(bench_read("avee"), PMICCTL_INVALID);
}

Test(specification, a_chips_own_name_comes_before_a_sheets_name_for_another_chips_rail)
{
    bench_start("bm81028");
    pmicctl_set(bench.session, PMICCTL_OPTION_CHIP, NULL);
    pmicctl_set(bench.session, PMICCTL_OPTION_PROFILE,
                write_file("two.yaml", "format: 1\nchips: [{chip: tps65132}, {chip: bm81028}]"));
    assert_status(bench_read("avdd"), PMICCTL_OK);
    cr_assert_str_eq(pmicctl_results(bench.session)->chip, "bm81028");
    assert_status(bench_read("vsp"), PMICCTL_INVALID);
    write_file("two.yaml",
               "format: 1\nchips: [{chip: tps65132, voltages: {vpos: 5}}, {chip: bm81028}]");
    pmicctl_set(bench.session, PMICCTL_OPTION_EXCEPT, "avdd");
    assert_status(pmicctl_verify(bench_next(), "two.yaml", 0), PMICCTL_NO);
}

Test(specification, takes_a_sheets_names_and_never_offers_avdd_for_vdd)
{
    assert_status(check("lp6281h", "    voltages: {VON: 28, VOFF: -10, HVDD: 8.4, VGMA1: 16.2}\n"
                                   "    limits: {VGH-VGL: {max: 40 V}}"),
                  PMICCTL_OK);
    cr_assert_str_eq(bench_setting("vgh")->value.text, "28 V");
    cr_assert_str_eq(bench_setting("vgl")->value.text, "-10 V");
    cr_assert_str_eq(bench_setting("havdd")->asked, "8.4");
    cr_assert_str_eq(bench_setting("gamma1")->asked, "16.2");
    assert_status(check("max25222", "    voltages: {VGH: 16, VGL: -11}"), PMICCTL_OK);
    cr_assert_str_eq(bench_setting("vgon")->value.text, "16 V");
    cr_assert_str_eq(bench_setting("vgoff")->value.text, "-11 V");
    for (EACH (chip, "bm81028", "lp6281h", "max25222", "rtq6749")) {
        assert_status(check(chip, "    voltages: {VDD: 3.3}"), PMICCTL_INVALID);
        assert_lacks(bench.heard.messages, "avdd");
    }
}

/* Each state is stored and live before the limits are given. */
Test(specification, a_difference_and_an_order_bind_every_command)
{
    static const struct {
        const char *change, *limits, *message;
    } rows[] = {
        {"vgh=28", "    limits: {vgh - vgl: {max: 30}}", "vgh - vgl: 34 V is above"},
        {"vgh_delay=0", "    limits: {power_on: [{first: pavdd, then: vgh}]}",
         "vgh starts 10 ms before pavdd is up"},
        {"vgh_off_delay=4", "    limits: {power_off: [{first: vgh, then: pavdd}]}",
         "pavdd starts 4 ms before vgh is down"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start("rtq6749");
        bench_wire_all();
        assert_status(bench_write("vgh_delay=30", "vgl=-6"), PMICCTL_OK);
        const struct image good = peek(SIM_LIVE);

        set_context(rows[i].limits);
        assert_status(bench_write(rows[i].change), PMICCTL_REFUSED);
        assert_said(rows[i].message);
        set_context("");
        assert_status(bench_write(rows[i].change), PMICCTL_OK);
        assert_status(burn(NULL, 0), PMICCTL_OK);
        set_context(rows[i].limits);
        assert_status(burn(NULL, 0), PMICCTL_REFUSED);
        poke_image(SIM_LIVE, &good);
        assert_status(bench_write("auto_refresh=on"), PMICCTL_REFUSED);
        assert_said(rows[i].message);
        assert_status(pmicctl_switch(bench_next(), PMICCTL_POWER_CYCLE, 0), PMICCTL_REFUSED);
        cr_assert(holds(SIM_LIVE, &good));
    }
}

Test(specification, a_difference_holds_where_the_cold_takes_a_rail)
{
    assert_status(check("lp6281h", "    voltages: {vgh: 28, vgh_cold: 32, vgl: -10}\n"
                                   "    options: {temperature_compensation: on}\n"
                                   "    limits: {vgh - vgl: {max: 40}}"),
                  PMICCTL_REFUSED);
    assert_said("vgh_cold - vgl: 42 V is above the panel's limit of 40 V for vgh - vgl");
}

Test(specification, a_rail_that_the_panel_needs_first_cannot_be_switched_off)
{
    bench_start("lp6281h");
    set_context("    limits: {power_on: [{first: avdd, then: vgh}]}");
    assert_status(bench_write("avdd_enable=off"), PMICCTL_REFUSED);
    assert_said("the panel needs avdd up while vgh is");
    assert_status(pmicctl_check(bench_next(), "context.yaml"), PMICCTL_OK);
    assert_said("by assumed timing");
}

/* By address VGH (02h) would go first, and put 20 + 13 V across the panel for a moment. */
Test(specification, the_writes_take_the_order_that_keeps_a_difference)
{
    bench_start("rtq6749");
    assert_status(bench_write("vgh=12", "vgl=-13"), PMICCTL_OK);
    set_context("    limits: {vgh - vgl: {max: 28}}");
    assert_status(bench_write("vgh=20", "vgl=-8"), PMICCTL_OK);
    assert_trace_runs(LIST("w2@0x6b 0x03 0x08\n", "w2@0x6b 0x02 0x1a\n"));

    set_context("    limits: {vgh - vgl: {min: 25, max: 28}}");
    assert_status(bench_write("vgh=12", "vgl=-13"), PMICCTL_REFUSED);
    assert_said("in any order of the writes, vgh - vgl would leave its limit");
    cr_assert_eq(bench_live(0x02), 0x1a);
}

Test(specification, a_dump_keeps_the_limits_and_the_optics)
{
    static const char optics[] = "optics:\n  inversion: 2-dot\n  gamma:\n    target: srgb\n"
                                 "    bits: 8\n    levels: [255, 223, 191, 127, 63, 31, 0]\n";
    static const char limits[] = "    limits:\n      vgh: {min: 26 V, typ: 30 V, max: 36 V}\n"
                                 "      vgh - vgl: {max: 46 V}\n      power_on:\n"
                                 "        - {first: vgl, then: vgh, min: 5 ms, max: 90 ms}\n";
    char text[512];

    bench_start("lp6281h");
    snprintf(text, sizeof text, "format: 1\n%schips:\n  - chip: lp6281h\n%s", optics, limits);
    set_option(PMICCTL_OPTION_PROFILE, write_file("sheet.yaml", text));
    assert_status(pmicctl_dump(bench_next(), 0), PMICCTL_OK);
    assert_contains(pmicctl_output(bench.session, NULL), optics);
    assert_contains(pmicctl_output(bench.session, NULL), limits);
}

Test(specification, check_and_burn_warn_when_one_chip_feeds_another_other_volts)
{
    write_file("two.yaml", "format: 1\nchips:\n  - {chip: bm81028, voltages: {avdd: 10.5}}\n"
                           "  - {chip: lp6299, board: {avdd: 12}}\n");
    bench_start("bm81028");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    assert_status(pmicctl_check(bench_next(), "two.yaml"), PMICCTL_OK);
    assert_said("avdd is 10.5 V, but the LP6299's volts and limits rest on a board avdd of 12 V");
    burn("two.yaml", PMICCTL_DRY_RUN);
    assert_said("rest on a board avdd of 12 V");
}

Test(specification, gamma_may_be_pasted_from_a_row_or_a_column)
{
    static const char *const volts[] = {"9.9", "8.9", "8.2", "7.6", "7",   "6.3", "5.4",
                                        "5.1", "4.2", "3.5", "2.9", "2.3", "1.6", "0.4"};
    static const struct {
        const char *between, *unit;
        char point;
    } rows[] = {{"\t", "", '.'}, {" ", " V", '.'},        {",", "", '.'},          {";", "", ','},
                {"\t", "", ','}, {"\n        ", "", '.'}, {"\n        ", "V", ','}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        char body[512] = "";
        FILE *out = fmemopen(body, sizeof body, "w");

        fputs("    board: {vref: 10.24}\n    voltages:\n      gamma: ", out);
        for (size_t j = 0; j < COUNT(volts); j++) {
            fputs(j ? rows[i].between : "", out);
            for (const char *at = volts[j]; *at; at++)
                fputc(*at == '.' ? rows[i].point : *at, out);
            fputs(rows[i].unit, out);
        }
        fclose(out);
        assert_status(check("lp6299", body), PMICCTL_OK);
        cr_assert_eq(bench_setting("gamma1")->value.code, 990, "%s", body);
        cr_assert_eq(bench_setting("gamma14")->value.code, 40, "%s", body);
    }
    assert_status(check("lp6299", "    voltages:\n      gamma: 9,9,8,9,8,2,7,6,7,0,6,3,5,4"),
                  PMICCTL_INVALID);
    assert_said("these commas may mark decimals or separate the values");
}

Test(specification, a_null_argument_is_an_error)
{
    bench_start("rtq6749");
    assert_status(pmicctl_apply(bench_next(), NULL, 0), PMICCTL_INVALID);
    assert_status(pmicctl_verify(bench_next(), NULL, 0), PMICCTL_INVALID);
    assert_status(pmicctl_check(bench_next(), NULL), PMICCTL_INVALID);
    assert_status(pmicctl_program(bench_next(), NULL, 0), PMICCTL_INVALID);
    assert_status(pmicctl_write(bench_next(), NULL, 0), PMICCTL_INVALID);
    assert_status(pmicctl_export(bench_next(), NULL, "c"), PMICCTL_INVALID);
    assert_status(pmicctl_export(bench_next(), example("rtq6749"), NULL), PMICCTL_INVALID);
    assert_status(pmicctl_import(bench_next(), NULL, 0), PMICCTL_INVALID);
    assert_status(pmicctl_simulate(bench_next(), NULL, "power-cycle", NULL), PMICCTL_INVALID);
    assert_status(pmicctl_simulate(bench_next(), "board", NULL, NULL), PMICCTL_INVALID);
    assert_status(pmicctl_read(NULL, NULL, 0), PMICCTL_INVALID);
}
