/* Richtek RTQ6749. The numbers of sections are its datasheet's. */
#include "chips/control.h"
#include "chips/table.h"
#include "device/memory.h"

enum {
    LAST_STORED = 0x1c,
    FAULTS = 0x1d,
    /* Assumed, all of the fine port: the datasheet gives its address, and the rest in figures. */
    FINE_ADDRESS = 0x30,
    FINE = SECOND_PORT + 0x00,
    FINE_SELECT = SECOND_PORT + 0x02,
    FINE_LIVE = 0x80,
    FINE_MTP = 0x00,
};

static const struct span spans[] = {
    {REG_STORED, .first = 0x00, .last = 0x14},
    {REG_FILLER, .first = 0x15, .last = 0x15},
    {REG_STORED, .first = 0x16, .last = LAST_STORED},
    {REG_STATUS, .first = FAULTS, .last = FAULTS},
    {REG_COMMAND, .first = CONTROL, .last = CONTROL},
    {REG_STORED, .first = FINE, .last = FINE},
    {REG_COMMAND, .first = FINE_SELECT, .last = FINE_SELECT},
    {0},
};

/* 17.2 */

static bool vcom_uv(const struct inputs *coarse, uint32_t code, int64_t *uv)
{
    *uv = coarse->micro[0] + 10 * MILLI * ((int64_t)code - 0x7f);
    return true;
}

static bool vgh_cold_uv(const struct inputs *parts, uint32_t code, int64_t *uv)
{
    const int64_t sum_uv = parts->micro[0] + parts->micro[1];

    (void)code;
    *uv = sum_uv < 30 * UNIT ? sum_uv : 30 * UNIT;
    return true;
}

static const struct scale pavdd = {VOLTS, .ranges = {{STEPS, 0, 0x2e, 5000000, 50000}}};
static const struct scale navdd = {VOLTS, .ranges = {{STEPS, 0, 0x2e, -5000000, -50000}}};
static const struct scale vgh = {VOLTS, .ranges = {{STEPS, 0, 0x2e, 7000000, 500000}}};
static const struct scale vgl = {VOLTS, .ranges = {{STEPS, 0, 0x30, -6000000, -250000}}};
static const struct scale coarse = {VOLTS, .ranges = {{STEPS, 0, 0xfa, -3000000, 20000}}};
static const struct scale vcom = {VOLTS, .inputs = {"vcom_coarse"}, .formula = vcom_uv,
                                  .has_coarse = true};
static const struct scale boost = {VOLTS, .ranges = {{STEPS, 0, 3, 2 * UNIT, 2 * UNIT}}};
static const struct scale vgh_cold = {VOLTS, .inputs = {"vgh", "vgh_cold_boost"},
                                      .formula = vgh_cold_uv};
static const struct scale threshold = {VOLTS, .ranges = {{STEPS, 1, 3, 2100000, 300000}},
                                       .words = {"uvlo"}};
static const struct scale delay = {TIME, .ranges = {{STEPS, 0, 15, 0, 5 * MILLI}}};
static const struct scale ramp = {TIME, .ranges = {{STEPS, 0, 7, 5 * MILLI, 5 * MILLI}}};
static const struct scale vgh_ramp = {TIME, .ranges = {{STEPS, 0, 3, 5 * MILLI, 5 * MILLI}}};
static const struct scale vgl_ramp = {TIME, .ranges = {{STEPS, 0, 7, 3 * MILLI, 3 * MILLI}}};
static const struct scale by_3_ms = {TIME, .ranges = {{STEPS, 0, 15, 0, 3 * MILLI}}};
static const struct scale by_2_ms = {TIME, .ranges = {{STEPS, 0, 7, 0, 2 * MILLI}}};
static const struct scale interval = {
    TIME, .ranges = {{STEPS, 0, 1, 250 * MILLI, 250 * MILLI}, {STEPS, 2, 3, UNIT, UNIT}}};
static const struct scale frequency = {
    HERTZ, .ranges = {{STEPS, 0, 2, 600 * KILO, 200 * KILO}, {STEPS, 3, 3, 2200 * KILO, 0}}};
static const struct scale spread = {PERCENT, .ranges = {{STEPS, 1, 2, 3 * UNIT, 3 * UNIT}},
                                    .words = {"off"}};
static const struct scale slew = {.words = {"fast", "normal", "slow", "slowest"}};

