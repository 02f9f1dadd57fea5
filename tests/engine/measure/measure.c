/* The simulated chips work out their pins by themselves, so they check the back ends' scales. */
#include <jansson.h>
#include <math.h>

#include "fixture.h"

#define WRITE_TO_VGL "w2@0x6b 0x03 " /* of an RTQ6749 */
#define SWEEP (PMICCTL_SWEEP | PMICCTL_TRACE)

static json_t *evidence;

static void finish(void)
{
    json_decref(evidence);
    bench_stop();
}

TestSuite(measure, .init = scratch_enter, .fini = finish);

static enum pmicctl_status measure(const char *const *rails, unsigned flags)
{
    const enum pmicctl_status status = pmicctl_measure(bench_next(), rails, flags);
    const char *output = pmicctl_output(bench.session, NULL);

    json_decref(evidence);
    evidence = output ? json_loads(output, 0, NULL) : NULL;
    return status;
}

static json_t *rail_at(size_t index)
{
    return json_array_get(json_object_get(evidence, "rails"), index);
}

static long measured_mv(size_t rail, size_t phase)
{
    const json_t *reading = json_array_get(json_object_get(rail_at(rail), "readings"), phase);

    cr_assert_not_null(reading);
    return lround(1000 * json_number_value(json_object_get(reading, "measured")));
}

static void start_running(const char *chip)
{
    bench_start(chip);
    bench_wire_all();
    assert_status(pmicctl_switch(bench_next(), PMICCTL_POWER_ON, 0), PMICCTL_OK);
    assert_status(apply(example(chip)), PMICCTL_OK);
    set_option(PMICCTL_OPTION_PROFILE, example(chip));
    /* Some of its settings act only at a start. */
    if (strcmp(chip, "bm81028") == 0)
        power_cycle();
}

Test(measure, every_chips_pins_follow_its_registers_and_a_sweep_leaves_no_trace)
{
    static const char *const chips[] = {"lp6281h", "lp6299",   "max25222", "bm81028",
                                        "rtq6749", "tps65132", "tps65185", "tps65186"};

    for (size_t i = 0; i < COUNT(chips); i++) {
        start_running(chips[i]);
        set_option(PMICCTL_OPTION_TOLERANCE, "0.01");
        const struct image before = peek(SIM_LIVE);

        assert_status(measure(NULL, SWEEP), PMICCTL_OK);
        cr_assert_neq(measured_mv(0, 1), measured_mv(0, 0), "%s", chips[i]);
        cr_assert(holds(SIM_LIVE, &before), "%s", chips[i]);
        assert_no_store();
        assert_no_hazard();
    }
}

Test(measure, reads_the_factory_rails_of_the_datasheet_and_writes_nothing)
{
    static const long rails_mv[] = {6700, -6700, 10000, -10000, -1000};

    bench_start("rtq6749");
    assert_status(measure(NULL, PMICCTL_TRACE), PMICCTL_OK);
    cr_assert_eq(json_array_size(json_object_get(evidence, "rails")), COUNT(rails_mv));
    for (size_t i = 0; i < COUNT(rails_mv); i++)
        cr_assert_eq(measured_mv(i, 0), rails_mv[i]);
    assert_lacks(bench_writes(), "w2@0x6b 0x0");
}

Test(measure, allows_3_percent_or_50_millivolts)
{
    static const struct {
        const char *rail, *percent, *tolerance;
        enum pmicctl_status status;
    } rows[] = {
        {"vgh", "97", NULL, PMICCTL_OK},   {"vgh", "96.9", NULL, PMICCTL_NO},
        {"vgl", "103", NULL, PMICCTL_OK},  {"vgl", "103.1", NULL, PMICCTL_NO},
        {"vcom", "105", NULL, PMICCTL_OK}, {"vcom", "105.1", NULL, PMICCTL_NO},
        {"vgh", "95", "5", PMICCTL_OK},    {"vgh", "98", "1 %", PMICCTL_NO},
    };

    bench_start("rtq6749");
    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_act("rails", rows[i].percent);
        set_option(PMICCTL_OPTION_TOLERANCE, rows[i].tolerance);
        cr_assert_eq(measure(LIST(rows[i].rail), 0), rows[i].status, "row %zu", i);
    }
}

