/* Maxim MAX25222 and MAX25222C. The names of sections are their datasheet's. */
#include "chips/max25222_timeline.h"
#include "chips/ntc.h"
#include "chips/table.h"

enum {
    DEVICE = 0x00,
    DEVICE_ID = 0x22,
    DEVICE_ID_BITS = 0x3f,
    CTRL = 0x02,
    CTRL_PARITY = 0x80,
    CTRL_START = 0x40,
    MASK1 = 0x03,
    MASK2 = 0x04,
    FAULT1 = 0x05,
    FAULT2 = 0x06,
    CONFIG = 0x07,
    CONFIG_REFRESH = 0x40,
    DELAY = 0x08,
    DELAY_COMPENSATION = 0x02,
    DELAY_VCOM_LSB = 0x01,
    VCOM25 = 0x09,
    VCOM_MIN = 0x11,
    VCOM_MAX = 0x12,
    LAST_STORED = 0x15,
    MIRROR = 0x17,
    BURN = 0x78,
    REBOOT = 0x79,
    RESTART = 0x7a,
    LAST_VCOM_CODE = 0x1ff,
};

#define VCOM_LEAST_UV INT64_C(-2490000)
#define VCOM_STEP_UV INT64_C(6830)
/* Assumed: the datasheet gives a reboot no time of its own, and a whole power-up 1 ms. */
#define REBOOT_WAIT_US MILLI

static const struct span spans[] = {
    {REG_STATUS, .first = DEVICE, .last = 0x01},
    /* A burst that turned parity on would be refused from its next byte. */
    {REG_LIVE, .first = CTRL, .last = CTRL, .alone = true, .status_bits = 0x3f},
    {REG_LIVE, .first = MASK1, .last = MASK1},
    {REG_LIVE, .first = MASK2, .last = MASK2, .status_bits = 0x88},
    {REG_CLEARS, .first = FAULT1, .last = FAULT2},
    {REG_STORED, .first = CONFIG, .last = LAST_STORED},
    {REG_STATUS, .first = MIRROR, .last = 0x25},
    {REG_COMMAND, .first = BURN, .last = RESTART},
    {0},
};

/* "VCOM Temperature Compensation" */

enum {
    NTC,
    RREF,
    R1,
    R2,
};

static const struct board_key board_keys[] = {
    [NTC] = {BOARD_NTC, OHMS, UNIT, 100000 * KILO,
             "Thermistor on TEMP, as a table: {-30: 113k, 25: 10k, 85: 1.5k}"},
    [RREF] = {"rref", OHMS, 100 * UNIT, 1000 * KILO, "Resistor on RREF"},
    [R1] = {"r1", OHMS, UNIT, 100000 * KILO, "Resistor across the thermistor, if there is one"},
    [R2] = {"r2", OHMS, 0, 1000 * KILO, "Resistor in series with those two, if there is one"},
    {"vin", VOLTS, 2650 * MILLI, 5500 * MILLI, "Input supply; lets avdd be checked against it"},
    {"burn_wait", TIME, 20 * MILLI, 10 * UNIT, "Silence after a store; 20 ms unless given"},
    {0},
};

static bool below_uv(const struct inputs *from, uint32_t code, int64_t *uv)
{
    *uv = from->micro[0] - VCOM_STEP_UV * code;
    return true;
}

static bool above_uv(const struct inputs *from, uint32_t code, int64_t *uv)
{
    *uv = from->micro[0] + VCOM_STEP_UV * code;
    return true;
}

/* The ADC gives 128 x RREF / RTEMP, where RTEMP is the NTC across r1, in series with r2. */
static bool ntc_uc(const struct inputs *in, uint32_t code, int64_t *temperature_uc)
{
    const struct board *board = in->board;

    if (code == 0)
        return false;
    const double pair_uohm = 128 * (double)board->micro[RREF] / code - (double)board->micro[R2];

    if (!board->given[R1])
        return ntc_temperature(board, pair_uohm, temperature_uc);
    const double r1_uohm = (double)board->micro[R1];

    return pair_uohm < r1_uohm &&
           ntc_temperature(board, pair_uohm * r1_uohm / (r1_uohm - pair_uohm), temperature_uc);
}

