/* ROHM BM81028AMWV. The names of sections are its datasheet's. */
#include "chips/table.h"

enum {
    FIRST = 0x01,
    CHECKSUM = 0x08,
    VCOM = 0x09,
    EEPROM = 0x10, /* added to a register's number */
};

/* Assumed: the datasheet gives the EEPROM no write time. */
#define STORE_WAIT_US (200 * MILLI)

static const struct span spans[] = {
    /* Anything but all eight, summing to zero, latches the chip off ("Check-Sum Data"). */
    {REG_STORED, .first = FIRST, .last = CHECKSUM, .group = 8, .checksummed = true},
    {REG_STORED, .first = VCOM, .last = VCOM},
    {REG_COMMAND, .first = EEPROM + FIRST, .last = EEPROM + VCOM},
    {0},
};

/* "Command Table" 1 to 4 */

static bool havdd_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    *uv = avdd->micro[0] * 60 / 100 - INT64_C(12500) * code;
    return true;
}

static bool vcom_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    *uv = avdd->micro[0] * 45 / 100 - INT64_C(12500) * code;
    return true;
}

static const struct scale avdd = {VOLTS, .ranges = {{SPARE, 0x00, 0x6e, 14500000, 0},
                                                    {STEPS, 0x6f, 0xb0, 14500000, -100000},
                                                    {SPARE, 0xb1, 0xff, 8000000, 0}}};
static const struct scale vgh = {VOLTS, .ranges = {{SPARE, 0x00, 0x7d, 26000000, 0},
                                                   {STEPS, 0x7e, 0xbf, 26000000, -200000},
                                                   {SPARE, 0xc0, 0xff, 13000000, 0}}};
static const struct scale vgl = {VOLTS, .ranges = {{SPARE, 0x00, 0x39, -4000000, 0},
                                                   {STEPS, 0x3a, 0x71, -4000000, -100000},
                                                   {SPARE, 0x72, 0xff, -9500000, 0}}};
static const struct scale havdd = {VOLTS, .inputs = {"avdd"}, .formula = havdd_uv};
static const struct scale vcom = {VOLTS, .inputs = {"avdd"}, .formula = vcom_uv};
static const struct scale vdd1 = {VOLTS,
                                  .ranges = {{STEPS, 0, 4, 1700000, 50000},
                                             {STEPS, 5, 9, 2400000, 50000},
                                             {SPARE, 10, 15, 2600000, 0}},
                                  .has_gaps = true};
static const struct scale vdd2 = {
    VOLTS, .ranges = {{STEPS, 0, 4, 1100000, 50000}, {SPARE, 5, 7, 1300000, 0}}};
static const struct scale uvlo = {VOLTS, .ranges = {{STEPS, 0, 3, 2500000, 200000}}};
static const struct scale by_1_ms = {TIME,
                                     .ranges = {{STEPS, 0, 5, 0, MILLI}, {SPARE, 6, 7, 0, 0}}};
static const struct scale by_2_ms = {TIME,
                                     .ranges = {{STEPS, 0, 5, 0, 2 * MILLI}, {SPARE, 6, 7, 0, 0}}};
static const struct scale by_5_ms = {TIME,
                                     .ranges = {{STEPS, 0, 8, 0, 5 * MILLI}, {SPARE, 9, 15, 0, 0}}};
static const struct scale frequency = {HERTZ, .ranges = {{STEPS, 0, 1, 600 * KILO, 600 * KILO}}};

static const struct setting settings[] = {
    {"avdd", VOLTAGES, BITS(0x01, 7, 0), &avdd, 0x9e, PLAIN, "Source-driver supply"},
    {"vgh", VOLTAGES, BITS(0x02, 7, 0), &vgh, 0xa6, PLAIN, "Gate-on supply"},
    {"vgl", VOLTAGES, BITS(0x03, 7, 0), &vgl, 0x4e, PLAIN, "Gate-off supply"},
    {"havdd", VOLTAGES, BITS(0x04, 7, 0), &havdd, 0x84, PLAIN,
     "Half-AVDD supply, down from 0.6 x avdd"},
    {"vcom", VOLTAGES, BITS(VCOM, 7, 0), &vcom, 0xb7, PLAIN,
     "Common voltage, down from 0.45 x avdd"},
    {"vdd1", VOLTAGES, BITS(0x05, 3, 0), &vdd1, 2, AT_STARTUP, "First logic supply"},
    {"vdd2", VOLTAGES, BITS(0x05, 6, 4), &vdd2, 2, AT_STARTUP, "Second logic supply"},

    {"vdd_order", SEQUENCE, BIT(0x05, 7), CHOICE("vdd1_first", "vdd2_first"), 0, AT_STARTUP,
     "Which logic supply starts first"},
    {"delay1", SEQUENCE, BITS(0x06, 5, 3), &by_1_ms, 0, AT_STARTUP,
     "Between the logic supplies (assumed)"},
    /* 07h is as the register map and the command table have it; the parameter table errs. */
    {"delay2", SEQUENCE, BITS(0x07, 3, 0), &by_5_ms, 6, AT_STARTUP, "Before AVDD and VGL"},
    {"delay3", SEQUENCE, BITS(0x07, 6, 4), &by_2_ms, 0, AT_STARTUP,
     "Between AVDD and VGH (assumed)"},
    {"discharge_time", SEQUENCE, BITS(0x06, 2, 0), &by_1_ms, 0, AT_STARTUP,
     "At power-off, before the logic supplies go (assumed)"},

    {"switching_frequency", OPTIONS, BIT(0x07, 7), &frequency, 1, AT_STARTUP,
     "Of the converters; the pumps run at half"},
    {"uvlo_threshold", OPTIONS, BITS(0x06, 7, 6), &uvlo, 0, AT_STARTUP,
     "Input voltage that stops the converters; they resume 0.2 V higher"},
    {0},
};

