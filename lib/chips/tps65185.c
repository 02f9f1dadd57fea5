/* TI TPS65185 and TPS65186, as their public drivers show them. No datasheet was at hand. */
#include <stdio.h>

#include "chips/table.h"

enum {
    TEMPERATURE = 0x00,
    ENABLE = 0x01,
    VADJ = 0x02,
    VCOM1 = 0x03,
    VCOM2 = 0x04,
    INT_ENABLE1 = 0x05,
    INT_ENABLE2 = 0x06,
    INT1 = 0x07,
    INT2 = 0x08,
    UP_STROBES = 0x09,
    UP_DELAYS = 0x0a,
    DOWN_STROBES = 0x0b,
    DOWN_DELAYS = 0x0c,
    SENSOR = 0x0d,
    THRESHOLDS = 0x0e,
    GOOD = 0x0f,
    REVISION = 0x10,
};

enum {
    ENABLE_ACTIVE = 0x80,
    ENABLE_STANDBY = 0x40,
    ENABLE_V3P3 = 0x20,
    ENABLE_VCOM = 0x10,
    ENABLE_RAILS = 0x0f,
    VCOM2_KICKBACK = 0x80,
    VCOM2_STORE = 0x40,
    VCOM2_FLOAT = 0x20,
    VCOM2_AVERAGING = 0x18,
    VCOM2_NOT_VCOM = 0x3e,
    SENSOR_START = 0x80,
    SENSOR_DONE = 0x20,
    ALL_GOOD = 0xfa,
    RAILS_GOOD = 0x5a,
    STROBES = 4,
    FIRST_REVISION = 0x45,
    LOW_ADDRESS = 0x48,
    HIGH_ADDRESS = 0x68,
};

/* Rockchip's U-Boot gives the panel's logic this long before and after the rails. */
#define V3P3_LEAD_US (20 * MILLI)
#define RAILS_US (500 * MILLI)
/* One driver waits this long between the end of the power-down and lowering WAKEUP. */
#define CONVERTERS_OFF_US (100 * MILLI)
/* Linux's limit; and Rockchip's pause, without which the result may read as 0 C. */
#define CONVERSION_US (200 * MILLI)
#define CONVERSION_SETTLE_US (10 * MILLI)

static enum pmicctl_status switch_outputs(struct device *device, uint8_t byte);

/* The sequencer overrules the rails' own bits, and standby overrules a start. */
static uint8_t enable_after_write(uint8_t byte)
{
    if (byte & ENABLE_STANDBY)
        return byte & ENABLE_V3P3;
    return byte & ENABLE_ACTIVE ? ENABLE_V3P3 | ENABLE_VCOM | ENABLE_RAILS : byte;
}

static const struct register_name register_names[] = {
    {"TMST_VALUE", 0x00}, {"ENABLE", 0x01}, {"VADJ", 0x02},
    {"VCOM1", 0x03},      {"VCOM2", 0x04},  {"INT_EN1", 0x05},
    {"INT_EN2", 0x06},    {"INT1", 0x07},   {"INT2", 0x08},
    {"UPSEQ0", 0x09},     {"UPSEQ1", 0x0a}, {"DWNSEQ0", 0x0b},
    {"DWNSEQ1", 0x0c},    {"TMST1", 0x0d},  {"TMST2", 0x0e},
    {"PG", 0x0f},         {"REVID", 0x10},  {0},
};

static const struct bit_purpose bit_purposes[] = {
    {ENABLE, ENABLE_STANDBY, "stops the rails; use 'sequence off'"},
    {ENABLE, ENABLE_ACTIVE, "starts the rails; use 'sequence on'"},
    {ENABLE, ENABLE_V3P3, "closes the 3.3 V switch"},
    {VCOM2, VCOM2_STORE, "burns VCOM; use burn-mtp"},
    {VCOM2, VCOM2_KICKBACK,
     "starts the kick-back measurement, which overwrites VCOM; that needs a display controller "
     "that scans the panel, so pmicctl cannot run it"},
    {VCOM2, VCOM2_FLOAT, "floats VCOM for the kick-back measurement"},
    {VCOM2, VCOM2_AVERAGING, "averages the kick-back measurement"},
    {SENSOR, SENSOR_START, "starts a conversion; use 'read temperature'"},
    {0},
};

