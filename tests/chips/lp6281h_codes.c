/* Every row of the LP6281H's "Registers and DAC settings". */
#include "trials.h"

#include <stdio.h>

TestSuite(lp6281h_codes, .init = scratch_enter, .fini = bench_stop);

#define CHIP "lp6281h"

static const char avdd_tv[] =
    "13.5 13.6 13.7 13.8 13.9 14.0 14.1 14.2 14.3 14.4 14.5 14.6 14.7 14.8 14.9 15.0 15.1 15.2 "
    "15.3 15.4 15.5 15.6 15.7 15.8 15.9 16.0 16.1 16.2 16.3 16.4 16.5 16.6 16.7 16.8 16.9 17.0 "
    "17.1 17.2 17.3 17.4 17.5 17.6 17.7 17.8 17.9 18.0 18.1 18.2 18.3 18.4 18.5 18.6 18.7 18.8 "
    "18.9 19.0 19.1 19.2 19.3 19.4 19.5 19.6 19.7 19.8";
static const char avdd_monitor[] =
    "11 11.1 11.2 11.3 11.4 11.5 11.6 11.7 11.8 11.9 12.0 12.1 12.2 12.3 12.4 12.5 12.6 12.7 12.8 "
    "12.9 13.0 13.1 13.2 13.3 13.4 13.5 13.6 13.7 13.8 13.9 14.0 14.1 14.2 14.3 14.4 14.5 14.6 "
    "14.7 14.8 14.9 15.0 15.1 15.2 15.3 15.4 15.5 15.6 15.7 15.8 15.9 16.0 16.1 16.2 16.3 16.4 "
    "16.5 16.6 16.7 16.8 16.9 17.0 17.1 17.2 17.3";
static const char vbk[] =
    "1.80 1.85 1.90 1.95 2.00 2.05 2.10 2.15 2.20 2.25 2.30 2.35 2.40 2.45 2.50 2.55 2.60 2.65 "
    "2.70 2.75 2.80 2.85 2.90 2.95 3.00 3.05 3.10 3.15 3.20 3.25 3.30 3.35";
static const char vgh[] =
    "20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 42*9";
static const char vgl[] =
    "-3.0 -3.5 -4.0 -4.5 -5.0 -5.5 -6.0 -6.5 -7.0 -7.5 -8.0 -8.5 -9.0 -9.5 -10.0 -10.5 -11.0 "
    "-11.5 -12.0 -12.5 -13.0 -13.5 -14.0 -14.5 -15.0 -15.5 -16.0 -16.5 -17.0 -17.5 -18.0 -18.0*1";
static const char vss[] =
    "-3.0 -3.5 -4.0 -4.5 -5.0 -5.5 -6.0 -6.5 -7.0 -7.5 -8.0 -8.5 -9.0 -9.5 -10.0 -10.5 -11.0 "
    "-11.5 -12.0 -12.5 -13.0 -13.5 -14.0 -14.5 -15.0 -15.5 -16.0 -16.0*5";
static const char vtc[] = "0.4 0.6 0.8 1.0 1.2 1.4 1.6 1.8 2.0 2.2 2.4 2.6 2.8 3.0 3.2 3.4";
static const char xon_tv[] =
    "6.50 6.75 7.00 7.25 7.50 7.75 8.00 8.25 8.50 8.75 9.00 9.25 9.50 9.75 10.00 10.25";
static const char xon_monitor[] =
    "3.62 3.76 3.90 4.04 4.18 4.32 4.46 4.60 4.74 4.88 5.02 5.16 5.30 5.44 5.58 uvlo";

#define SWITCH "", "off on"
#define SPEED "", "fastest fast slow slowest"
#define MONITOR "46=80"
#define VSS_OFF "28=5f"
#define VGL_LOWEST "05=1e"