#define AFTER_RESET "At power-off, from RESET falling"
#define DISCHARGES "Fast discharge at power-off and before power-on"

static const struct setting settings[] = {
    {"pavdd", VOLTAGES, BITS(0x00, 5, 0), &pavdd, 0x22, PLAIN, "Positive source-driver supply"},
    {"navdd", VOLTAGES, BITS(0x01, 5, 0), &navdd, 0x22, PLAIN, "Negative source-driver supply"},
    {"vgh", VOLTAGES, BITS(0x02, 5, 0), &vgh, 0x06, PLAIN, "Gate-on supply"},
    {"vgh_cold_boost", VOLTAGES, BITS(0x05, 1, 0), &boost, 0, NO_PIN,
     "What VGH gains as the NTC cools"},
    {"vgh_cold", VOLTAGES, NO_BITS, &vgh_cold, 0, VIEW, "VGH with all of that gain"},
    {"vgl", VOLTAGES, BITS(0x03, 5, 0), &vgl, 0x10, PLAIN, "Gate-off supply"},
    {"vcom", VOLTAGES, BITS(FINE, 7, 0), &vcom, 0x7f, PLAIN,
     "Common voltage: vcom_coarse plus a fine part, which is its code"},
    {"vcom_coarse", VOLTAGES, BITS(0x04, 7, 0), &coarse, 0x64, NO_PIN,
     "Centre of VCOM's fine range"},

    {"pavdd_delay", SEQUENCE, BITS(0x07, 3, 0), &delay, 1, PLAIN, "From the MTP being loaded"},
    {"pavdd_soft_start", SEQUENCE, BITS(0x08, 2, 0), &ramp, 1, PLAIN, "Rise time of PAVDD"},
    {"navdd_delay", SEQUENCE, BITS(0x0d, 3, 0), &delay, 3, PLAIN, "From the MTP being loaded"},
    {"navdd_soft_start", SEQUENCE, BITS(0x0e, 2, 0), &ramp, 1, PLAIN, "Rise time of NAVDD"},
    {"vgl_delay", SEQUENCE, BITS(0x09, 3, 0), &delay, 5, PLAIN, "From PAVDD starting to rise"},
    {"vgl_soft_start", SEQUENCE, BITS(0x0a, 2, 0), &vgl_ramp, 2, PLAIN, "Rise time of VGL"},
    {"vgh_delay", SEQUENCE, BITS(0x0b, 3, 0), &delay, 5, PLAIN, "From PAVDD starting to rise"},
    {"vgh_soft_start", SEQUENCE, BITS(0x0c, 1, 0), &vgh_ramp, 1, PLAIN, "Rise time of VGH"},
    {"vcom_delay", SEQUENCE, BITS(0x0f, 3, 0), &delay, 5, PLAIN,
     "From PAVDD and NAVDD being half up"},
    {"reset_delay", SEQUENCE, BITS(0x10, 3, 0), &delay, 1, PLAIN, "From EN until RESET rises"},
    {"power_off_delay", SEQUENCE, BITS(0x11, 3, 0), &by_3_ms, 6, PLAIN,
     "From EN falling until the power-off sequence starts"},
    {"reset_sync", SEQUENCE, BIT(0x12, 7), CHOICE("delay", "vgh"), 0, PLAIN,
     "RESET falls after power_off_delay, or with VGH"},
    {"pavdd_off_delay", SEQUENCE, BITS(0x18, 2, 0), &by_2_ms, 0, PLAIN, AFTER_RESET},
    {"navdd_off_delay", SEQUENCE, BITS(0x19, 2, 0), &by_2_ms, 0, PLAIN, AFTER_RESET},
    {"vgh_off_delay", SEQUENCE, BITS(0x1a, 2, 0), &by_2_ms, 0, PLAIN, AFTER_RESET},
    {"vgl_off_delay", SEQUENCE, BITS(0x1b, 2, 0), &by_2_ms, 0, PLAIN, AFTER_RESET},
    {"vcom_off_delay", SEQUENCE, BITS(0x1c, 2, 0), &by_2_ms, 0, PLAIN, AFTER_RESET},

    {"switching_frequency", OPTIONS, BITS(0x06, 1, 0), &frequency, 0, PLAIN, "Of all converters"},
    {"spread_spectrum", OPTIONS, BITS(0x14, 4, 3), &spread, 0, PLAIN,
     "Dither of switching_frequency"},
    {"vgl_topology", OPTIONS, BIT(0x14, 5), CHOICE("internal", "external"), 0, PLAIN,
     "The VGL pump's diodes, as the board has them"},
    {"vin_threshold", OPTIONS, BITS(0x12, 6, 5), &threshold, 0, PLAIN,
     "Input voltage below which RESET falls"},
    {"pavdd_enable", OPTIONS, BIT(0x16, 0), SWITCH, 1, STARTS, "PAVDD output"},
    {"navdd_enable", OPTIONS, BIT(0x16, 3), SWITCH, 1, STARTS, "NAVDD output"},
    {"vgh_enable", OPTIONS, BIT(0x16, 2), SWITCH, 1, STARTS, "VGH output"},
    {"vgl_enable", OPTIONS, BIT(0x16, 1), SWITCH, 1, STARTS, "VGL output"},
    {"vcom_enable", OPTIONS, BIT(0x16, 4), SWITCH, 1, STARTS, "VCOM output"},
    {"reset_enable", OPTIONS, BIT(0x16, 5), SWITCH, 1, STARTS, "RESET output"},
    {"pavdd_discharge", OPTIONS, BIT(0x12, 4), INVERTED_SWITCH, 0, PLAIN, DISCHARGES},
    {"navdd_discharge", OPTIONS, BIT(0x12, 3), INVERTED_SWITCH, 0, PLAIN, DISCHARGES},
    {"vgh_discharge", OPTIONS, BIT(0x12, 2), INVERTED_SWITCH, 1, PLAIN, DISCHARGES},
    {"vgl_discharge", OPTIONS, BIT(0x12, 1), INVERTED_SWITCH, 1, PLAIN, DISCHARGES},
    {"vcom_discharge", OPTIONS, BIT(0x12, 0), INVERTED_SWITCH, 0, PLAIN, DISCHARGES},
    {"pavdd_slew_rate", OPTIONS, BITS(0x13, 7, 6), &slew, 1, PLAIN, "Edges on LX"},
    {"navdd_slew_rate", OPTIONS, BITS(0x13, 5, 4), &slew, 1, PLAIN, "Edges on LXN"},
    {"vgl_slew_rate", OPTIONS, BITS(0x13, 3, 2), &slew, 1, PLAIN, "Edges on CX1"},
    {"vgh_slew_rate", OPTIONS, BITS(0x13, 1, 0), &slew, 1, PLAIN, "Edges on LXP"},
    {"thermal_protection", OPTIONS, BIT(0x14, 2), INVERTED_SWITCH, 0, PLAIN, "Shutdown at 150 C"},
    {"undervoltage_protection", OPTIONS, BIT(0x14, 1), INVERTED_SWITCH, 0, PLAIN,
     "Shutdown when a rail is under 70% for 50 ms"},
    {"short_circuit_protection", OPTIONS, BIT(0x14, 0), INVERTED_SWITCH, 0, PLAIN,
     "Shutdown when a rail is under 30%"},
    {"clear_faults_on_disable", OPTIONS, BIT(0x1c, 3), SWITCH, 0, PLAIN,
     "EN going low clears the fault record"},
    {"auto_refresh", OPTIONS, BIT(0x17, 0), SWITCH, 0, STARTS | UPSETS_TRIM,
     "Reloads the stored settings at each refresh_interval"},
    {"refresh_interval", OPTIONS, BITS(0x17, 2, 1), &interval, 1, PLAIN, "Of auto_refresh"},
    {"refresh_signals_fault", OPTIONS, BIT(0x17, 3), SWITCH, 0, PLAIN,
     "auto_refresh pulls FAULT low when it mends a register"},
    {0},
};