static const struct span spans[] = {
    {REG_STATUS, .first = TEMPERATURE, .last = TEMPERATURE},
    {REG_LIVE, .first = ENABLE, .last = ENABLE, .command_bits = ENABLE_ACTIVE | ENABLE_STANDBY,
     .kept_bits = ENABLE_V3P3, .with_outputs = ENABLE_V3P3, .after_write = enable_after_write,
     .put = switch_outputs},
    {REG_LIVE, .first = VADJ, .last = VADJ, .kept_bits = 0xf8},
    {REG_STORED, .first = VCOM1, .last = VCOM1},
    {REG_STORED, .first = VCOM2, .last = VCOM2, .command_bits = VCOM2_KICKBACK | VCOM2_STORE,
     .kept_bits = VCOM2_NOT_VCOM, .unstored_bits = VCOM2_NOT_VCOM},
    {REG_LIVE, .first = INT_ENABLE1, .last = INT_ENABLE2},
    /* The bits that are no faults say that something has finished or moved. */
    {REG_CLEARS, .first = INT1, .last = INT1, .status_bits = 0x83},
    {REG_CLEARS, .first = INT2, .last = INT2, .status_bits = 0x01},
    {REG_LIVE, .first = UP_STROBES, .last = DOWN_DELAYS},
    {REG_LIVE, .first = SENSOR, .last = SENSOR, .command_bits = SENSOR_START,
     .status_bits = SENSOR_DONE, .kept_bits = 0x5f},
    {REG_LIVE, .first = THRESHOLDS, .last = THRESHOLDS},
    {REG_STATUS, .first = GOOD, .last = REVISION},
    {0},
};

static bool vneg_uv(const struct inputs *vpos, uint32_t code, int64_t *uv)
{
    (void)code;
    *uv = -vpos->micro[0];
    return true;
}

static const struct scale vcom = {VOLTS, .ranges = {{STEPS, 0, 511, 0, -10000}}};
static const struct scale vpos = {VOLTS, .ranges = {{STEPS, 3, 6, 15000000, -250000}}};
static const struct scale vneg = {VOLTS, .inputs = {"vpos"}, .formula = vneg_uv};
static const struct scale strobe = {PMICCTL_UNIT_NONE, .ranges = {{STEPS, 0, 3, UNIT, UNIT}}};
static const struct scale delay = {TIME, .ranges = {{STEPS, 0, 3, 3 * MILLI, 3 * MILLI}}};
static const struct scale first_off_delay = {TIME, .ranges = {{STEPS, 0, 1, 3 * MILLI, 3 * MILLI}}};
static const struct scale long_off_delay = {
    TIME,
    .ranges = {{STEPS, 0, 1, 96 * MILLI, 96 * MILLI}, {STEPS, 2, 3, 384 * MILLI, 384 * MILLI}}};
static const struct scale off_delay = {
    TIME, .ranges = {{STEPS, 0, 1, 6 * MILLI, 6 * MILLI}, {STEPS, 2, 3, 24 * MILLI, 24 * MILLI}},
    .inputs = {"long_off_delays"}, .alternate = &long_off_delay};
static const struct scale celsius = {
    CELSIUS, .ranges = {{STEPS, 0x00, 0x7f, 0, UNIT}, {STEPS, 0x80, 0xff, -128 * UNIT, UNIT}}};
/* The rails' own bits follow the sequencer, so they are all set or all clear. */
static const struct scale outputs = {.words = {[0] = "off",
                                               [ENABLE_RAILS] = "rails_only",
                                               [ENABLE_VCOM] = "vcom_only",
                                               [ENABLE_VCOM | ENABLE_RAILS] = "on"}};
static const struct scale good = {.words = {"no", "yes"}};

#define RISES "The strobe at which it rises"
#define FALLS "The strobe at which it falls"