/* "Internal Temperature Sensor": 620 mV at 25 C and 2 mV a degree, on an ADC of 1.25 V. */
static bool die_uc(const struct inputs *in, uint32_t code, int64_t *temperature_uc)
{
    (void)in;
    *temperature_uc = 25 * UNIT + (divide_nearest(1250 * MILLI * code, 256) - 620 * MILLI) * 500;
    return *temperature_uc >= -60 * UNIT && *temperature_uc <= 175 * UNIT;
}

/* "Register Details" */

static bool navdd_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    (void)code;
    *uv = -avdd->micro[0];
    return true;
}

static const struct scale avdd = {VOLTS, .ranges = {{STEPS, 0, 0x3f, 4200000, 100000}}};
static const struct scale navdd = {VOLTS, .inputs = {"avdd"}, .formula = navdd_uv};
static const struct scale vgon = {VOLTS, .ranges = {{STEPS, 0, 0x3f, 7600000, 200000}}};
static const struct scale vgoff = {VOLTS, .ranges = {{STEPS, 0, 0x3f, -5600000, -200000}}};
static const struct scale vcom = {
    VOLTS, .ranges = {{STEPS, 0, LAST_VCOM_CODE, VCOM_LEAST_UV, VCOM_STEP_UV}}};
/* The window sees VCOM's top eight bits, so its top admits one step more than its bottom. */
static const struct scale vcom_min = {
    VOLTS, .ranges = {{STEPS, 0, 0xff, VCOM_LEAST_UV, 2 * VCOM_STEP_UV}}};
static const struct scale vcom_max = {
    VOLTS, .ranges = {{STEPS, 0, 0xff, VCOM_LEAST_UV + VCOM_STEP_UV, 2 * VCOM_STEP_UV}}};
static const struct scale fall = {VOLTS, .ranges = {{STEPS, 0, 0x1f, 0, -VCOM_STEP_UV}}};
static const struct scale rise = {VOLTS, .ranges = {{STEPS, 0, 0x1f, 0, VCOM_STEP_UV}}};
static const struct scale vcom_cold = {VOLTS, .inputs = {"vcom"}, .formula = below_uv};
static const struct scale vcom_warm = {VOLTS, .inputs = {"vcom"}, .formula = above_uv};
static const struct scale vcom_hot = {VOLTS, .inputs = {"vcom_warm"}, .formula = above_uv};
static const struct scale die = {CELSIUS, .formula = die_uc};
static const struct scale sensor = {CELSIUS, .inputs = {"temperature_sensor", "rref", BOARD_NTC},
                                    .formula = ntc_uc, .alternate = &die};
static const struct scale delay = {TIME, .ranges = {{STEPS, 0, 3, 0, 5 * MILLI}}};
static const struct scale fault_delay = {
    TIME, .ranges = {{STEPS, 0, 1, 15 * MILLI, 15 * MILLI}, {STEPS, 2, 3, 60 * MILLI, 30 * MILLI}}};
static const struct scale frequency = {HERTZ, .ranges = {{STEPS, 0, 1, 2100 * KILO, -1680 * KILO}}};
static const struct scale order = {PMICCTL_UNIT_NONE, .ranges = {{STEPS, 0, 7, UNIT, UNIT}}};
static const struct scale count = {PMICCTL_UNIT_NONE, .ranges = {{STEPS, 0, 7, 0, UNIT}}};

#define MASKS "Keeps this fault off the FLTB pin"

