/* Every row of the BM81028's Command Tables 1 to 4. */
#include "trials.h"

#include <stdio.h>
#include <stdlib.h>

TestSuite(bm81028_codes, .init = scratch_enter, .fini = bench_stop);

#define CHIP "bm81028"

static const char avdd[] =
    "14.5*111 14.5 14.4 14.3 14.2 14.1 14.0 13.9 13.8 13.7 13.6 13.5 13.4 13.3 13.2 13.1 13.0 "
    "12.9 12.8 12.7 12.6 12.5 12.4 12.3 12.2 12.1 12.0 11.9 11.8 11.7 11.6 11.5 11.4 11.3 11.2 "
    "11.1 11.0 10.9 10.8 10.7 10.6 10.5 10.4 10.3 10.2 10.1 10.0 9.9 9.8 9.7 9.6 9.5 9.4 9.3 9.2 "
    "9.1 9.0 8.9 8.8 8.7 8.6 8.5 8.4 8.3 8.2 8.1 8.0 8.0*79";
static const char vgh[] =
    "26.0*126 26.0 25.8 25.6 25.4 25.2 25.0 24.8 24.6 24.4 24.2 24.0 23.8 23.6 23.4 23.2 23.0 "
    "22.8 22.6 22.4 22.2 22.0 21.8 21.6 21.4 21.2 21.0 20.8 20.6 20.4 20.2 20.0 19.8 19.6 19.4 "
    "19.2 19.0 18.8 18.6 18.4 18.2 18.0 17.8 17.6 17.4 17.2 17.0 16.8 16.6 16.4 16.2 16.0 15.8 "
    "15.6 15.4 15.2 15.0 14.8 14.6 14.4 14.2 14.0 13.8 13.6 13.4 13.2 13.0 13.0*64";
static const char vgl[] =
    "-4.0*58 -4.0 -4.1 -4.2 -4.3 -4.4 -4.5 -4.6 -4.7 -4.8 -4.9 -5.0 -5.1 -5.2 -5.3 -5.4 -5.5 -5.6 "
    "-5.7 -5.8 -5.9 -6.0 -6.1 -6.2 -6.3 -6.4 -6.5 -6.6 -6.7 -6.8 -6.9 -7.0 -7.1 -7.2 -7.3 -7.4 "
    "-7.5 -7.6 -7.7 -7.8 -7.9 -8.0 -8.1 -8.2 -8.3 -8.4 -8.5 -8.6 -8.7 -8.8 -8.9 -9.0 -9.1 -9.2 "
    "-9.3 -9.4 -9.5 -9.5*142";
/* What HAVDD and VCOM lie below their fractions of AVDD. The two columns agree. */
static const char offsets[] =
    "0 0.0125 0.0250 0.0375 0.0500 0.0625 0.0750 0.0875 0.1000 0.1125 0.1250 0.1375 0.1500 0.1625 "
    "0.1750 0.1875 0.2000 0.2125 0.2250 0.2375 0.2500 0.2625 0.2750 0.2875 0.3000 0.3125 0.3250 "
    "0.3375 0.3500 0.3625 0.3750 0.3875 0.4000 0.4125 0.4250 0.4375 0.4500 0.4625 0.4750 0.4875 "
    "0.5000 0.5125 0.5250 0.5375 0.5500 0.5625 0.5750 0.5875 0.6000 0.6125 0.6250 0.6375 0.6500 "
    "0.6625 0.6750 0.6875 0.7000 0.7125 0.7250 0.7375 0.7500 0.7625 0.7750 0.7875 0.8000 0.8125 "
    "0.8250 0.8375 0.8500 0.8625 0.8750 0.8875 0.9000 0.9125 0.9250 0.9375 0.9500 0.9625 0.9750 "
    "0.9875 1.0000 1.0125 1.0250 1.0375 1.0500 1.0625 1.0750 1.0875 1.1000 1.1125 1.1250 1.1375 "
    "1.1500 1.1625 1.1750 1.1875 1.2000 1.2125 1.2250 1.2375 1.2500 1.2625 1.2750 1.2875 1.3000 "
    "1.3125 1.3250 1.3375 1.3500 1.3625 1.3750 1.3875 1.4000 1.4125 1.4250 1.4375 1.4500 1.4625 "
    "1.4750 1.4875 1.5000 1.5125 1.5250 1.5375 1.5500 1.5625 1.5750 1.5875 1.6000 1.6125 1.6250 "
    "1.6375 1.6500 1.6625 1.6750 1.6875 1.7000 1.7125 1.7250 1.7375 1.7500 1.7625 1.7750 1.7875 "
    "1.8000 1.8125 1.8250 1.8375 1.8500 1.8625 1.8750 1.8875 1.9000 1.9125 1.9250 1.9375 1.9500 "
    "1.9625 1.9750 1.9875 2.0000 2.0125 2.0250 2.0375 2.0500 2.0625 2.0750 2.0875 2.1000 2.1125 "
    "2.1250 2.1375 2.1500 2.1625 2.1750 2.1875 2.2000 2.2125 2.2250 2.2375 2.2500 2.2625 2.2750 "
    "2.2875 2.3000 2.3125 2.3250 2.3375 2.3500 2.3625 2.3750 2.3875 2.4000 2.4125 2.4250 2.4375 "
    "2.4500 2.4625 2.4750 2.4875 2.5000 2.5125 2.5250 2.5375 2.5500 2.5625 2.5750 2.5875 2.6000 "
    "2.6125 2.6250 2.6375 2.6500 2.6625 2.6750 2.6875 2.7000 2.7125 2.7250 2.7375 2.7500 2.7625 "
    "2.7750 2.7875 2.8000 2.8125 2.8250 2.8375 2.8500 2.8625 2.8750 2.8875 2.9000 2.9125 2.9250 "
    "2.9375 2.9500 2.9625 2.9750 2.9875 3.0000 3.0125 3.0250 3.0375 3.0500 3.0625 3.0750 3.0875 "
    "3.1000 3.1125 3.1250 3.1375 3.1500 3.1625 3.1750 3.1875";