static const struct setting settings[] = {
    {"vcom", VOLTAGES, SPLIT(VCOM2, 0, 0, VCOM1, 7, 0), &vcom, 0x7d, PLAIN,
     "Common voltage, as printed on the panel's cable"},
    {"vpos", VOLTAGES, BITS(VADJ, 2, 0), &vpos, 3, PLAIN, "Positive source-driver supply"},
    {"vneg", VOLTAGES, NO_BITS, &vneg, 0, PLAIN, "Negative source-driver supply; follows vpos"},

    {"vneg_strobe", SEQUENCE, BITS(UP_STROBES, 1, 0), &strobe, 0, PLAIN, RISES},
    {"vee_strobe", SEQUENCE, BITS(UP_STROBES, 3, 2), &strobe, 1, PLAIN, RISES},
    {"vpos_strobe", SEQUENCE, BITS(UP_STROBES, 5, 4), &strobe, 2, PLAIN, RISES},
    {"vddh_strobe", SEQUENCE, BITS(UP_STROBES, 7, 6), &strobe, 3, PLAIN, RISES},
    {"delay1", SEQUENCE, BITS(UP_DELAYS, 1, 0), &delay, 1, PLAIN, "Before strobe 1 of power-on"},
    {"delay2", SEQUENCE, BITS(UP_DELAYS, 3, 2), &delay, 1, PLAIN, "From strobe 1 to 2"},
    {"delay3", SEQUENCE, BITS(UP_DELAYS, 5, 4), &delay, 1, PLAIN, "From strobe 2 to 3"},
    {"delay4", SEQUENCE, BITS(UP_DELAYS, 7, 6), &delay, 1, PLAIN, "From strobe 3 to 4"},
    {"vneg_off_strobe", SEQUENCE, BITS(DOWN_STROBES, 1, 0), &strobe, 2, PLAIN, FALLS},
    {"vee_off_strobe", SEQUENCE, BITS(DOWN_STROBES, 3, 2), &strobe, 3, PLAIN, FALLS},
    {"vpos_off_strobe", SEQUENCE, BITS(DOWN_STROBES, 5, 4), &strobe, 1, PLAIN, FALLS},
    {"vddh_off_strobe", SEQUENCE, BITS(DOWN_STROBES, 7, 6), &strobe, 0, PLAIN, FALLS},
    {"off_delay1", SEQUENCE, BIT(DOWN_DELAYS, 1), &first_off_delay, 0, PLAIN,
     "Before strobe 1 of power-off"},
    {"long_off_delays", SEQUENCE, BIT(DOWN_DELAYS, 0), SWITCH, 0, PLAIN,
     "Makes off_delay2 to off_delay4 16 times as long"},
    {"off_delay2", SEQUENCE, BITS(DOWN_DELAYS, 3, 2), &off_delay, 0, PLAIN, "From strobe 1 to 2"},
    {"off_delay3", SEQUENCE, BITS(DOWN_DELAYS, 5, 4), &off_delay, 2, PLAIN, "From strobe 2 to 3"},
    {"off_delay4", SEQUENCE, BITS(DOWN_DELAYS, 7, 6), &off_delay, 3, PLAIN, "From strobe 3 to 4"},

    {"outputs", OPTIONS, BITS(ENABLE, 4, 0), &outputs, 0, STARTS,
     "The four rails and VCOM, and with them the 3.3 V switch"},

    {"temperature", STATUS, BITS(TEMPERATURE, 7, 0), &celsius, 0, MEASURED,
     "Of the panel's thermistor"},
    {"vb_good", STATUS, BIT(GOOD, 7), &good, 0, POWER_GOOD | CONVERTER,
     "The boost converter is up"},
    {"vn_good", STATUS, BIT(GOOD, 5), &good, 0, POWER_GOOD | CONVERTER,
     "The inverting converter is up"},
    {"vneg_good", STATUS, BIT(GOOD, 1), &good, 0, POWER_GOOD, "VNEG is up"},
    {"vee_good", STATUS, BIT(GOOD, 3), &good, 0, POWER_GOOD, "The gate-off supply is up"},
    {"vpos_good", STATUS, BIT(GOOD, 4), &good, 0, POWER_GOOD, "VPOS is up"},
    {"vddh_good", STATUS, BIT(GOOD, 6), &good, 0, POWER_GOOD, "The gate-on supply is up"},
    {0},
};

/* Panel sheets call the gate supplies VGH and VGL. */
static const struct alias aliases[] = {
    {"vgh_strobe", "vddh_strobe"},
    {"vgh_off_strobe", "vddh_off_strobe"},
    {"vgh_good", "vddh_good"},
    {"vgl_strobe", "vee_strobe"},
    {"vgl_off_strobe", "vee_off_strobe"},
    {"vgl_good", "vee_good"},
    {0},
};

/* Rules */

static bool vcom_floats(const struct state *state, struct message *message)
{
    return state->image.known[VCOM2] && state->image.bytes[VCOM2] & VCOM2_FLOAT &&
           explain(message, "bit 5 of register 0x04 floats VCOM for the kick-back measurement, so "
                            "the panel does not get vcom; clear it for normal use");
}

static bool rails_lack_logic_supply(const struct state *state, struct message *message)
{
    const uint8_t enable = state->image.bytes[ENABLE];

    return enable & ENABLE_RAILS && !(enable & ENABLE_V3P3) &&
           explain(message, "the rails are on and the 3.3 V switch is open; the panel's logic "
                            "needs its supply from elsewhere");
}

static bool vpos_is_early(const struct state *state, struct message *message)
{
    return state_code(state, "vpos_strobe") < state_code(state, "vneg_strobe") &&
           explain(message, "vpos_strobe is before vneg_strobe, and VPOS may not start until "
                            "VNEG has");
}