Test(lp6281h_codes, each_printed_code_is_read_and_written)
{
    static const struct column columns[] = {
        {"avdd", 0x00, 0, "V", avdd_tv, NULL},
        {"avdd", 0x00, 0, "V", avdd_monitor, MONITOR},
        {"vbk_mode", 0x01, 7, "", "synchronous asynchronous", NULL},
        {"vbk", 0x01, 0, "V", vbk, NULL},
        {"vgh", 0x03, 0, "V", vgh, NULL},
        {"temperature_compensation", 0x04, 7, SWITCH, NULL},
        {"vgh_cold", 0x04, 0, "V", vgh, NULL},
        {"vgl", 0x05, 0, "V", vgl, VSS_OFF},
        {"vss", 0x07, 0, "V", vss, VGL_LOWEST},
        {"outputs", 0x28, 7, SWITCH, NULL},
        {"vgl_enable", 0x28, 6, SWITCH, "28=1f"},
        {"vss_enable", 0x28, 5, SWITCH, NULL},
        {"avdd_enable", 0x28, 4, SWITCH, NULL},
        {"havdd_enable", 0x28, 3, SWITCH, NULL},
        {"gamma_enable", 0x28, 2, SWITCH, NULL},
        {"vcom_enable", 0x28, 1, SWITCH, NULL},
        {"vgh_enable", 0x28, 0, SWITCH, NULL},
        {"switching_frequency", 0x29, 6, "kHz", "750 1250 500 1250*1", NULL},
        {"isolation_switch", 0x29, 5, "", "external internal", NULL},
        {"avdd_switch", 0x29, 4, "", "internal external", NULL},
        {"gamma_channels", 0x29, 0, "", "14 4", NULL},
        {"vbk_delay", 0x2a, 4, "ms", "0 2 4 6", NULL},
        {"vbk_delay", 0x2a, 4, "ms", "0 40 80 120", MONITOR},
        {"vgl_delay", 0x2a, 2, "ms", "0 5 10 15", NULL},
        {"vss_delay", 0x2a, 0, "ms", "0 2 4 6", NULL},
        {"vcom_address", 0x2b, 7, "", "0x74 0x75", NULL},
        {"avdd_delay", 0x2b, 5, "ms", "0 5 10 15", NULL},
        {"vgh_delay", 0x2b, 3, "ms", "0 2 4 6", NULL},
        {"vcom_delay", 0x2b, 0, "ms", "0 30 60 90 120 150 180 210", NULL},
        {"discharge", 0x2c, 7, SWITCH, NULL},
        {"vbk_discharge", 0x2c, 6, "ohm", "500 1000", NULL},
        {"avdd_discharge", 0x2c, 5, "ohm", "1400 4700", NULL},
        {"vgh_discharge", 0x2c, 4, "ohm", "1500 30000", NULL},
        {"vgl_discharge", 0x2c, 3, SWITCH, NULL},
        {"havdd_discharge", 0x2c, 2, SWITCH, NULL},
        {"vcom_discharge", 0x2c, 0, "ohm", "off 20 1000 8000", NULL},
        {"vss_discharge", 0x2d, 7, SWITCH, NULL},
        {"vin_discharge", 0x2d, 6, SWITCH, NULL},
        {"vcom_off_trigger", 0x2d, 4, "", "uvlo xon", NULL},
        {"havdd_source", 0x2d, 3, "", "gamma register", NULL},
        {"avdd_precharge_threshold", 0x2d, 2, "V", "0.60 1.20", NULL},
        {"avdd_soft_start", 0x2d, 1, "ms", "10 20", NULL},
        {"vgh_soft_start", 0x2d, 0, "ms", "3 6", NULL},
        {"vtc2", 0x2e, 4, "V", vtc, NULL},
        {"vtc1", 0x2e, 0, "V", vtc, NULL},
        {"avdd_gate_drive", 0x30, 4, SPEED, NULL},
        {"vgh_loop_compensation", 0x30, 2, SPEED, NULL},
        {"vgl_loop_compensation", 0x30, 0, SPEED, NULL},
        {"en_pin", 0x31, 7, "", "enable xon", NULL},
        {"xon_threshold", 0x31, 0, "V", xon_tv, NULL},
        {"xon_threshold", 0x31, 0, "V", xon_monitor, MONITOR},
        {"sleep", 0x44, 7, SWITCH, NULL},
        {"sleep_off_delay", 0x44, 5, "ms", "2 4 6 8", NULL},
        {"sleep_xon_delay", 0x44, 0, "ms", "0 1 2 3 4 5 6 7", NULL},
        {"mode", 0x46, 7, "", "tv monitor", NULL},
        {"vcom2_enable", 0x46, 0, SWITCH, NULL},
        {"vcom_output", 0x7400, 1, SWITCH, NULL},
    };

    for (size_t i = 0; i < COUNT(columns); i++)
        expect_column(CHIP, &columns[i]);
}

Test(lp6281h_codes, an_offset_bit_lowers_each_code_by_a_quarter_volt)
{
    expect_column(CHIP,
                  &(struct column){"vgl", 0x05, 0, "V", even_steps(-3.25, -0.5, 30, "-18.25*2"),
                                   "05=80 " VSS_OFF});
    expect_column(CHIP,
                  &(struct column){"vss", 0x07, 0, "V", even_steps(-3.25, -0.5, 26, "-16.25*6"),
                                   "07=40 " VGL_LOWEST});
}

/* These tables are printed as multiples of a step. With 16 V, each is a whole microvolt. */
#define AVDD 16.0
#define AT_16_V "00=19"

Test(lp6281h_codes, havdd_and_vcom_are_the_printed_multiples_of_their_steps)
{
    const double res2 = AVDD / 512;
    const double res3 = AVDD / 128;
    const double res1 = (128 * res3 - 1 * res3) / 127;
    const struct {
        struct column column;
        double first;
        double step;
    } tables[] = {
        {{"havdd", 0x02, 0, "V", NULL, AT_16_V}, 192 * res2, res2},
        {{"vcom_max", 0x0a, 0, "V", NULL, AT_16_V " 0b=00"}, res3, res3},
        {{"vcom_min", 0x0b, 0, "V", NULL, AT_16_V " 0a=7f"}, 0, res3},
        {{"vcom", 0x08, 1, "V", NULL, AT_16_V " 0a=7f 0b=01"}, res3, res1},
        {{"vcom2", 0x45, 1, "V", NULL, AT_16_V " 0a=7f 0b=01"}, res3, res1},
    };

    for (size_t i = 0; i < COUNT(tables); i++) {
        struct column column = tables[i].column;

        column.values = even_steps(tables[i].first, tables[i].step, 128, "");
        expect_column(CHIP, &column);
    }
}

Test(lp6281h_codes, each_gamma_channel_has_the_printed_rows)
{
    static const unsigned runs_of_16[] = {0x000, 0x1f0, 0x200, 0x3f0};

    bench_start(CHIP);
    bench_poke(0x00, 0x19);
    for (unsigned channel = 0; channel < 14; channel++) {
        char name[16];

        snprintf(name, sizeof name, "gamma%u", channel + 1);
        for (unsigned row = 0; row < 64; row++) {
            const unsigned code = runs_of_16[row / 16] + row % 16;

            expect_word(name, AVDD / 1024 * code, (uint8_t)(0x0c + 2 * channel), code,
                        code ^ 0x3ff);
        }
    }
    assert_no_hazard();
}
