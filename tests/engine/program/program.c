/* One unit from power-on to power-off, whatever goes wrong on the way. */
#include <glob.h>

#include "engine/session/session.h"
#include "line.h"

BENCH_SUITE(program);

Test(program, passes_on_every_example_and_a_retest_spends_no_write)
{
    glob_t found;

    cr_assert_eq(glob(SOURCE_ROOT "/profiles/*.yaml", 0, NULL, &found), 0);
    for (size_t i = 0; i < 2 * found.gl_pathc; i++) {
        start_station(found.gl_pathv[i / 2]);
        set_option(PMICCTL_OPTION_CALIBRATE, has_vcom() ? "vcom" : NULL);
        set_option(PMICCTL_OPTION_MAX_FLICKER, has_vcom() && i % 2 ? "50" : NULL);
        for (uint64_t stores = 0, run = 0; run < 3; run++) {
            assert_status(program(), PMICCTL_OK);
            cr_assert(is_all_off(), "%s", profile);
            assert_no_hazard();
            const json_t *record = take_record();

            cr_assert_eq(json_is_true(json_object_get(record, "burned")), run == 0, "%s", profile);
            cr_assert_eq(sim_counts(bench.sim).stores > stores, run == 0, "%s", profile);
            stores = sim_counts(bench.sim).stores;
            if (run != 1)
                assert_starts_with(record);
        }
    }
    globfree(&found);
}

Test(program, sets_a_chip_before_its_outputs_start_wherever_it_can)
{
    start_station(example("lp6281h"));
    assert_status(program(), PMICCTL_OK);
    assert_trace_runs(LIST("0xff 0x01", "@0x20 0x00 0x", "# enable on", "0x28 0xff", "0xff 0x80",
                           "0x28 0x7f", "# enable off"));
    start_station(example("max25222"));
    assert_status(program(), PMICCTL_OK);
    assert_trace_runs(LIST("# enable on", "0x14 0x2a", "0x02 0x41", "0x02 0x01", "# vprog on",
                           "0x78", "# vprog off", "0x79", "# enable off"));
}

Test(program, keeps_the_trim_under_auto_refresh_and_stores_that_as_on)
{
    static const char *const rows[][2] = {{"rtq6749", "vgh: 17"}, {"max25222", "vgon: 16"}};
    char text[256];

    for (size_t i = 0; i < COUNT(rows); i++) {
        start_station("refresh.yaml");
        set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
        set_option(PMICCTL_OPTION_SETTLE, "400");
        for (unsigned run = 0; run < 3; run++) {
            snprintf(text, sizeof text,
                     "format: 1\nchips:\n  - chip: %s\n    voltages: {%s%s}\n    options: {%s}\n",
                     rows[i][0], rows[i][1], run == 2 ? ".5" : "", run ? "" : "auto_refresh: on");
            write_file(profile, text);
            assert_status(program(), PMICCTL_OK);
            const json_t *record = take_record();

            cr_assert_eq(json_is_true(json_object_get(record, "burned")), run != 1);
            cr_assert_eq(code_in(SIM_STORED, "auto_refresh"), 1);
            assert_starts_with(record);
        }
        assert_no_hazard();
    }
}

