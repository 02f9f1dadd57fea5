/* Finding VCOM on the simulated panel. */
#include <stdlib.h>

#include "engine/session/session.h"
#include "fixture.h"

BENCH_SUITE(calibrate);

enum {
    PANELS = 200,
};

static enum pmicctl_status calibrate(void)
{
    return pmicctl_calibrate(bench_next(), PMICCTL_TRACE);
}

static unsigned reading_count(void)
{
    unsigned count = 0;

    for (const struct pmicctl_reading *reading = result()->readings; reading;
         reading = reading->next)
        count++;
    return count;
}

static double flicker_at(uint32_t code)
{
    return sim_true_flicker(bench.sim, bench.address, code);
}

static bool is_near_the_best(uint32_t code)
{
    uint32_t best = code;

    while (best > 0 && flicker_at(best - 1) < flicker_at(best))
        best--;
    while (flicker_at(best + 1) < flicker_at(best))
        best++;
    return abs((int)code - (int)best) <= 1 || flicker_at(code) <= 1.1 * flicker_at(best);
}

static void calibrate_many_panels(const char *chip)
{
    unsigned total = 0;
    unsigned most = 0;
    unsigned near = 0;

    bench_start(chip);
    for (uint64_t seed = 1; seed <= PANELS; seed++) {
        sim_seed_panel(bench.sim, seed);
        const enum pmicctl_status status = pmicctl_calibrate(bench_next(), 0);
        const unsigned count = reading_count();

        total += count;
        most = count > most ? count : most;
        near += status == PMICCTL_OK && is_near_the_best(code_in(SIM_LIVE, "vcom"));
    }
    cr_log_info("%s: mean %.2f readings, at most %u, %u of %d near the best", chip,
                (double)total / PANELS, most, near, PANELS);
    cr_assert(total <= 25 * PANELS && near >= PANELS * 99 / 100, "%u, %u, %u", total, most, near);
    assert_no_hazard();
    assert_no_store();
}

Test(calibrate, finds_the_best_vcom_in_few_readings_on_every_chip)
{
    for (size_t i = 0; i < COUNT(five_chips); i++)
        calibrate_many_panels(five_chips[i]);
}

static void assert_readings_between(int64_t least_mv, int64_t most_mv)
{
    cr_assert_not_null(result()->readings);
    for (const struct pmicctl_reading *reading = result()->readings; reading;
         reading = reading->next)
        cr_assert(reading->vcom.micro >= least_mv * MILLI && reading->vcom.micro <= most_mv * MILLI,
                  "%s", reading->vcom.text);
}

Test(calibrate, stays_inside_the_limits_and_reports_a_best_at_their_edge)
{
    bench_start("rtq6749");
    set_context("    limits: {vcom: {min: -0.6, max: -0.2}}");
    assert_status(calibrate(), PMICCTL_OK);
    assert_readings_between(-600, -200);
    cr_assert(result()->at_edge &&
              flicker_at(code_in(SIM_LIVE, "vcom")) <= 1.1 * flicker_at(0x7f + 40));
    assert_said("at the edge of the range");
}

Test(calibrate, stays_inside_the_chips_window)
{
    bench_start("max25222");
    assert_status(bench_write("vcom=-1", "vcom_min=-1.5", "vcom_max=-0.3"), PMICCTL_OK);
    assert_status(calibrate(), PMICCTL_OK);
    assert_readings_between(-1507, -293);
    cr_assert_not(result()->at_edge);
    assert_no_hazard();
}

Test(calibrate, takes_from_and_to_in_either_order_and_refuses_an_empty_range)
{
    static const char *const ends[] = {"2 V", "3.5 V"};

    bench_start("bm81028");
    for (size_t i = 0; i < COUNT(ends); i++) {
        set_option(PMICCTL_OPTION_FROM, ends[i]);
        set_option(PMICCTL_OPTION_TO, ends[1 - i]);
        assert_status(calibrate(), PMICCTL_OK);
        assert_readings_between(2000, 3500);
    }
    set_context("    limits: {vcom: {max: 1.9}}");
    assert_status(calibrate(), PMICCTL_REFUSED);
    cr_assert_str_empty(bench_writes());
    bench_start("lp6299");
    set_option(PMICCTL_OPTION_FROM, "5 V");
    assert_status(calibrate(), PMICCTL_INVALID);
}

