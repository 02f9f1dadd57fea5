/* Calibrating gamma on the simulated panel, watched from behind the bus. */
#include <math.h>

#include "each.h"
#include "engine/session/session.h"
#include "fixture.h"

BENCH_SUITE(gamma);

#define LEVELS "[255, 223, 191, 127, 63, 31, 0]"
#define LADDER "gamma: [15.6, 14.1, 12.9, 12.0, 11.1, 9.9, 8.5, 7.7, 6.2, 5.0, 4.1, 3.2, 2.0, 0.4]"

static const char *list = "gamma";

static uint32_t reference(unsigned number)
{
    char name[16];

    snprintf(name, sizeof name, "%s%u", list, number);
    return code_in(SIM_LIVE, name);
}

static unsigned patience;

/* With tracing on, there is an event after every transfer. */
static enum pmicctl_answer watch_order(void *user, const struct pmicctl_event *event)
{
    for (unsigned number = 1; number < 14; number++)
        if (reference(number) < reference(number + 1))
            cr_assert_fail("gamma%u is below the next after %s", number, event->text);
    if (event->kind == PMICCTL_EVENT_PROGRESS && patience-- == 0) {
        patience = 0;
        return PMICCTL_ANSWER_STOP;
    }
    return event->kind == PMICCTL_EVENT_TRACE ? PMICCTL_ANSWER_NONE : hear(user, event);
}

static void start(const char *chip, const char *levels, const char *more)
{
    const bool has_banks = strcmp(chip, "lp6299") == 0;
    char text[768];

    bench_start(chip);
    snprintf(text, sizeof text,
             "format: 1\noptics: {gamma: {target: 2.2, levels: %s}}\nchips:\n  - chip: %s\n"
             "    voltages: {" LADDER "%s}\n    %s\n%s\n",
             levels, chip,
             has_banks ? ", gamma_b: [15.6, 14, 13, 12, 11, 10, 8.5, 7.7, 6, 5, 4, 3, 2, 0.4]" : "",
             has_banks ? "board: {vref: 16}" : "options: {outputs: on}", more);
    set_option(PMICCTL_OPTION_PROFILE, write_file("panel.yaml", text));
    set_option(PMICCTL_OPTION_SETTLE, "0");
    assert_status(apply("panel.yaml"), PMICCTL_OK);
    patience = UINT32_MAX;
    bench.session->caller.listener = watch_order;
}

static enum pmicctl_status calibrate(unsigned flags)
{
    return pmicctl_calibrate_gamma(bench_next(), flags | PMICCTL_TRACE);
}

static void assert_on_target(double exponent)
{
    const double black = sim_true_luminance(bench.sim, bench.address, 0);
    const double white = sim_true_luminance(bench.sim, bench.address, 255);

    for (const struct pmicctl_tap *tap = result()->gamma->taps; tap; tap = tap->next) {
        const double error = sim_true_luminance(bench.sim, bench.address, tap->level) /
                                 (black + (white - black) * pow(tap->level / 255.0, exponent)) -
                             1;

        /* One that is only as near as a code allows must say so truthfully. */
        cr_assert(fabs(error) <= 0.03 || fabs(100 * error - tap->after.error_percent) < 1.5,
                  "grey %u is off by %g", tap->level, error);
    }
}

Test(gamma, reaches_the_target_in_order_with_the_ends_and_the_midpoints_kept)
{
    for (EACH (chip, "lp6281h", "lp6299"))
        for (unsigned seed = 1; seed <= 4; seed++) {
            uint32_t before[15];

            start(chip, seed % 2 ? LEVELS : "[0, 1, 63, 127, 191, 254, 255]", "");
            sim_seed_panel(bench.sim, seed);
            for (unsigned number = 1; number <= 14; number++)
                before[number] = reference(number);
            assert_status(calibrate(0), PMICCTL_OK);
            assert_on_target(2.2);
            cr_assert(reference(1) == before[1] && reference(7) == before[7]);
            for (unsigned number = 1; number <= 7; number++)
                cr_assert_eq(reference(number) + reference(15 - number),
                             before[number] + before[15 - number]);
            assert_no_store();
            assert_no_hazard();
        }
}

Test(gamma, a_dry_run_measures_and_writes_nothing)
{
    start("lp6299", LEVELS, "");
    const struct image live = peek(SIM_LIVE);

    assert_status(calibrate(PMICCTL_DRY_RUN), PMICCTL_OK);
    const struct pmicctl_tap *tap = result()->gamma->taps->next;

    cr_assert(holds(SIM_LIVE, &live) && result()->outcome == PMICCTL_OUTCOME_PLANNED);
    cr_assert_float_eq(tap->before.luminance / sim_true_luminance(bench.sim, bench.address, 223), 1,
                       0.02);
}