static const struct setting settings[] = {
    {"avdd", VOLTAGES, BITS(0x13, 5, 0), &avdd, 0x1a, PLAIN, "Positive source-driver supply"},
    {"navdd", VOLTAGES, NO_BITS, &navdd, 0, PLAIN, "Negative source-driver supply; mirrors avdd"},
    {"vgon", VOLTAGES, BITS(0x14, 5, 0), &vgon, 0x16, PLAIN, "Gate-on supply"},
    {"vgoff", VOLTAGES, BITS(0x15, 5, 0), &vgoff, 0x16, PLAIN, "Gate-off supply"},
    {"vcom", VOLTAGES, SPLIT(VCOM25, 7, 0, DELAY, 0, 0), &vcom, 0, PLAIN,
     "Common voltage, at temp_room"},
    {"vcom_min", VOLTAGES, BITS(VCOM_MIN, 7, 0), &vcom_min, 0x00, NO_PIN,
     "Least vcom that the chip accepts"},
    {"vcom_max", VOLTAGES, BITS(VCOM_MAX, 7, 0), &vcom_max, 0xff, NO_PIN,
     "Greatest vcom that the chip accepts"},
    {"vcom_cold_shift", VOLTAGES, BITS(0x0a, 4, 0), &fall, 0, NO_PIN,
     "Change of VCOM from temp_room to temp_cold"},
    {"vcom_warm_shift", VOLTAGES, BITS(0x0b, 4, 0), &rise, 0, NO_PIN,
     "Change of VCOM from temp_room to temp_warm"},
    {"vcom_hot_shift", VOLTAGES, BITS(0x0c, 4, 0), &rise, 0, NO_PIN,
     "Change of VCOM from temp_warm to temp_hot"},
    {"vcom_cold", VOLTAGES, BITS(0x0a, 4, 0), &vcom_cold, 0, VIEW,
     "VCOM at temp_cold; sets vcom_cold_shift"},
    {"vcom_warm", VOLTAGES, BITS(0x0b, 4, 0), &vcom_warm, 0, VIEW,
     "VCOM at temp_warm; sets vcom_warm_shift"},
    {"vcom_hot", VOLTAGES, BITS(0x0c, 4, 0), &vcom_hot, 0, VIEW,
     "VCOM at temp_hot; sets vcom_hot_shift"},

    {"order", SEQUENCE, BITS(0x0a, 7, 5), &order, 2, BETWEEN_SEQUENCES,
     "Order of the rails, as numbered in the datasheet's Table 2"},
    {"delay1", SEQUENCE, BITS(DELAY, 7, 6), &delay, 2, PLAIN,
     "Between the first and second steps of the order"},
    {"delay2", SEQUENCE, BITS(DELAY, 5, 4), &delay, 2, PLAIN, "Between the second and third steps"},
    {"delay3", SEQUENCE, BITS(DELAY, 3, 2), &delay, 2, PLAIN, "Between the third and fourth steps"},

    {"outputs", OPTIONS, BIT(CTRL, 6), SWITCH, 0, STARTS, "Runs the sequence (the start bit)"},
    {"parity", OPTIONS, BIT(CTRL, 7), SWITCH, 0, STARTS, "The chip checks the parity of writes"},
    {"auto_refresh", OPTIONS, BIT(CONFIG, 6), SWITCH, 0, STARTS | UPSETS_TRIM,
     "Reloads the stored settings every second"},
    /* The mirror's description says 2.2 MHz and 440 kHz; everywhere else has these. */
    {"switching_frequency", OPTIONS, BIT(CONFIG, 4), &frequency, 0, PLAIN, "Of all converters"},
    {"spread_spectrum", OPTIONS, BIT(CONFIG, 5), SWITCH, 0, PLAIN,
     "Dithers switching_frequency by 6%"},
    {"two_stage_pump", OPTIONS, BIT(0x14, 6), SWITCH, 0, PLAIN,
     "The VGON pump is wired as a doubler"},
    {"fault_delay", OPTIONS, BITS(CONFIG, 1, 0), &fault_delay, 0, PLAIN,
     "How long a fault lasts before the outputs turn off"},
    {"fault_retry", OPTIONS, BITS(CONFIG, 3, 2), CHOICE("off", "fast", "slow", "endless"), 1, PLAIN,
     "3 tries 0.95 s apart (fast) or 1.9 s apart (slow), or one every 1.9 s"},
    {"temperature_compensation", OPTIONS, BIT(DELAY, 1), SWITCH, 0, STARTS | UPSETS_TRIM,
     "VCOM follows its curve"},
    {"temperature_sensor", OPTIONS, BIT(CONFIG, 7), CHOICE("external", "internal"), 0, PLAIN,
     "The thermistor on TEMP, or the die's own"},
    {"temp_cold", OPTIONS, BITS(0x0e, 7, 0), &sensor, 0, PLAIN, "Coldest point of the curve"},
    {"temp_room", OPTIONS, BITS(0x0d, 7, 0), &sensor, 0, PLAIN, "Where VCOM is vcom; usually 25 C"},
    {"temp_warm", OPTIONS, BITS(0x0f, 7, 0), &sensor, 0, PLAIN, "Third point of the curve"},
    {"temp_hot", OPTIONS, BITS(0x10, 7, 0), &sensor, 0, PLAIN, "Hottest point of the curve"},
    {"hvinp_ov_mask", OPTIONS, BIT(MASK1, 7), SWITCH, 0, PLAIN, MASKS},
    {"avdd_uv_mask", OPTIONS, BIT(MASK1, 6), SWITCH, 0, PLAIN, MASKS},
    {"navdd_ov_mask", OPTIONS, BIT(MASK1, 5), SWITCH, 0, PLAIN, MASKS},
    {"navdd_uv_mask", OPTIONS, BIT(MASK1, 4), SWITCH, 0, PLAIN, MASKS},
    {"vgon_ov_mask", OPTIONS, BIT(MASK1, 3), SWITCH, 0, PLAIN, MASKS},
    {"vgon_uv_mask", OPTIONS, BIT(MASK1, 2), SWITCH, 0, PLAIN, MASKS},
    {"vgoff_ov_mask", OPTIONS, BIT(MASK1, 1), SWITCH, 0, PLAIN, MASKS},
    {"vgoff_uv_mask", OPTIONS, BIT(MASK1, 0), SWITCH, 0, PLAIN, MASKS},
    {"parity_error_mask", OPTIONS, BIT(MASK2, 6), SWITCH, 0, PLAIN, MASKS},
    {"vin_uvlo_mask", OPTIONS, BIT(MASK2, 5), SWITCH, 0, PLAIN, MASKS},
    {"hvinp_uv_mask", OPTIONS, BIT(MASK2, 4), SWITCH, 0, PLAIN, MASKS},
    {"vcom_fault_mask", OPTIONS, BIT(MASK2, 1), SWITCH, 0, PLAIN, MASKS},
    {"thermal_warning_mask", OPTIONS, BIT(MASK2, 0), SWITCH, 1, PLAIN, MASKS},

    {"temperature", STATUS, BITS(0x01, 7, 0), &sensor, 0, PLAIN,
     "The sensor's reading, while temperature_compensation is on"},
    {"writes_used", STATUS, BITS(CTRL, 5, 3), &count, 0, PLAIN, "Burns spent, of six"},
    {"revision", STATUS, BITS(CTRL, 2, 0), &count, 1, PLAIN, "Of the silicon"},
    {"vcom_comparator", STATUS, BIT(MASK2, 3), CHOICE("low", "high"), 0, PLAIN,
     "Midway comparator of the VCOM DAC; no fault by itself"},
    {0},
};