static const struct board_key board_keys[] = {
    {"vin", VOLTS, 2500 * MILLI, 5500 * MILLI, "Input supply; lets pavdd be checked against it"},
    {"burn_wait", TIME, 150 * MILLI, 10 * UNIT, "Silence after a store; 500 ms unless given"},
    {0},
};

/* Rules, from 11 unless another section is named */

static bool vgh_is_too_low(const struct state *state, struct message *message)
{
    const int64_t vgh_uv = state_micro(state, "vgh");
    const int64_t pavdd_uv = state_micro(state, "pavdd");

    return vgh_uv < pavdd_uv + 2 * UNIT &&
           explain(message, "vgh (%s) must be at least 2 V above pavdd (%s)", volts(vgh_uv).text,
                   volts(pavdd_uv).text);
}

/* 16.10 */
static bool vgl_is_out_of_reach(const struct state *state, struct message *message)
{
    const bool external = state_is(state, "vgl_topology", "external");
    const int64_t vgl_uv = state_micro(state, "vgl");
    const int64_t reach_uv =
        state_micro(state, "navdd") - (external ? 2 : 1) * state_micro(state, "pavdd");

    return vgl_uv <= reach_uv &&
           explain(message, "vgl (%s) must be above %s, the reach of the %s", volts(vgl_uv).text,
                   volts(reach_uv).text,
                   external ? "external pump (navdd - 2 x pavdd)"
                            : "internal pump (navdd - pavdd); a board with external diodes needs "
                              "vgl_topology external");
}