static const struct board_key board_keys[] = {
    {"burn_wait", TIME, 10 * MILLI, 10 * UNIT, "Silence after each store; 200 ms unless given"},
    {0},
};

static bool check_identity(const struct image *image, struct message *message)
{
    const uint8_t checksum = span_checksum(&spans[0], image);

    return checksum != image->bytes[CHECKSUM] &&
           explain(message, "its checksum is 0x%02x, where registers 0x01-0x07 need 0x%02x",
                   image->bytes[CHECKSUM], checksum);
}

/*
 * The EEPROM is given only what the chip holds live, and so has accepted already. It is loaded as
 * in "Automatic EEPROM Read Function at Start-up".
 */
static const struct memory memory = {
    .stores = {{STORES_ALL, FIRST, CHECKSUM, STORE_WAIT_US, false,
                .send = STEP_LIST(COPY(FIRST, CHECKSUM, EEPROM + FIRST))},
               {STORES_ALL | STORES_VCOM, VCOM, VCOM, STORE_WAIT_US, false,
                .send = STEP_LIST(COPY(VCOM, 1, EEPROM + VCOM))}},
    .loads_on_enable = true,
    .canary = "vcom",
};

/* The timing charts are not in the text. "Function Description of Each Block" gives the order. */
static void timeline(const struct state *state, struct ramps *on, struct ramps *off)
{
    static const char *const panel_rails[] = {"avdd", "havdd", "vcom", "vgl", "vgh"};
    const bool swapped = state_is(state, "vdd_order", "vdd2_first");
    const char *const logic_rails[] = {swapped ? "vdd2" : "vdd1", swapped ? "vdd1" : "vdd2"};
    const int64_t rise_us = 5 * MILLI;

    int64_t at_us = ramps_add(on, (struct ramp){logic_rails[0], 0, MILLI, "as EN rises", false});
    at_us = ramps_add(on, (struct ramp){logic_rails[1], at_us + state_micro(state, "delay1"), MILLI,
                                        "delay1 after the first logic supply is up", true});
    at_us += state_micro(state, "delay2");
    ramps_add(on, (struct ramp){"avdd", at_us, rise_us, "delay2 after both are up", true});
    ramps_add(on, (struct ramp){"havdd", at_us + rise_us, 0, "once avdd is up", true});
    ramps_add(on, (struct ramp){"vcom", at_us + rise_us, 0, "once avdd is up", true});
    ramps_add(on, (struct ramp){"vgl", at_us, rise_us, "delay2 after both are up", true});
    ramps_add(on, (struct ramp){"vgh", at_us + rise_us + state_micro(state, "delay3"), rise_us,
                                "delay3 after avdd is up", true});

    for (size_t i = 0; i < COUNT(panel_rails); i++)
        ramps_add(off, (struct ramp){panel_rails[i], 0, 0, "as EN falls", true});
    for (size_t i = 0; i < COUNT(logic_rails); i++)
        ramps_add(off, (struct ramp){logic_rails[i], state_micro(state, "discharge_time"), 0,
                                     "discharge_time after EN falls", true});
}

const struct chip bm81028_chip = {
    .name = "bm81028",
    .part = "BM81028",
    .summary = "Notebook and tablet supplies, with a checksummed register set",
    .addresses = {0x40},
    .spans = spans,
    .settings = settings,
    .board_keys = board_keys,
    .check_identity = check_identity,
    .identity_regs = {.first = FIRST, .last = CHECKSUM},
    .memory = &memory,
    .has_fault_pin = true,
    .fault_delay_us = 10 * MILLI,
    /* Assumed: the datasheet gives neither. Off is three times the longest discharge_time. */
    .enable = {ENABLE_STARTS, .start_us = 10 * MILLI, .off_us = 15 * MILLI},
    .timeline = timeline,
};