/* Rules */

static bool vcom_is_outside_window(const struct state *state, struct message *message)
{
    const int64_t uv = state_micro(state, "vcom");
    const int64_t min_uv = state_micro(state, "vcom_min");
    const int64_t max_uv = state_micro(state, "vcom_max");

    return (uv < min_uv || uv > max_uv) &&
           explain(message, "vcom (%s) must lie between vcom_min (%s) and vcom_max (%s)",
                   volts(uv).text, volts(min_uv).text, volts(max_uv).text);
}

/* The end of "VCOM Temperature Compensation Example" warns of this. */
static bool curve_wraps(const struct state *state, struct message *message)
{
    static const char *const points[] = {"temp_cold", "temp_room", "temp_warm", "temp_hot"};
    const uint32_t code = state_code(state, "vcom");
    const uint32_t down = state_code(state, "vcom_cold");
    const uint32_t up = state_code(state, "vcom_warm") + state_code(state, "vcom_hot");

    if (state_is(state, "temperature_compensation", "off") || down + up == 0)
        return false;
    if (down > code || code + up > LAST_VCOM_CODE)
        return explain(message,
                       "the compensation curve would wrap around: it runs from %s to %s, and "
                       "VCOM only from -2.49 V to 1 V",
                       volts(state_micro(state, "vcom_cold")).text,
                       volts(state_micro(state, "vcom_hot")).text);
    for (size_t i = 1; i < COUNT(points); i++)
        if (state_code(state, points[i]) <= state_code(state, points[i - 1]))
            return explain(message, "the compensation curve would wrap around: %s must be above %s",
                           points[i], points[i - 1]);
    return false;
}