static const struct rule rules[] = {
    {vcom_floats, WARNS, .about = {NULL}},
    {rails_lack_logic_supply, WARNS, .about = {"outputs"}},
    {vpos_is_early, WARNS, .about = {"vpos_strobe", "vneg_strobe"}},
    {0},
};

/* The sequencer */

struct direction {
    const char *strobe; /* follows the name of a rail */
    const char *delay;  /* precedes the number of a strobe */
};

static const struct direction up = {"strobe", "delay"};
static const struct direction down = {"off_strobe", "off_delay"};

static int64_t strobe_us(const struct state *state, const struct direction *direction,
                         unsigned number)
{
    char name[32];

    snprintf(name, sizeof name, "%s%u", direction->delay, number);
    return number ? state_micro(state, name) + strobe_us(state, direction, number - 1) : 0;
}

static void add_ramps(const struct state *state, const struct direction *direction,
                      struct ramps *ramps)
{
    static const char *const rails[] = {"vneg", "vee", "vpos", "vddh"};
    static const char *const bases[] = {"strobe 1", "strobe 2", "strobe 3", "strobe 4"};
    char name[32];

    for (unsigned code = 0; code < STROBES; code++)
        for (size_t i = 0; i < COUNT(rails); i++) {
            snprintf(name, sizeof name, "%s_%s", rails[i], direction->strobe);
            if (state_code(state, name) == code)
                ramps_add(ramps, (struct ramp){rails[i], strobe_us(state, direction, code + 1), 0,
                                               bases[code], true});
        }
}

static void timeline(const struct state *state, struct ramps *on, struct ramps *off)
{
    add_ramps(state, &up, on);
    add_ramps(state, &down, off);
}

/* VCOM goes first and the panel's logic last. Afterwards WAKEUP may fall. */
static enum pmicctl_status stop(struct device *device, uint8_t running, uint8_t byte)
{
    TRY(device_command(device, ENABLE, ENABLE_STANDBY | (running & (ENABLE_V3P3 | ENABLE_RAILS))));
    device_pause(device, strobe_us(&device->live, &down, STROBES));
    TRY(device_await(device, (struct awaited){GOOD, RAILS_GOOD, 0, RAILS_US,
                                              "rails did not fall; check its PWRUP pin"}));
    device_pause(device, CONVERTERS_OFF_US);
    return device_command(device, ENABLE, byte);
}

/* The sequencer starts the rails, so their own bits are set only once they are up. */
static enum pmicctl_status start(struct device *device, uint8_t byte)
{
    TRY(device_command(device, ENABLE, byte & ENABLE_V3P3));
    device_pause(device, V3P3_LEAD_US);
    TRY(device_command(device, ENABLE, ENABLE_ACTIVE | (byte & ENABLE_V3P3)));
    TRY(device_await(device, (struct awaited){GOOD, ALL_GOOD, ALL_GOOD, RAILS_US,
                                              "rails did not come up; 'fault-status' tells why"}));
    return device_command(device, ENABLE, byte);
}

static enum pmicctl_status switch_outputs(struct device *device, uint8_t byte)
{
    const uint8_t running = device->live.image.bytes[ENABLE];

    if (!(byte & ENABLE_RAILS))
        return stop(device, running, byte);
    if ((running & ENABLE_RAILS) == ENABLE_RAILS)
        return device_command(device, ENABLE, byte);
    const enum pmicctl_status status = start(device, byte);

    /* Until the last byte, a start that is half done may well read as off. */
    if (status != PMICCTL_OK)
        stop(device, byte & ENABLE_V3P3, 0);
    return status;
}

/* Protocol */

static bool check_revision(const struct image *image, bool may_end_in_5, struct message *message)
{
    const unsigned id = image->bytes[REVISION];
    const unsigned part = id & 0x0f;

    if (id >= 0x40 && id < 0x70 &&
        (part == 6 || id == FIRST_REVISION || (part == 5 && may_end_in_5)))
        return false;
    return explain(message, "its revision ID is 0x%02x%s", id,
                   id >= 0x50 && id < 0x70 && part <= 1
                       ? ", that of a TPS65180 or TPS65181, whose registers differ"
                       : ", which no such part is known to have");
}

/* The TPS651851 has the address of the one part and the ID of the other. */
static bool check_tps65185(const struct image *image, struct message *message)
{
    return check_revision(image, true, message);
}

static bool check_tps65186(const struct image *image, struct message *message)
{
    return check_revision(image, false, message);
}

/* The first TPS65185 has the TPS65186's address. Either name takes it, but detect gives its own. */
static bool is_tps65185_at(const struct image *image, uint8_t address)
{
    return address == HIGH_ADDRESS || image->bytes[REVISION] == FIRST_REVISION;
}