Test(calibrate, restores_vcom_when_the_flicker_stays_above_its_limit)
{
    bench_start("bm81028");
    set_option(PMICCTL_OPTION_MAX_FLICKER, "3");
    set_option(PMICCTL_OPTION_TO, "1.8 V");
    assert_status(calibrate(), PMICCTL_NO);
    cr_assert(bench_live(0x09) == 0xb7 && result()->outcome == PMICCTL_OUTCOME_RESTORED);
    assert_said("at the edge of the range");
    set_option(PMICCTL_OPTION_TO, NULL);
    assert_status(calibrate(), PMICCTL_OK);
    cr_assert_eq(bench_live(0x09), result()->best->vcom.code);
}

Test(calibrate, settles_before_each_reading_and_a_dry_run_takes_none)
{
    bench_start("lp6299");
    set_option(PMICCTL_OPTION_SETTLE, "120");
    assert_status(pmicctl_calibrate(bench_next(), PMICCTL_DRY_RUN | PMICCTL_TRACE), PMICCTL_OK);
    cr_assert_str_empty(bench_writes());
    assert_status(calibrate(), PMICCTL_OK);
    cr_assert_eq(sim_counts(bench.sim).slept_us, 120 * MILLI * reading_count());
}

/* Stops the calibration once *user events of progress have passed. */
static enum pmicctl_answer watch_readings(void *user, const struct pmicctl_event *event)
{
    unsigned *patience = user;

    if (event->kind != PMICCTL_EVENT_PROGRESS)
        return hear(&bench.heard, event);
    cr_assert_eq(code_in(SIM_LIVE, "auto_refresh"), 0);
    cr_assert(bench.address != 0x21 || code_in(SIM_LIVE, "temperature_compensation") == 0);
    return (*patience)-- > 0 ? PMICCTL_ANSWER_NONE : PMICCTL_ANSWER_STOP;
}

Test(calibrate, suspends_what_moves_vcom_and_a_stop_restores_it_all)
{
    static const char *const names[] = {"max25222", "rtq6749"};

    for (size_t i = 0; i < COUNT(names); i++) {
        unsigned patience = 30;

        bench_start(names[i]);
        bench_wire_all();
        assert_status(apply(example(names[i])), PMICCTL_OK);
        assert_status(burn(bench_profile("    options: {auto_refresh: on}"), 0), PMICCTL_OK);
        struct state expected = {bench_chip(), .image = peek(SIM_LIVE)};

        set_option(PMICCTL_OPTION_SETTLE, "600");
        bench.session->caller = (struct diag){watch_readings, .user = &patience};
        assert_status(calibrate(), PMICCTL_REFUSED);
        cr_assert(holds(SIM_LIVE, &expected.image), "%s", names[i]);

        patience = UINT32_MAX;
        assert_status(calibrate(), PMICCTL_OK);
        assert_said("auto_refresh stays off");
        field_put(&chip_setting(expected.chip, "auto_refresh")->field, &expected.image, 0);
        field_put(&chip_setting(expected.chip, "vcom")->field, &expected.image,
                  result()->best->vcom.code);
        cr_assert(holds(SIM_LIVE, &expected.image), "%s", names[i]);
        assert_no_hazard();
    }
}

Test(calibrate, restores_vcom_when_any_transfer_fails)
{
    for (size_t chip = 0; chip < COUNT(five_chips); chip++) {
        bench_start(five_chips[chip]);
        const struct image live = peek(SIM_LIVE);

        board_save();
        for (uint64_t i = 0; !failure_was_too_late(); i++) {
            board_restore();
            sim_fail(bench.sim, i / 3, 1, three_ways[i % 3]);
            cr_assert(calibrate() == PMICCTL_OK ? is_near_the_best(code_in(SIM_LIVE, "vcom"))
                                                : holds(SIM_LIVE, &live),
                      "%s%s", bench.heard.messages, bench.heard.trace);
            assert_no_store();
            assert_no_hazard();
        }
    }
}