/* "Gate-Driver Power Supplies". Only a warning: boards are known to ship that exceed it. */
static bool vgon_is_out_of_reach(const struct state *state, struct message *message)
{
    const int times = state_is(state, "two_stage_pump", "on") ? 2 : 3;
    const int64_t most_uv = times * state_micro(state, "avdd");
    const int64_t uv = state_micro(state, "vgon");

    return uv > most_uv &&
           explain(message, "vgon (%s) is above %d x avdd (%s), the most that its pump gives",
                   volts(uv).text, times, volts(most_uv).text);
}

/* "HVINP Output Voltage Range": AVDD is the boost converter's output behind a switch. */
static bool avdd_is_too_low(const struct state *state, struct message *message)
{
    const int64_t avdd_uv = state_micro(state, "avdd");
    int64_t vin_uv;

    return state_board_value(state, "vin", &vin_uv) && avdd_uv < vin_uv + UNIT &&
           explain(message, "avdd (%s) must be at least 1 V above vin (%s)", volts(avdd_uv).text,
                   volts(vin_uv).text);
}

static const struct rule rules[] = {
    {avdd_is_too_low, REFUSES, .about = {"avdd"}},
    {vcom_is_outside_window, REFUSES, .about = {"vcom", "vcom_min", "vcom_max"}},
    {curve_wraps, REFUSES,
     .about = {"vcom_cold", "vcom_warm", "vcom_hot", "temp_cold", "temp_room", "temp_warm",
               "temp_hot", "temperature_compensation"}},
    {vgon_is_out_of_reach, WARNS, .about = {"vgon", "avdd", "two_stage_pump"}},
    {0},
};

static const struct excursion excursions[] = {
    {"vcom", "vcom_cold", "temperature_compensation", REFUSES},
    {"vcom", "vcom_hot", "temperature_compensation", REFUSES},
    {0},
};

/* Protocol */

static const struct part_id ids[] = {{BITS(DEVICE, 5, 0), {DEVICE_ID}, .code_count = 1},
                                     {.code_count = 0}};

static bool wants_parity(const struct image *image)
{
    return image->bytes[CTRL] & CTRL_PARITY;
}

/* Where the window is not known, as in an exported script, it is opened fully. */
static void widen(struct image *image, const struct image *to)
{
    const uint8_t aim = to->bytes[VCOM25];
    uint8_t *min = &image->bytes[VCOM_MIN];
    uint8_t *max = &image->bytes[VCOM_MAX];

    if (!image->known[VCOM_MIN] || aim < *min)
        *min = image->known[VCOM_MIN] && to->bytes[VCOM_MIN] <= aim ? to->bytes[VCOM_MIN] : 0x00;
    if (!image->known[VCOM_MAX] || aim > *max)
        *max = image->known[VCOM_MAX] && to->bytes[VCOM_MAX] >= aim ? to->bytes[VCOM_MAX] : 0xff;
    image->known[VCOM_MIN] = image->known[VCOM_MAX] = true;
}

/*
 * VCOM moves with compensation off ("NV Memory"), and inside a window that admits it. A refresh
 * would undo both, so one that is to stop does so first.
 */