static bool is_tps65186_at(const struct image *image, uint8_t address)
{
    return !is_tps65185_at(image, address);
}

/* A start that is lost leaves the done bit of the last conversion, so Rockchip sends it twice. */
static enum pmicctl_status measure(struct device *device)
{
    uint8_t sensor;

    TRY(device_read(device, SENSOR, &sensor, 1));
    for (int i = 0; i < 2; i++)
        TRY(device_command(device, SENSOR, sensor | SENSOR_START));
    TRY(device_await(device,
                     (struct awaited){SENSOR, SENSOR_START | SENSOR_DONE, SENSOR_DONE,
                                      CONVERSION_US, "temperature conversion did not end"}));
    device_pause(device, CONVERSION_SETTLE_US);
    return PMICCTL_OK;
}

static const struct bus_step store[] = {SET_BITS(VCOM2, VCOM2_STORE), {0}};

static const struct memory memory = {
    .stores = {{STORES_ALL | STORES_VCOM, VCOM1, VCOM2, UNIT, true, store, .done = BIT(INT1, 0)}},
    .loads_on_enable = true,
    .canary = "vcom",
};

#define LOW "undervoltage"
#define STOPS                                                                                      \
    .recovery = "the rails are off; mend the cause, then use fault-status --clear",                \
    .outlasts_flag = true
#define RUNS_ON .recovery = "the rails stay on; clears on reading"

static const struct fault faults[] = {
    {"thermal_shutdown", NULL, BIT(INT1, 6), "the die overheated", STOPS},
    {"thermal_warning", NULL, BIT(INT1, 5), "the die is close to overheating", RUNS_ON},
    {"panel_hot", NULL, BIT(INT1, 4), "the thermistor is at 50 C or more, unless set otherwise",
     RUNS_ON},
    {"panel_cold", NULL, BIT(INT1, 3), "the thermistor is at 0 C or less, unless set otherwise",
     RUNS_ON},
    {"vin_uvlo", NULL, BIT(INT1, 2), "the input fell below its lockout level", STOPS},
    {"vb_uv", "vb", BIT(INT2, 7), LOW " of the boost converter", STOPS},
    {"vddh_uv", "vddh", BIT(INT2, 6), LOW " of the gate-on supply", STOPS},
    {"vn_uv", "vn", BIT(INT2, 5), LOW " of the inverting converter", STOPS},
    {"vpos_uv", "vpos", BIT(INT2, 4), LOW " of the positive source supply", STOPS},
    {"vee_uv", "vee", BIT(INT2, 3), LOW " of the gate-off supply", STOPS},
    {"vcom_fault", "vcom", BIT(INT2, 2), "VCOM is out of its range", STOPS},
    {"vneg_uv", "vneg", BIT(INT2, 1), LOW " of the negative source supply", STOPS},
    {0},
};

/* clang-format off */
#define PRESETS(revision) \
    (const struct preset[]){{VADJ, 0x20}, {VCOM2, 0x04}, {INT_ENABLE1, 0x7f}, {INT_ENABLE2, 0xff}, \
                            {SENSOR, SENSOR_DONE}, {THRESHOLDS, 0x78}, {REVISION, revision}, {0}}
/* clang-format on */

#define BOTH_PARTS                                                                                 \
    .spans = spans, .settings = settings, .rules = rules, .aliases = aliases,                      \
    .bit_purposes = bit_purposes, .register_names = register_names,                                \
    .identity_regs = {.first = REVISION, .last = REVISION}, .has_id = true, .no_bursts = true,     \
    .measure = measure, .memory = &memory, .faults = faults, .reading_releases = true,             \
    .enable = {ENABLE_WAKES, 50 * MILLI, 110 * MILLI}, .timeline = timeline,                       \
    .negative_rail = "vee"

const struct chip tps65185_chip = {
    .name = "tps65185",
    .part = "TPS65185",
    .summary = "E-paper supplies; follows drivers, not a datasheet",
    .addresses = {HIGH_ADDRESS, LOW_ADDRESS},
    .is_found_at = is_tps65185_at,
    .presets = PRESETS(0x65),
    .check_identity = check_tps65185,
    BOTH_PARTS,
};

const struct chip tps65186_chip = {
    .name = "tps65186",
    .part = "TPS65186",
    .summary = "As the TPS65185; follows drivers, not a datasheet",
    .addresses = {LOW_ADDRESS},
    .is_found_at = is_tps65186_at,
    .presets = PRESETS(0x66),
    .check_identity = check_tps65186,
    BOTH_PARTS,
};