static bool pavdd_is_too_low(const struct state *state, struct message *message)
{
    const bool fast = state_micro(state, "switching_frequency") > 1000 * KILO;
    const int64_t headroom_uv = fast ? 2200 * MILLI : 1300 * MILLI;
    const int64_t pavdd_uv = state_micro(state, "pavdd");
    int64_t vin_uv;

    return state_board_value(state, "vin", &vin_uv) && pavdd_uv < vin_uv + headroom_uv &&
           explain(message, "pavdd (%s) must be at least %s above vin (%s)%s", volts(pavdd_uv).text,
                   volts(headroom_uv).text, volts(vin_uv).text, fast ? " at 2.2 MHz" : "");
}

/* 15 */
static bool vcom_is_out_of_range(const struct state *state, struct message *message)
{
    const int64_t uv = state_micro(state, "vcom");

    return (uv < -3 * UNIT || uv > 2 * UNIT) &&
           explain(message, "vcom (%s, coarse and fine together) is outside -3 V to 2 V",
                   volts(uv).text);
}

static bool cold_vgh_is_capped(const struct state *state, struct message *message)
{
    const int64_t uv = state_micro(state, "vgh") + state_micro(state, "vgh_cold_boost");

    return uv > 30 * UNIT &&
           explain(message, "vgh plus vgh_cold_boost is %s; the chip stops at 30 V",
                   volts(uv).text);
}

/* 16.15 */
static bool vcom_is_zero(const struct state *state, struct message *message)
{
    return state_micro(state, "vcom") == 0 && state_is(state, "vcom_enable", "on") &&
           explain(message, "vcom should not be 0 V; if it is unused, turn vcom_enable off");
}

/* Note 11 */
static bool gate_delay_is_zero(const struct state *state, struct message *message)
{
    const bool vgh_is_zero = state_micro(state, "vgh_delay") == 0;
    const bool vgl_is_zero = state_micro(state, "vgl_delay") == 0;

    return (vgh_is_zero || vgl_is_zero) &&
           explain(message, "%s%s%s of 0 ms is allowed only with no load on the rail",
                   vgh_is_zero ? "a vgh_delay" : "", vgh_is_zero && vgl_is_zero ? " or " : "",
                   vgl_is_zero ? "a vgl_delay" : "");
}

static bool protection_is_off(const struct state *state, struct message *message)
{
    const bool thermal = state_is(state, "thermal_protection", "off");
    const bool undervoltage = state_is(state, "undervoltage_protection", "off");
    const bool short_circuit = state_is(state, "short_circuit_protection", "off");

    return (thermal || undervoltage || short_circuit) &&
           explain(message,
                   "protection is off, so a fault can destroy the chip or the "
                   "panel:%s%s%s",
                   thermal ? " thermal_protection" : "",
                   undervoltage ? " undervoltage_protection" : "",
                   short_circuit ? " short_circuit_protection" : "");
}

static const struct rule rules[] = {
    {vgh_is_too_low, REFUSES, .about = {"vgh", "pavdd"}},
    {vgl_is_out_of_reach, REFUSES, .about = {"vgl", "pavdd", "navdd", "vgl_topology"}},
    {pavdd_is_too_low, REFUSES, .about = {"pavdd", "switching_frequency"}},
    {vcom_is_out_of_range, REFUSES, .about = {"vcom", "vcom_coarse"}},
    {cold_vgh_is_capped, WARNS, .about = {"vgh", "vgh_cold_boost"}},
    {vcom_is_zero, WARNS, .about = {"vcom", "vcom_coarse", "vcom_enable"}},
    {gate_delay_is_zero, WARNS, .about = {"vgh_delay", "vgl_delay"}},
    {protection_is_off, WARNS,
     .about = {"thermal_protection", "undervoltage_protection", "short_circuit_protection"}},
    {0},
};