static size_t detour(const struct image *from, const struct image *to, struct image *via)
{
    const bool moves = !from->known[VCOM25] || from->bytes[VCOM25] != to->bytes[VCOM25] ||
                       ((from->bytes[DELAY] ^ to->bytes[DELAY]) & DELAY_VCOM_LSB);

    if (!to->known[VCOM25] || !moves)
        return 0;
    via[0] = *from;
    via[0].bytes[DELAY] &= (uint8_t)~DELAY_COMPENSATION;
    via[0].known[DELAY] = true;
    via[0].bytes[CTRL] &= to->bytes[CTRL] | (uint8_t)~CTRL_START;
    via[0].bytes[CONFIG] &= to->bytes[CONFIG] | (uint8_t)~CONFIG_REFRESH;
    widen(&via[0], to);

    via[1] = *to;
    via[1].bytes[DELAY] &= (uint8_t)~DELAY_COMPENSATION;
    via[1].bytes[CTRL] = via[0].bytes[CTRL];
    via[1].known[CTRL] = via[0].known[CTRL];
    via[1].bytes[VCOM_MIN] = via[0].bytes[VCOM_MIN];
    via[1].bytes[VCOM_MAX] = via[0].bytes[VCOM_MAX];
    /* The rails follow the window in the map, so they wait and share its transfer. */
    for (unsigned reg = VCOM_MAX + 1; reg <= LAST_STORED; reg++)
        via[1].known[reg] = false;
    return 2;
}

static enum pmicctl_status load(struct device *device, struct image *stored)
{
    const size_t size = LAST_STORED - CONFIG + 1;
    bool blank = true;

    TRY(device_read(device, MIRROR, &stored->bytes[CONFIG], size));
    for (unsigned reg = CONFIG; reg <= LAST_STORED; reg++)
        blank = blank && stored->bytes[reg] == 0xff;
    for (unsigned reg = CONFIG; reg <= LAST_STORED; reg++)
        stored->known[reg] = !blank;
    return PMICCTL_OK;
}

/* A command's data byte means nothing. */
static const struct bus_step store[] = {{BUS_STEP_WRITE, BURN, 1, .ignored_bits = 0xff}, {0}};
static const struct bus_step reboot[] = {WRITE(REBOOT, 0x00), WAIT(REBOOT_WAIT_US), {0}};

static enum pmicctl_status restart(struct device *device)
{
    return device_command(device, RESTART, 0x00);
}

static const struct opcode opcodes[] = {
    {LOADS, REBOOT, 0, 0, CONFIG, LAST_STORED},
    {RESTARTS, RESTART, 0, 0, 0, 0},
    {0},
};

static bool vin_is_unfit_to_store(const struct state *state, struct message *message)
{
    int64_t vin_uv;

    return state_board_value(state, "vin", &vin_uv) &&
           (vin_uv < 3300 * MILLI || vin_uv > 5 * UNIT) &&
           explain(message, "the %s is to be burned at an input of 3.3 V to 5 V, and vin is %s",
                   state->chip->part, volts(vin_uv).text);
}

/* "Using the NV Memory". Six writes, as there and in REG_CTRL; the first page says five. */
static const struct memory memory = {
    .stores = {{STORES_ALL, CONFIG, LAST_STORED, 20 * MILLI, false, .send = store}},
    .vprog_uv = 8500 * MILLI,
    .load = load,
    .after_store = reboot,
    .caution = vin_is_unfit_to_store,
    .store_fault = "nv_fault",
    .max_writes = 6,
    .refresh_period_us = UNIT,
};

/* "Fault Handling" */

#define HIGH "over 115% of its setting"
#define LOW "under 85% of its setting, or shorted"
#define RUNS_ON "the outputs stay on; clears on reading once it is over"
#define RETRIES "all outputs go off and follow fault_retry; then use fault-status --clear"