Test(bm81028_codes, each_printed_code_of_a_supply_is_read_and_written)
{
    expect_column(CHIP, &(struct column){"avdd", 0x01, 0, "V", avdd, NULL});
    expect_column(CHIP, &(struct column){"vgh", 0x02, 0, "V", vgh, NULL});
    expect_column(CHIP, &(struct column){"vgl", 0x03, 0, "V", vgl, NULL});
}

static const char *offsets_below(double top)
{
    static char values[4096];
    size_t used = 0;
    char *end;

    for (const char *at = offsets; *at; at = end)
        used +=
            (size_t)snprintf(values + used, sizeof values - used, "%.4f ", top - strtod(at, &end));
    return values;
}

Test(bm81028_codes, havdd_and_vcom_lie_the_printed_offsets_below_their_fractions_of_avdd)
{
    expect_column(CHIP, &(struct column){"havdd", 0x04, 0, "V", offsets_below(0.6 * 9.8), NULL});
    expect_column(CHIP, &(struct column){"vcom", 0x09, 0, "V", offsets_below(0.45 * 9.8), NULL});
    expect_column(
        CHIP, &(struct column){"havdd", 0x04, 0, "V", offsets_below(0.6 * 14.5), "01=6f 08=71"});
    expect_column(CHIP,
                  &(struct column){"vcom", 0x09, 0, "V", offsets_below(0.45 * 8.0), "01=b0 08=30"});
}

/* The tables print all 256 bytes, so each field comes again under every value of its neighbours. */
Test(bm81028_codes, each_printed_byte_of_a_shared_register_is_read_and_written)
{
    static const struct {
        struct column column;
        uint8_t mask;
    } fields[] = {
        {{"vdd_order", 0x05, 7, "", "vdd1_first vdd2_first", NULL}, 0x80},
        {{"vdd2", 0x05, 4, "V", "1.10 1.15 1.20 1.25 1.30 1.30*3", NULL}, 0x70},
        {{"vdd1", 0x05, 0, "V", "1.70 1.75 1.80 1.85 1.90 2.40 2.45 2.50 2.55 2.60 2.60*6", NULL},
         0x0f},
        {{"uvlo_threshold", 0x06, 6, "V", "2.5 2.7 2.9 3.1", NULL}, 0xc0},
        {{"delay1", 0x06, 3, "ms", "0 1 2 3 4 5 0*2", NULL}, 0x38},
        {{"discharge_time", 0x06, 0, "ms", "0 1 2 3 4 5 0*2", NULL}, 0x07},
        {{"switching_frequency", 0x07, 7, "kHz", "600 1200", NULL}, 0x80},
        {{"delay3", 0x07, 4, "ms", "0 2 4 6 8 10 0*2", NULL}, 0x70},
        {{"delay2", 0x07, 0, "ms", "0 5 10 15 20 25 30 35 40 0*7", NULL}, 0x0f},
    };

    bench_start(CHIP);
    for (size_t i = 0; i < COUNT(fields); i++)
        for (unsigned neighbours = 0; neighbours <= 0xff; neighbours++)
            if (!(neighbours & fields[i].mask)) {
                bench_poke((uint8_t)fields[i].column.reg, (uint8_t)neighbours);
                expect_column_here(&fields[i].column);
            }
}
