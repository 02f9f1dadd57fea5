/* A lot on the simulated fixture, against its report. */
#include <jansson.h>
#include <math.h>

#include "fixture.h"

BENCH_SUITE(lot);

#define LOG "lot.jsonl"

enum {
    UNITS = 500,
};

static double trims[UNITS];
static json_int_t readings;

static void attempt(unsigned unit, enum pmicctl_status expected)
{
    char serial[16];

    snprintf(serial, sizeof serial, "SN%03u\r", unit);
    set_option(PMICCTL_OPTION_SERIAL, serial);
    assert_status(pmicctl_program(bench_next(), example("rtq6749"), 0), expected);
    json_t *record = json_loads(pmicctl_output(bench.session, NULL), 0, NULL);

    if (json_is_true(json_object_get(record, "burned")))
        readings += json_integer_value(json_object_get(record, "readings"));
    json_decref(record);
    /* 20 mV a code from -3 V, and 10 mV a code of the fine part from its middle. */
    trims[unit] = expected == PMICCTL_OK ? -3 + 0.02 * code_in(SIM_STORED, "vcom_coarse") +
                                               0.01 * ((int)code_in(SIM_STORED, "vcom") - 0x7f)
                                         : NAN;
}

/* Of each 100: 4 have a fault, 2 are not seated at first, 1 is never, and 5 are tested twice. */
static void run_unit(unsigned unit)
{
    bench_act("new-unit", NULL);
    if (unit % 25 == 3) {
        bench_act("fault", "vgh_uv=standing");
        attempt(unit, PMICCTL_NO);
        return;
    }
    if (unit % 50 == 7 || unit % 100 == 9) {
        bench_act("remove", NULL);
        attempt(unit, PMICCTL_FAILED);
        if (unit % 100 == 9)
            return;
        bench_act("new-unit", NULL);
    }
    attempt(unit, PMICCTL_OK);
    if (unit % 20 == 10)
        attempt(unit, PMICCTL_OK);
}

static double number(const json_t *object, const char *key)
{
    cr_assert(json_is_number(json_object_get(object, key)), "%s", key);
    return json_number_value(json_object_get(object, key));
}

static void assert_spread(const json_t *vcom)
{
    double sum = 0;
    double squares = 0;

    for (unsigned unit = 0; unit < UNITS; unit++)
        if (!isnan(trims[unit])) {
            sum += trims[unit];
            squares += trims[unit] * trims[unit];
        }
    cr_assert_eq(number(vcom, "units"), 475);
    cr_assert_float_eq(number(vcom, "mean"), sum / 475, 1e-5);
    cr_assert_float_eq(number(vcom, "sd"), sqrt((squares - sum * sum / 475) / 474), 1e-5);
    cr_assert(json_is_false(json_object_get(vcom, "drifting")));
}

Test(lot, of_500_with_faulty_absent_and_retested_units_is_reported_as_it_was)
{
    bench_start("rtq6749");
    bench_wire_all();
    set_option(PMICCTL_OPTION_LOG, LOG);
    set_option(PMICCTL_OPTION_CALIBRATE, "vcom");
    set_option(PMICCTL_OPTION_MAX_FLICKER, "3");
    for (unsigned unit = 0; unit < UNITS; unit++)
        run_unit(unit);
    set_option(PMICCTL_OPTION_SERIAL, NULL);
    assert_status(pmicctl_report(bench_next(), LIST(LOG), 0), PMICCTL_OK);
    json_t *report = json_loads(pmicctl_output(bench.session, NULL), 0, NULL);
    const json_t *failures = json_object_get(report, "failures");
    const json_t *product = json_array_get(json_object_get(report, "trims"), 0);

    cr_assert(number(report, "attempts") == 520 && number(report, "units") == 495);
    cr_assert(number(report, "passed") == 475 && number(report, "failed") == 20);
    cr_assert_eq(number(report, "station_errors"), 15);
    cr_assert_eq(json_array_size(json_object_get(report, "untested")), 5);
    cr_assert_float_eq(number(report, "first_pass_yield"), 475 / 495.0, 1e-9);
    cr_assert(json_object_size(failures) == 1 && number(failures, "faults") == 20);
    cr_assert_eq(json_array_size(json_object_get(report, "burned_again")), 0);
    assert_spread(json_object_get(json_object_get(product, "settings"), "vcom"));
    json_decref(report);
    cr_log_info("%.1f readings a unit", (double)readings / 475);
    /* With its inspection, no more than a search alone may take where the lot is not known. */
    cr_assert_leq(readings, (json_int_t)18 * 475);
    assert_no_hazard();
}

Test(lot, an_erased_unit_is_refused_and_a_forced_burn_repairs_it)
{
    bench_start("lp6281h");
    bench_act("erase", NULL);
    cr_assert_eq(bench_stored(0x03), 0xff);
    cr_assert_neq(pmicctl_program(bench_next(), example("lp6281h"), 0), PMICCTL_OK);
    assert_no_store();
    assert_status(burn(example("lp6281h"), PMICCTL_FORCE), PMICCTL_OK);
    cr_assert_eq(bench_stored(0x03), 8);
}