Test(program, checks_everything_before_any_power_and_logs_the_attempt)
{
    static const struct {
        enum pmicctl_option option;
        enum pmicctl_status status;
        const char *value, *cause;
    } rows[] = {
        {PMICCTL_OPTION_SERIAL, PMICCTL_INVALID, " \r", "serial number is empty"},
        {PMICCTL_OPTION_SERIAL, PMICCTL_INVALID, "SN1\nSN2", "control character"},
        {PMICCTL_OPTION_RIG, PMICCTL_INVALID, "missing.yaml", "No such file"},
        {PMICCTL_OPTION_RIG, PMICCTL_UNAVAILABLE, NULL, "enable pin"},
        {PMICCTL_OPTION_CALIBRATE, PMICCTL_INVALID, "vcom,", "takes vcom, gamma"},
        {PMICCTL_OPTION_CALIBRATE, PMICCTL_UNAVAILABLE, "gamma", "gamma"},
        {PMICCTL_OPTION_MAX_FLICKER, PMICCTL_INVALID, "3", "add --calibrate vcom"},
        {PMICCTL_OPTION_CHIP, PMICCTL_INVALID, "lp6299", "has no LP6299"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        start_station(example("bm81028"));
        set_option(rows[i].option, rows[i].value);
        assert_status(program(), rows[i].status);
        const json_t *record = take_record();

        cr_assert_str_eq(text_in(record, "step"), "check");
        assert_contains(text_in(record, "cause"), rows[i].cause);
        assert_lacks(bench.heard.trace, "# enable on");
        cr_assert_str_empty(bench_writes());
    }
    start_station(example("bm81028"));
    set_option(PMICCTL_OPTION_LOG, "nowhere/units.jsonl");
    assert_status(program(), PMICCTL_FAILED);
    cr_assert_str_eq(bench.heard.trace, "# vprog off\n# write_protect on\n");
}

Test(program, programs_every_chip_and_trims_the_one_that_is_named)
{
    start_station("both.yaml");
    write_file(profile, "format: 1\nchips:\n"
                        "  - {chip: bm81028, voltages: {vgh: 20, vcom: 3}}\n"
                        "  - {chip: rtq6749, voltages: {vgh: 17, vcom: -1}}\n");
    set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
    assert_status(program(), PMICCTL_INVALID);
    assert_contains(text_in(take_record(), "cause"), "pick it with --chip");
    set_option(PMICCTL_OPTION_CHIP, "rtq6749");
    assert_status(program(), PMICCTL_OK);
    set_option(PMICCTL_OPTION_CHIP, NULL);
    const json_t *record = take_record();

    cr_assert_str_eq(text_in(record, "chip"), "rtq6749");
    assert_starts_with(record);
}

Test(program, burns_no_unit_that_flickers_has_a_fault_or_starts_outside_its_limits)
{
    start_station(example("max25222"));
    set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
    set_option(PMICCTL_OPTION_MAX_FLICKER, "0.001");
    assert_status(program(), PMICCTL_NO);
    const json_t *record = take_record();

    cr_assert_str_eq(text_in(record, "step"), "vcom");
    cr_assert_gt(json_number_value(json_object_get(record, "flicker")), 0.001);
    bench_act("fault", "vgon_uv=standing");
    assert_status(program(), PMICCTL_NO);
    assert_contains(text_in(take_record(), "cause"), "vgon_uv");
    cr_assert(is_all_off());
    assert_no_store();

    start_station(example("rtq6749"));
    sim_fit(bench.sim, "rtq6749", 0x6b);
    sim_poke(bench.sim, 0x6b, SIM_STORED, 0x02, 42); /* 28 V */
    assert_status(program(), PMICCTL_REFUSED);
    cr_assert_str_eq(text_in(take_record(), "step"), "power");
    cr_assert(is_all_off());
    assert_no_store();
}

static void judge_attempt(enum pmicctl_status status)
{
    const json_t *record = take_record();

    cr_assert(is_all_off(), "%s\n%s%s", profile, bench.heard.messages, bench.heard.trace);
    cr_assert_eq(json_is_true(json_object_get(record, "passed")), status == PMICCTL_OK);
    cr_assert_eq(json_integer_value(json_object_get(record, "status")), status);
    cr_assert(status == PMICCTL_OK || json_string_length(json_object_get(record, "cause")) > 0);
    bench.sim->failure.count = 0;
    if (status == PMICCTL_OK)
        assert_starts_with(record);
}

static void sweep_failures(const char *name, const char *trim)
{
    start_station(example(name));
    set_option(PMICCTL_OPTION_CALIBRATE, trim);
    board_save();
    for (uint64_t i = 0, late = false; !late; i++) {
        board_restore();
        sim_fail(bench.sim, i, 1, three_ways[i % 3]);
        const enum pmicctl_status status = program();

        late = failure_was_too_late();
        cr_assert(!late || (status == PMICCTL_OK && i > 30));
        judge_attempt(status);
    }
}

Test(program, a_failure_at_any_transfer_leaves_no_power_no_false_pass_and_a_record)
{
    sweep_failures("max25222", "vcom");
    sweep_failures("two-chips", NULL);
}

Test(program, the_same_holds_where_the_memory_shows_through_a_selector)
{
    sweep_failures("lp6281h", NULL);
    sweep_failures("rtq6749", NULL);
}

static unsigned events_to_go;

/* As the program does once it has caught a signal. */
static enum pmicctl_answer stop_in_time(void *user, const struct pmicctl_event *event)
{
    const enum pmicctl_answer answer = hear(user, event);

    if (event->kind != PMICCTL_EVENT_TRACE && events_to_go > 0)
        events_to_go--;
    return events_to_go > 0 ? answer : PMICCTL_ANSWER_STOP;
}

Test(program, a_stop_at_any_moment_ends_the_same_way_and_a_burn_that_has_begun_finishes)
{
    start_station(example("max25222"));
    set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
    bench.session->caller.listener = stop_in_time;
    board_save();
    for (unsigned i = 1, late = false; !late; i++) {
        board_restore();
        events_to_go = i;
        const enum pmicctl_status status = program();

        late = events_to_go > 0;
        cr_assert_eq(status, sim_counts(bench.sim).stores ? PMICCTL_OK : PMICCTL_REFUSED, "%s",
                     bench.heard.messages);
        cr_assert(!late || i > 20);
        judge_attempt(status);
    }
}

/* The sums are of the waits that pmicctl-chips(7) and each example's timeline give. */
Test(program, takes_little_more_than_its_fixed_waits_readings_and_wire_time)
{
    static const struct {
        const char *name;
        int64_t fixed_ms;
        int64_t
            inspection_ms; /* one more stop, start and fault delay; or with no restart, a read */
    } rows[] = {
        /* EN to answer, fault delay, two reads, two stores, EN low */
        {"rtq6749", 60 + 70 + 2 * 10 + 500 + 15 + 111, 111 + 60 + 70},
        /* EN to answer, power-on, fault delay, power-off, store, reload, shutdown */
        {"max25222", 2 + 35 + 90 + 25 + 20 + 1 + 245, 25 + 245 + 2 + 35 + 90},
        /* power-on, fault delay, two reads, store */
        {"lp6281h", 79 + 50 + 2 * 10 + 500, 10 + 79 + 50},
        /* power-on, fault delay, two restarts, two stores, EN low */
        {"bm81028", 41 + 10 + 2 * (15 + 10) + 2 * 200 + 15, 15 + 41 + 10},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        start_station(example(rows[i].name));
        set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
        set_option(PMICCTL_OPTION_SETTLE, "100");
        assert_status(program(), PMICCTL_OK);
        const int64_t readings = json_integer_value(json_object_get(take_record(), "readings"));
        const int64_t least_us =
            (rows[i].fixed_ms + rows[i].inspection_ms + 100 * readings) * MILLI +
            10 * (int64_t)sim_counts(bench.sim).clocks;

        cr_assert(board_time_us() <= least_us * 11 / 10 && board_time_us() >= least_us * 9 / 10,
                  "%s: %lld us against %lld", rows[i].name, (long long)board_time_us(),
                  (long long)least_us);
    }
}

Test(program, trims_and_stores_vcom_and_gamma_and_a_retest_spends_no_write)
{
    static const char *const names[] = {"lp6281h", "lp6299"};

    for (size_t i = 0; i < COUNT(names); i++) {
        start_station(example(names[i]));
        set_option(PMICCTL_OPTION_CALIBRATE, "gamma,vcom");
        for (unsigned run = 0; run < 2; run++) {
            assert_status(program(), PMICCTL_OK);
            const json_t *record = take_record();
            const json_t *trims = json_object_get(record, "trims");

            cr_assert(is_all_off() && json_object_size(trims) == 11);
            cr_assert_eq(json_is_true(json_object_get(record, "burned")), run == 0);
            set_option(PMICCTL_OPTION_PROFILE, profile);
            assert_status(pmicctl_read(bench_next(), LIST("gamma4"), PMICCTL_STORED), PMICCTL_OK);
            set_option(PMICCTL_OPTION_PROFILE, NULL);
            cr_assert_float_eq((double)bench_setting("gamma4")->value.micro / UNIT,
                               json_number_value(json_object_get(trims, "gamma4")), 1e-7);
        }
        assert_no_hazard();
    }
}

Test(program, burns_a_profiles_registers_and_repairs_an_erased_chip_with_force)
{
    start_station("panel.yaml");
    write_file(profile, "format: 1\nchips:\n  - chip: lp6281h\n    voltages: {avdd: 16 V}\n"
                        "    registers: {0x06: 0x13}\n");
    assert_status(program(), PMICCTL_OK);
    cr_assert_eq(sim_peek(bench.sim, 0x20, SIM_STORED, 0x06), 0x13);
    const struct image good = peek(SIM_STORED);

    bench_act("erase", NULL);
    cr_assert_neq(program(), PMICCTL_OK);
    assert_status(pmicctl_program(bench_next(), profile, PMICCTL_FORCE | PMICCTL_REWORK),
                  PMICCTL_OK);
    cr_assert(holds(SIM_STORED, &good));
}

Test(program, passes_a_chip_that_starts_its_outputs_by_itself)
{
    start_station("panel.yaml");
    write_file(profile, "format: 1\nchips: [{chip: max25222c, voltages: {vgon: 16 V}}]\n");
    assert_status(program(), PMICCTL_OK);
    cr_assert(is_all_off());
    assert_starts_with(last_record());
}