#define assert_restored(status, message)                                                           \
    do {                                                                                           \
        const struct image live = peek(SIM_LIVE);                                                  \
        assert_status(calibrate(0), status);                                                       \
        assert_said(message);                                                                      \
        cr_assert(holds(SIM_LIVE, &live));                                                         \
    } while (0)

Test(gamma, a_miss_a_failing_meter_or_a_stop_restores_the_ladder)
{
    start("lp6299", LEVELS, "    limits: {gamma4: {min: 11.9}}");
    assert_restored(PMICCTL_NO, "as far as the limits and the ladder's order let");
    start("lp6299", LEVELS, "");
    patience = 25;
    assert_restored(PMICCTL_REFUSED, "the calibration was stopped");
    patience = UINT32_MAX;
    write_file("readings", "1\n20\n60\n120\n180\n230\n250\n1\n250\n10\n");
    set_option(PMICCTL_OPTION_METER, "sh -c 'head -n 1 readings; sed -i 1d readings'");
    assert_restored(PMICCTL_FAILED, "printed nothing");
    set_option(PMICCTL_OPTION_METER, "echo 0");
    assert_restored(PMICCTL_FAILED, "check that the panel shows the greys");
}

Test(gamma, says_when_the_readings_contradict_the_levels)
{
    start("lp6299", LEVELS, "");
    bench_act("panel", "levels=0,31,63,127,191,223,255");
    assert_restored(PMICCTL_FAILED, "the readings contradict levels");
}

Test(gamma, notices_that_the_other_bank_drives_the_panel)
{
    start("lp6299", LEVELS, "");
    bench_act("pin", "bank=on");
    assert_restored(PMICCTL_FAILED, "if the BANK pin is high, give --bank b");
    set_option(PMICCTL_OPTION_BANK, "b");
    list = "gamma_b";
    assert_status(calibrate(0), PMICCTL_OK);
    assert_on_target(2.2);
}

/* The factory's HAVDD is the mean of gamma 7 and 8, which are an end pair. */
Test(gamma, leaves_an_havdd_that_follows_the_ladder_where_it_is)
{
    start("lp6281h", LEVELS, "");
    assert_status(bench_read("havdd"), PMICCTL_OK);
    const int64_t before_uv = bench_setting("havdd")->value.micro;

    set_option(PMICCTL_OPTION_TARGET, "2.4");
    assert_status(calibrate(0), PMICCTL_OK);
    assert_on_target(2.4);
    assert_status(bench_read("havdd"), PMICCTL_OK);
    cr_assert_eq(bench_setting("havdd")->value.micro, before_uv);
}

Test(gamma, any_change_keeps_a_ladder_in_order)
{
    for (EACH (chip, "lp6281h", "lp6299")) {
        start(chip, LEVELS, "");
        const char *words[] = {"gamma2=11.5", "gamma3=10.5", "gamma4=10", "gamma5=9.95", NULL};

        assert_status(pmicctl_write(bench_next(), words, PMICCTL_TRACE), PMICCTL_OK);
    }
}

/* A chip file whose references have these numbers. The last has this step, and the rest 20 mV. */
static void describe_chip(const char *numbers, int last_step_mv)
{
    FILE *file = fopen("demo.yaml", "w");

    fputs("format: 1\nchip: demo\npart: DEMO\nsummary: A test\nsources: [None]\n"
          "addresses: [0x23]\nregisters: {0x00-0x07: live}\nvoltages:\n",
          file);
    for (size_t i = 0; numbers[i]; i++)
        fprintf(file, "  gamma%c: {bits: \"0x0%zu[7:0]\", from: 0 V, step: %d mV, default: %zu}\n",
                numbers[i], i, numbers[i + 1] ? 20 : last_step_mv, 240 - 40 * i);
    fclose(file);
}

Test(gamma, takes_a_chip_files_references_only_when_they_are_a_ladder)
{
    static const struct {
        const char *numbers;
        int last_step_mv;
        const char *says;
    } rows[] = {
        {"1", 20, "no gamma references"},          {"12345", 20, "no gamma references"},
        {"124356", 20, "no gamma references"},     {"123456", 10, "no gamma references"},
        {"123456", 20, "the grey that each pair"},
    };
    const char *words[] = {"gamma1=4", NULL};

    for (size_t i = 0; i < COUNT(rows); i++) {
        struct pmicctl *session = pmicctl_new(hear, &bench.heard);

        bench.heard.messages[0] = '\0';
        remove("board.json");
        describe_chip(rows[i].numbers, rows[i].last_step_mv);
        pmicctl_set(session, PMICCTL_OPTION_BUS, "sim:board.json");
        pmicctl_set(session, PMICCTL_OPTION_CHIP, "./demo.yaml");
        assert_status(pmicctl_write(session, words, 0), PMICCTL_OK);
        cr_assert_neq(pmicctl_calibrate_gamma(session, 0), PMICCTL_OK);
        assert_said(rows[i].says);
        pmicctl_free(session);
    }
}