/* Only a warning: whether VGH gains in the cold depends on what is wired to the NTC pin. */
static const struct excursion excursions[] = {{"vgh", "vgh_cold", NULL, WARNS}, {0}};

/* Protocol */

static uint8_t fine_address(const struct image *image)
{
    (void)image;
    return FINE_ADDRESS;
}

/* It has no ID, and chargers and motion sensors answer at 0x6b too. */
static enum pmicctl_status probe(struct device *device, struct message *mismatch)
{
    uint8_t byte;

    TRY(device_read(device, 0x00, &byte, 1));
    if (!device_answers(device, FINE_ADDRESS, 0x00, &byte, 1))
        explain(mismatch, "its fine VCOM port does not answer at 0x%02x", FINE_ADDRESS);
    return PMICCTL_OK;
}

/*
 * A write to the fine value while its MTP is selected is a burn, and the selector's state at
 * power-up is not known. So it is set anew for every access.
 */
static const struct bus_step select_fine_live[] = {
    {BUS_STEP_WRITE, FINE_SELECT, 1, {FINE_LIVE}, .is_for_one = true, .for_reg = FINE},
    {0},
};

/*
 * The canary is on the main port. Here the selector goes twice, in case one is lost unseen, and an
 * outage that hides both hides the main port's load too.
 */
static enum pmicctl_status read_memories(struct device *device, struct image *stored)
{
    struct reg_set wanted = chip_registers(device->live.chip, REG_STORED);

    wanted.has[FINE] = false;
    TRY(device_command(device, FINE_SELECT, FINE_MTP));
    TRY(device_read_stored(device, &wanted, stored));
    wanted.has[FINE] = true;
    TRY(device_command(device, FINE_SELECT, FINE_MTP));
    return device_read_image(device, &wanted, stored);
}

static enum pmicctl_status load(struct device *device, struct image *stored)
{
    const enum pmicctl_status status = read_memories(device, stored);

    return first_failure(status, device_run(device, select_fine_live));
}

/* The load that proves the store selects the live value again. */
static const struct bus_step store_fine[] = {
    WRITE(FINE_SELECT, FINE_MTP), COPY(FINE, 1, FINE), {0}};

/* 17.7.2 */
static bool vin_is_unfit_to_store(const struct state *state, struct message *message)
{
    int64_t vin_uv;

    return state_board_value(state, "vin", &vin_uv) &&
           (vin_uv < 3 * UNIT || vin_uv > 3600 * MILLI) &&
           explain(message,
                   "the RTQ6749 is to be burned at an input of 3 V to 3.6 V, and vin is %s",
                   volts(vin_uv).text);
}

/* 17.3 and 17.7.3 */
static const struct memory memory = {
    .stores = {{STORES_ALL, 0x00, LAST_STORED, 500 * MILLI, false, .send = CONTROL_STORE_ALL},
               {STORES_ALL | STORES_VCOM, FINE, FINE, 15 * MILLI, true, .send = store_fine}},
    .write_protected = true,
    .show_stored = CONTROL_SHOW_STORED,
    .show_live = CONTROL_SHOW_LIVE,
    .load = load,
    .canary = "vcom_off_delay",
    .caution = vin_is_unfit_to_store,
};

/* 16.24 and Table 3 */

#define LOW "fell under 70% of its setting for 50 ms"
#define LATCHED "latched off; remove the overload, then cycle the power or hold EN low for 50 ms"

static const struct fault faults[] = {
    {"pavdd_uv", "pavdd", BIT(FAULTS, 3), LOW, .recovery = LATCHED},
    {"vgl_uv", "vgl", BIT(FAULTS, 2), LOW, .recovery = LATCHED},
    {"vgh_uv", "vgh", BIT(FAULTS, 1), LOW, .recovery = LATCHED},
    {"navdd_uv", "navdd", BIT(FAULTS, 0), LOW, .recovery = LATCHED},
    {0},
};