Test(measure, a_sweep_keeps_to_the_limits_and_goes_toward_ground_where_it_can)
{
    bench_start("rtq6749");
    assert_status(measure(LIST("vgl"), SWEEP), PMICCTL_OK);
    cr_assert_str_eq(strstr(bench_writes(), WRITE_TO_VGL),
                     WRITE_TO_VGL "0x0c\n" WRITE_TO_VGL "0x10\n");
    set_context("    limits: {vgl: {min: -10.5 V, max: -10 V}}");
    assert_status(measure(LIST("vgl"), SWEEP), PMICCTL_OK);
    cr_assert_eq(measured_mv(0, 1), -10500);
    set_context("    limits: {vgl: {min: -10.1 V, max: -9.9 V}}");
    assert_status(measure(LIST("vgl"), SWEEP), PMICCTL_UNAVAILABLE);
    assert_said("vgl is not swept: no allowed code");
    assert_lacks(bench_writes(), WRITE_TO_VGL);
}

Test(measure, nothing_moves_in_a_dry_run_without_consent_or_on_a_wrong_rail)
{
    bench_start("rtq6749");
    assert_status(measure(LIST("vgl"), SWEEP | PMICCTL_DRY_RUN), PMICCTL_OK);
    assert_lacks(bench_writes(), WRITE_TO_VGL);
    bench_act("rails", "80");
    assert_status(measure(LIST("vgl"), SWEEP), PMICCTL_NO);
    assert_lacks(bench_writes(), WRITE_TO_VGL);
    bench.heard.answer = PMICCTL_ANSWER_NONE;
    assert_status(measure(LIST("vgl"), SWEEP), PMICCTL_REFUSED);
    assert_lacks(bench_writes(), WRITE_TO_VGL);
}

Test(measure, a_sweep_puts_the_rail_back_whichever_transfer_fails)
{
    bench_start("rtq6749");
    const struct image before = peek(SIM_LIVE);

    board_save();
    for (size_t way = 0; way < COUNT(three_ways); way++)
        for (uint64_t skip = 0;; skip++) {
            board_restore();
            sim_fail(bench.sim, skip, 1, three_ways[way]);
            const enum pmicctl_status status = measure(LIST("vgl"), SWEEP);

            cr_assert(holds(SIM_LIVE, &before), "exit %d after:\n%s", status, bench.heard.trace);
            if (failure_was_too_late())
                break;
        }
}

Test(measure, refuses_what_would_prove_nothing)
{
    bench_start("max25222");
    assert_status(measure(NULL, 0), PMICCTL_UNAVAILABLE);
    assert_said("outputs are off");
    assert_status(measure(LIST("vcom_min"), 0), PMICCTL_INVALID);
    assert_said("there is no rail \"vcom_min\"");
    bench_start("lp6299");
    assert_status(measure(NULL, 0), PMICCTL_UNAVAILABLE);
    assert_said("board values");
    bench_start("rtq6749");
    assert_status(bench_write("vgh_enable=off"), PMICCTL_OK);
    assert_status(measure(LIST("vgh"), 0), PMICCTL_UNAVAILABLE);
    assert_said("it is switched off");
}

Test(measure, tells_two_chips_rails_apart)
{
    bench_start("bm81028");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    set_option(PMICCTL_OPTION_PROFILE, example("two-chips"));
    assert_status(measure(LIST("vcom"), 0), PMICCTL_INVALID);
    assert_said("several chips have vcom");
    assert_status(measure(LIST("0x40.vcom", "lp6299.gamma2"), 0), PMICCTL_OK);
    cr_assert_eq(json_array_size(json_object_get(evidence, "rails")), 2);
    cr_assert_str_eq(json_string_value(json_object_get(rail_at(1), "chip")), "lp6299");
}

Test(measure, says_why_a_rail_that_is_set_at_start_up_has_not_moved)
{
    bench_start("bm81028");
    assert_status(bench_write("vdd1=2.5"), PMICCTL_OK);
    assert_status(measure(LIST("vdd1"), 0), PMICCTL_NO);
    assert_said("only after a burn and a restart");
}