static const struct fault faults[] = {
    {"hvinp_ov", "avdd", BIT(FAULT1, 7), HIGH "; with hvinp_uv, a bad reference",
     .recovery = RUNS_ON},
    {"avdd_uv", "avdd", BIT(FAULT1, 6), LOW, .recovery = RETRIES, .outlasts_flag = true},
    {"navdd_ov", "navdd", BIT(FAULT1, 5), HIGH, .recovery = RUNS_ON},
    {"navdd_uv", "navdd", BIT(FAULT1, 4), LOW, .recovery = RETRIES, .outlasts_flag = true},
    {"vgon_ov", "vgon", BIT(FAULT1, 3), HIGH, .recovery = RUNS_ON},
    {"vgon_uv", "vgon", BIT(FAULT1, 2), LOW, .recovery = RETRIES, .outlasts_flag = true},
    {"vgoff_ov", "vgoff", BIT(FAULT1, 1), HIGH, .recovery = RUNS_ON},
    {"vgoff_uv", "vgoff", BIT(FAULT1, 0), LOW, .recovery = RETRIES, .outlasts_flag = true},
    {"v18_range", NULL, BIT(FAULT2, 7), "the internal 1.8 V supply is 8% out", .recovery = RUNS_ON},
    {"parity_error", NULL, BIT(FAULT2, 6), "a write had bad parity, and was ignored",
     .recovery = "clears on reading; check the wiring"},
    {"vin_uvlo", NULL, BIT(FAULT2, 5), "the input fell below its lockout level",
     .recovery = "the outputs restart when it returns"},
    {"hvinp_uv", "avdd", BIT(FAULT2, 4), "the boost output is low; with hvinp_ov, a bad reference",
     .recovery = "remove the overload; then use fault-status --clear", .outlasts_flag = true},
    {"thermal_shutdown", NULL, BIT(FAULT2, 3), "the die reached 160 C",
     .recovery = "the outputs restart once it is 15 C cooler"},
    {"nv_fault", NULL, BIT(FAULT2, 2), "a store failed, or the stored settings are damaged",
     .recovery = "check the 8.5 V on VPROG; a damaged memory keeps the chip from starting"},
    {"vcom_fault", "vcom", BIT(FAULT2, 1), "0.25 V from its setting, or at its current limit",
     .recovery = "a lasting overload turns all outputs off; then use fault-status --clear",
     .outlasts_flag = true},
    {"thermal_warning", NULL, BIT(FAULT2, 0), "the die reached 125 C", .recovery = RUNS_ON},
    {"fault_pin_stuck", NULL, BIT(MASK2, 7), "the FLTB pin does not follow the chip",
     .recovery = "check its pull-up and what else drives it"},
    {0},
};

/* "Power-Up State", with a margin; and the slowest power-off, plus the 200 ms of "Sequencing". */
#define WAKE_US (2 * MILLI)
#define SHUTDOWN_US (245 * MILLI)

#define BOTH_PARTS                                                                                 \
    .addresses = {0x21, 0x29}, .spans = spans, .settings = settings, .board_keys = board_keys,     \
    .rules = rules, .excursions = excursions, .ids = ids,                                          \
    .identity_regs = {.first = DEVICE, .last = CTRL}, .has_id = true,                              \
    .wants_parity = wants_parity, .detour = detour, .opcodes = opcodes, .memory = &memory,         \
    .faults = faults, .has_fault_pin = true, .fault_delay_us = 90 * MILLI,                         \
    .clear_faults = restart, .timeline = max25222_timeline

const struct chip max25222_chip = {
    .name = "max25222",
    .part = "MAX25222",
    .summary = "Automotive supplies, with diagnostics and six burns",
    .presets = (const struct preset[]){{DEVICE, DEVICE_ID}, {0}},
    .enable = {ENABLE_WAKES, WAKE_US, SHUTDOWN_US},
    BOTH_PARTS,
};

const struct chip max25222c_chip = {
    .name = "max25222c",
    .part = "MAX25222C",
    .summary = "The MAX25222 that starts by itself; read-only at 0x29",
    .read_only_address = 0x29,
    .presets = (const struct preset[]){{DEVICE, DEVICE_ID}, {CTRL, CTRL_START}, {0}},
    .enable = {ENABLE_STARTS, WAKE_US, SHUTDOWN_US},
    BOTH_PARTS,
};