/* 16.5.4, 16.8.2, 16.12, 16.14.1, 16.16, 16.19; VCOM's rise time is in Note 14. */
static void power_on(const struct state *state, struct ramps *on)
{
    const struct ramp positive = {"pavdd", state_micro(state, "pavdd_delay"),
                                  state_micro(state, "pavdd_soft_start"),
                                  "pavdd_delay after the MTP has loaded", false};
    const struct ramp negative = {"navdd", state_micro(state, "navdd_delay"),
                                  state_micro(state, "navdd_soft_start"),
                                  "navdd_delay after the MTP has loaded", false};
    const int64_t positive_half_us = positive.start_us + positive.length_us / 2;
    const int64_t negative_half_us = negative.start_us + negative.length_us / 2;
    const int64_t half_us =
        positive_half_us > negative_half_us ? positive_half_us : negative_half_us;

    ramps_add(on, positive);
    ramps_add(on, negative);
    ramps_add(on, (struct ramp){"vgl", positive.start_us + state_micro(state, "vgl_delay"),
                                state_micro(state, "vgl_soft_start"),
                                "vgl_delay after pavdd starts", false});
    ramps_add(on, (struct ramp){"vgh", positive.start_us + state_micro(state, "vgh_delay"),
                                state_micro(state, "vgh_soft_start"),
                                "vgh_delay after pavdd starts", false});
    ramps_add(on, (struct ramp){"vcom", half_us + state_micro(state, "vcom_delay"), 5 * MILLI,
                                "vcom_delay after the later of pavdd and navdd is half up", true});
    ramps_add(on, (struct ramp){"reset", state_micro(state, "reset_delay"), 0,
                                "reset_delay after EN rises", false});
}

/* 16.19, 16.20 and 16.22. They do not say what the rails count from when RESET follows VGH. */
static void power_off(const struct state *state, struct ramps *off)
{
    static const struct {
        const char *rail, *delay, *discharge, *basis;
    } rails[] = {
        {"pavdd", "pavdd_off_delay", "pavdd_discharge", "pavdd_off_delay after power_off_delay"},
        {"navdd", "navdd_off_delay", "navdd_discharge", "navdd_off_delay after power_off_delay"},
        {"vgl", "vgl_off_delay", "vgl_discharge", "vgl_off_delay after power_off_delay"},
        {"vgh", "vgh_off_delay", "vgh_discharge", "vgh_off_delay after power_off_delay"},
        {"vcom", "vcom_off_delay", "vcom_discharge", "vcom_off_delay after power_off_delay"},
    };
    const bool with_vgh = state_is(state, "reset_sync", "vgh");
    const int64_t start_us = state_micro(state, "power_off_delay");

    for (size_t i = 0; i < COUNT(rails); i++)
        ramps_add(off, (struct ramp){rails[i].rail, start_us + state_micro(state, rails[i].delay),
                                     state_is(state, rails[i].discharge, "on") ? 2 * MILLI : 0,
                                     rails[i].basis, with_vgh});
    if (with_vgh)
        ramps_add(off, (struct ramp){"reset", start_us + state_micro(state, "vgh_off_delay"), 0,
                                     "falls with vgh", false});
    else
        ramps_add(off, (struct ramp){"reset", start_us, 0, "power_off_delay after EN falls", true});
}

static void timeline(const struct state *state, struct ramps *on, struct ramps *off)
{
    power_on(state, on);
    power_off(state, off);
}

const struct chip rtq6749_chip = {
    .name = "rtq6749",
    .part = "RTQ6749",
    .summary = "Automotive supplies, with a coarse and a fine VCOM",
    .addresses = {0x6b},
    .spans = spans,
    .settings = settings,
    .board_keys = board_keys,
    .rules = rules,
    .excursions = excursions,
    .probe = probe,
    .second_address = fine_address,
    .before_read = select_fine_live,
    .before_write = select_fine_live,
    .memory = &memory,
    .faults = faults,
    .has_fault_pin = true,
    .record_switch = "clear_faults_on_disable",
    .fault_delay_us = 70 * MILLI,
    /* T1 of 17.7.4; and the slowest power-off sequence, plus the 50 ms of Table 3. */
    .enable = {ENABLE_STARTS, .start_us = 60 * MILLI, .off_us = 111 * MILLI},
    .timeline = timeline,
};