Test(calibrate, advises_a_range_that_works_when_it_cannot_cross_between_two_registers)
{
    bench_start("tps65185");
    assert_status(bench_write("vcom=-2.6", "outputs=on"), PMICCTL_OK);
    set_context("    limits: {vcom: {min: -3.5, max: -2}}");
    assert_status(calibrate(), PMICCTL_REFUSED);
    assert_said("--from '-2.56 V' --to '-3.5 V'");
    set_option(PMICCTL_OPTION_FROM, "-2.56 V");
    set_option(PMICCTL_OPTION_TO, "-3.5 V");
    assert_status(calibrate(), PMICCTL_OK);
}

Test(calibrate, says_when_the_meter_is_over_range_everywhere)
{
    bench_start("rtq6749");
    set_option(PMICCTL_OPTION_METER, "echo over range");
    assert_status(calibrate(), PMICCTL_FAILED);
    assert_said("over range at every VCOM");
}

static void wire(const char *keys)
{
    char text[256];

    snprintf(text, sizeof text, "format: 1\n%s\n", keys);
    set_option(PMICCTL_OPTION_RIG, write_file("rig.yaml", text));
}

Test(calibrate, finds_and_reports_each_inversion_scheme)
{
    for (enum inversion scheme = 0; scheme < INVERSION_COUNT; scheme++) {
        bench_start("rtq6749");
        sim_set_inversion(bench.sim, scheme);
        wire("display: {connector: auto}");
        assert_status(calibrate(), PMICCTL_OK);
        cr_assert_str_eq(result()->inversion, inversion_name(scheme));
        assert_said("the panel's inversion is ");
        cr_assert(is_near_the_best(code_in(SIM_LIVE, "vcom")));
    }
}

Test(calibrate, the_wrong_pattern_fails_and_leaves_vcom_as_it_was)
{
    bench_start("rtq6749");
    const struct image live = peek(SIM_LIVE);

    wire("display: {connector: auto}");
    set_option(PMICCTL_OPTION_MAX_FLICKER, "3");
    set_option(
        PMICCTL_OPTION_PROFILE,
        write_file("a.yaml", "format: 1\noptics: {inversion: row}\nchips: [{chip: rtq6749}]"));
    assert_status(calibrate(), PMICCTL_FAILED);
    assert_said("the pattern is that of the panel's inversion scheme");
    cr_assert(holds(SIM_LIVE, &live));
    sim_set_inversion(bench.sim, INVERSION_ROW);
    assert_status(calibrate(), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "the panel's inversion is");
}

/* The panel's least flicker is between 0.5% and 2%: -46 dB and -34 dB. */
Test(calibrate, holds_decibels_to_a_negative_limit)
{
    bench_start("rtq6749");
    wire("meter: {flicker: [jeita], scale: db}");
    set_option(PMICCTL_OPTION_MAX_FLICKER, "-50");
    assert_status(calibrate(), PMICCTL_NO);
    set_option(PMICCTL_OPTION_MAX_FLICKER, "-30");
    assert_status(calibrate(), PMICCTL_OK);
    cr_assert(result()->best->flicker < -30 && is_near_the_best(code_in(SIM_LIVE, "vcom")));
}

static enum pmicctl_answer darken_after_the_burn(void *user, const struct pmicctl_event *event)
{
    if (sim_counts(bench.sim).stores > 0)
        sim_set_inversion(bench.sim, INVERSION_ROW);
    return hear(user, event);
}

/* With the wrong pattern the meter reads less than any good panel, as a dark one would. */
Test(calibrate, a_meter_that_goes_blind_before_the_inspection_fails_the_unit)
{
    bench_start("lp6299");
    sim_set_inversion(bench.sim, INVERSION_DOT);
    wire("display: {connector: auto}");
    set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
    set_option(PMICCTL_OPTION_MAX_FLICKER, "3");
    bench.session->caller.listener = darken_after_the_burn;
    assert_status(pmicctl_program(bench_next(), example("lp6299"), 0), PMICCTL_FAILED);
    assert_said("the meter no longer sees the flicker");
}
