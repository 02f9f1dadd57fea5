/* Every code that the MAX25222's "Register Details" print, and its Table 3. */
#include <stdlib.h>

#include "trials.h"

TestSuite(max25222_codes, .init = scratch_enter, .fini = bench_stop);

static const char avdd[] =
    "4.2 4.3 4.4 4.5 4.6 4.7 4.8 4.9 5 5.1 5.2 5.3 5.4 5.5 5.6 5.7 5.8 5.9 6 6.1 6.2 6.3 6.4 6.5 "
    "6.6 6.7 6.8 6.9 7 7.1 7.2 7.3 7.4 7.5 7.6 7.7 7.8 7.9 8 8.1 8.2 8.3 8.4 8.5 8.6 8.7 8.8 8.9 "
    "9 9.1 9.2 9.3 9.4 9.5 9.6 9.7 9.8 9.9 10 10.1 10.2 10.3 10.4 10.5";
static const char vgon[] =
    "7.6 7.8 8 8.2 8.4 8.6 8.8 9 9.2 9.4 9.6 9.8 10 10.2 10.4 10.6 10.8 11 11.2 11.4 11.6 11.8 12 "
    "12.2 12.4 12.6 12.8 13 13.2 13.4 13.6 13.8 14 14.2 14.4 14.6 14.8 15 15.2 15.4 15.6 15.8 16 "
    "16.2 16.4 16.6 16.8 17 17.2 17.4 17.6 17.8 18 18.2 18.4 18.6 18.8 19 19.2 19.4 19.6 19.8 20 "
    "20.2";
static const char vgoff[] =
    "-5.6 -5.8 -6 -6.2 -6.4 -6.6 -6.8 -7 -7.2 -7.4 -7.6 -7.8 -8 -8.2 -8.4 -8.6 -8.8 -9 -9.2 -9.4 "
    "-9.6 -9.8 -10 -10.2 -10.4 -10.6 -10.8 -11 -11.2 -11.4 -11.6 -11.8 -12 -12.2 -12.4 -12.6 "
    "-12.8 -13 -13.2 -13.4 -13.6 -13.8 -14 -14.2 -14.4 -14.6 -14.8 -15 -15.2 -15.4 -15.6 -15.8 "
    "-16 -16.2 -16.4 -16.6 -16.8 -17 -17.2 -17.4 -17.6 -17.8 -18 -18.2";

#define SWITCH "", "off on"

Test(max25222_codes, each_printed_code_is_read_and_written)
{
    static const struct column columns[] = {
        {"avdd", 0x13, 0, "V", avdd, NULL},
        {"vgon", 0x14, 0, "V", vgon, NULL},
        {"vgoff", 0x15, 0, "V", vgoff, NULL},
        {"two_stage_pump", 0x14, 6, SWITCH, NULL},
        {"parity", 0x02, 7, SWITCH, NULL},
        {"outputs", 0x02, 6, SWITCH, NULL},
        {"temperature_sensor", 0x07, 7, "", "external internal", NULL},
        {"auto_refresh", 0x07, 6, SWITCH, NULL},
        {"spread_spectrum", 0x07, 5, SWITCH, NULL},
        {"switching_frequency", 0x07, 4, "kHz", "2100 420", NULL},
        {"fault_retry", 0x07, 2, "", "off fast slow endless", NULL},
        {"fault_delay", 0x07, 0, "ms", "15 30 60 90", NULL},
        {"delay1", 0x08, 6, "ms", "0 5 10 15", NULL},
        {"delay2", 0x08, 4, "ms", "0 5 10 15", NULL},
        {"delay3", 0x08, 2, "ms", "0 5 10 15", NULL},
        {"temperature_compensation", 0x08, 1, SWITCH, NULL},
        {"order", 0x0a, 5, "", "1 2 3 4 5 6 7 8", NULL},
        {"hvinp_ov_mask", 0x03, 7, SWITCH, NULL},
        {"avdd_uv_mask", 0x03, 6, SWITCH, NULL},
        {"navdd_ov_mask", 0x03, 5, SWITCH, NULL},
        {"navdd_uv_mask", 0x03, 4, SWITCH, NULL},
        {"vgon_ov_mask", 0x03, 3, SWITCH, NULL},
        {"vgon_uv_mask", 0x03, 2, SWITCH, NULL},
        {"vgoff_ov_mask", 0x03, 1, SWITCH, NULL},
        {"vgoff_uv_mask", 0x03, 0, SWITCH, NULL},
        {"parity_error_mask", 0x04, 6, SWITCH, NULL},
        {"vin_uvlo_mask", 0x04, 5, SWITCH, NULL},
        {"hvinp_uv_mask", 0x04, 4, SWITCH, NULL},
        {"vcom_fault_mask", 0x04, 1, SWITCH, NULL},
        {"thermal_warning_mask", 0x04, 0, SWITCH, NULL},
    };

    for (size_t i = 0; i < COUNT(columns); i++)
        expect_column("max25222", &columns[i]);
}

/* The table rounds, and its top is 0.13 mV from what its formula gives. */
Test(max25222_codes, vcom_follows_table_3)
{
    static const struct {
        const char *change;
        int64_t uv;
        unsigned code;
    } rows[] = {
        {"vcom=1", 1000000, 0x1ff},        {"vcom=0.9932", 993200, 0x1fe},
        {"vcom=+0.0098", 9800, 0x16e},     {"vcom=+0.003", 3000, 0x16d},
        {"vcom=-0.0039", -3900, 0x16c},    {"vcom=-2.4763", -2476300, 0x002},
        {"vcom=-2.4832", -2483200, 0x001}, {"vcom=-2.49", -2490000, 0x000},
    };

    bench_start("max25222");
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_status(bench_write(rows[i].change), PMICCTL_OK);
        cr_expect(bench_live(0x09) == rows[i].code / 2 &&
                      bench_live(0x08) == (0xa8 | rows[i].code % 2),
                  "%s", rows[i].change);
        assert_status(bench_read("vcom"), PMICCTL_OK);
        cr_expect_leq(llabs(bench_setting("vcom")->value.micro - rows[i].uv), 130, "%s",
                      rows[i].change);
    }
}

Test(max25222_codes, what_cannot_be_set_is_still_shown)
{
    bench_start("max25222");
    bench_poke(0x02, 0x29);
    bench_poke(0x04, 0x08);
    bench_poke(0x13, 0x3f);
    assert_status(bench_read("writes_used", "revision", "vcom_comparator", "navdd"), PMICCTL_OK);
    cr_expect_str_eq(bench_setting("writes_used")->value.text, "5");
    cr_expect_str_eq(bench_setting("revision")->value.text, "1");
    cr_expect_str_eq(bench_setting("vcom_comparator")->value.text, "high");
    cr_expect_str_eq(bench_setting("navdd")->value.text, "-10.5 V");
}
