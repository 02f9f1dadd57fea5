/* LowPowerSemi LP6281H. The names of sections are its datasheet's. */
#include <stdlib.h>

#include "chips/control.h"
#include "chips/table.h"
#include "device/identity.h"

enum {
    VCOM = 0x08,
    VCOM_BITS = 0xfe,
    DELAYS = 0x2b,
    DELAYS_VCOM_ADDRESS = 0x80,
    VCOM_CONTROL = SECOND_PORT + 0x00,
    FAULTS = SECOND_PORT + 0x02,
    STORE_VCOM = 0x40,
};

static const struct span spans[] = {
    {REG_STORED, .first = 0x00, .last = 0x0b},
    {REG_STORED, .first = 0x0c, .last = 0x27, .group = 2},
    {REG_STORED, .first = 0x28, .last = 0x31},
    {REG_STORED, .first = 0x44, .last = 0x46},
    {REG_COMMAND, .first = CONTROL, .last = CONTROL},
    {REG_LIVE, .first = VCOM_CONTROL, .last = VCOM_CONTROL, .command_bits = 0x18},
    {REG_STATUS, .first = FAULTS, .last = FAULTS},
    {0},
};

static const struct preset dummy_bytes[] = {{0x06, 0x12}, {0x09, 0xba}, {0x2f, 0x41}, {0}};

/* Scales, from "Registers and DAC settings" */

static bool gamma_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    *uv = divide_nearest(avdd->micro[0] * code, 1024);
    return true;
}

static bool havdd_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    return gamma_uv(avdd, 2 * (code + 192), uv);
}

static bool vcom_min_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    return gamma_uv(avdd, 8 * code, uv);
}

static bool vcom_max_uv(const struct inputs *avdd, uint32_t code, int64_t *uv)
{
    return vcom_min_uv(avdd, code + 1, uv);
}

static bool vcom_uv(const struct inputs *window, uint32_t code, int64_t *uv)
{
    *uv = window->micro[0] + divide_nearest((window->micro[1] - window->micro[0]) * code, 127);
    return true;
}

static bool havdd_output_uv(const struct inputs *in, uint32_t code, int64_t *uv)
{
    (void)code;
    *uv = in->micro[0] ? in->micro[1] : divide_nearest(in->micro[2] + in->micro[3], 2);
    return true;
}

static const struct scale avdd_monitor = {VOLTS, .ranges = {{STEPS, 0, 0x3f, 11 * UNIT, 100000}}};
static const struct scale avdd = {VOLTS, .ranges = {{STEPS, 0, 0x3f, 13500000, 100000}},
                                  .inputs = {"mode"}, .alternate = &avdd_monitor};
static const struct scale vbk = {VOLTS, .ranges = {{STEPS, 0, 0x1f, 1800000, 50000}}};
static const struct scale vgh = {
    VOLTS, .ranges = {{STEPS, 0, 0x16, 20 * UNIT, UNIT}, {SPARE, 0x17, 0x1f, 42 * UNIT, 0}}};
/* The offset bit is bit 5 of these two codes. It can take a rail 0.25 V past its rated range. */
static const struct scale vgl = {VOLTS,
                                 .ranges = {{STEPS, 0x00, 0x1e, -3000000, -500000},
                                            {SPARE, 0x1f, 0x1f, -18000000, 0},
                                            {STEPS, 0x20, 0x3d, -3250000, -500000},
                                            {SPARE, 0x3e, 0x3f, -18250000, 0}},
                                 .is_unordered = true};
static const struct scale vss = {VOLTS,
                                 .ranges = {{STEPS, 0x00, 0x1a, -3000000, -500000},
                                            {SPARE, 0x1b, 0x1f, -16000000, 0},
                                            {STEPS, 0x20, 0x39, -3250000, -500000},
                                            {SPARE, 0x3a, 0x3f, -16250000, 0}},
                                 .is_unordered = true};
static const struct scale havdd = {VOLTS, .inputs = {"avdd"}, .formula = havdd_uv};
static const struct scale havdd_output = {
    VOLTS, .inputs = {"havdd_source", "havdd", "gamma7", "gamma8"}, .formula = havdd_output_uv};
static const struct scale vcom_min = {VOLTS, .inputs = {"avdd"}, .formula = vcom_min_uv};
static const struct scale vcom_max = {VOLTS, .inputs = {"avdd"}, .formula = vcom_max_uv};
static const struct scale vcom = {VOLTS, .inputs = {"vcom_min", "vcom_max"}, .formula = vcom_uv};
static const struct scale channel = {VOLTS, .inputs = {"avdd"}, .formula = gamma_uv};
static const struct scale vtc = {VOLTS, .ranges = {{STEPS, 0, 15, 400000, 200000}}};
static const struct scale xon_monitor = {VOLTS, .ranges = {{STEPS, 0, 14, 3620000, 140000}},
                                         .words = {[15] = "uvlo"}};
static const struct scale xon = {VOLTS, .ranges = {{STEPS, 0, 15, 6500000, 250000}},
                                 .inputs = {"mode"}, .alternate = &xon_monitor};
static const struct scale precharge = {VOLTS, .ranges = {{STEPS, 0, 1, 600000, 600000}}};

static const struct scale vbk_delay_monitor = {TIME, .ranges = {{STEPS, 0, 3, 0, 40 * MILLI}}};
static const struct scale vbk_delay = {TIME, .ranges = {{STEPS, 0, 3, 0, 2 * MILLI}},
                                       .inputs = {"mode"}, .alternate = &vbk_delay_monitor};
static const struct scale by_1_ms = {TIME, .ranges = {{STEPS, 0, 7, 0, MILLI}}};
static const struct scale by_2_ms = {TIME, .ranges = {{STEPS, 0, 3, 0, 2 * MILLI}}};
static const struct scale by_5_ms = {TIME, .ranges = {{STEPS, 0, 3, 0, 5 * MILLI}}};
static const struct scale by_30_ms = {TIME, .ranges = {{STEPS, 0, 7, 0, 30 * MILLI}}};
static const struct scale avdd_ramp = {TIME, .ranges = {{STEPS, 0, 1, 10 * MILLI, 10 * MILLI}}};
static const struct scale vgh_ramp = {TIME, .ranges = {{STEPS, 0, 1, 3 * MILLI, 3 * MILLI}}};
static const struct scale sleep_delay = {TIME, .ranges = {{STEPS, 0, 3, 2 * MILLI, 2 * MILLI}}};

static const struct scale frequency = {HERTZ, .ranges = {{STEPS, 0, 1, 750 * KILO, 500 * KILO},
                                                         {STEPS, 2, 2, 500 * KILO, 0},
                                                         {SPARE, 3, 3, 1250 * KILO, 0}}};
static const struct scale vbk_load = {OHMS, .ranges = {{STEPS, 0, 1, 500 * UNIT, 500 * UNIT}}};
static const struct scale avdd_load = {OHMS, .ranges = {{STEPS, 0, 1, 1400 * UNIT, 3300 * UNIT}}};
static const struct scale vgh_load = {OHMS, .ranges = {{STEPS, 0, 1, 1500 * UNIT, 28500 * UNIT}}};
static const struct scale vcom_load = {
    OHMS, .ranges = {{STEPS, 1, 1, 20 * UNIT, 0}, {STEPS, 2, 3, KILO, 7 * KILO}}, .words = {"off"}};
static const struct scale channel_count = {PMICCTL_UNIT_NONE,
                                           .ranges = {{STEPS, 0, 1, 14 * UNIT, -10 * UNIT}}};
static const struct scale speed = {.words = {"fastest", "fast", "slow", "slowest"}};

/* clang-format off */
#define GAMMA(name, reg) \
    {name, VOLTAGES, SPLIT(reg, 1, 0, (reg) + 1, 7, 0), &channel, 0x200, PLAIN, "Gamma reference"}
/* clang-format on */

static const struct setting settings[] = {
    {"avdd", VOLTAGES, BITS(0x00, 5, 0), &avdd, 0x29, PLAIN, "Source-driver supply"},
    {"vbk", VOLTAGES, BITS(0x01, 4, 0), &vbk, 0x1e, PLAIN, "Logic supply"},
    {"havdd", VOLTAGES, BITS(0x02, 6, 0), &havdd, 0x40, PLAIN,
     "Half-AVDD supply, while havdd_source is register"},
    {"havdd_output", VOLTAGES, NO_BITS, &havdd_output, 0, VIEW,
     "What the HAVDD pin gives, from either source"},
    {"vgh", VOLTAGES, BITS(0x03, 4, 0), &vgh, 0x0a, PLAIN, "Gate-on supply"},
    {"vgh_cold", VOLTAGES, BITS(0x04, 4, 0), &vgh, 0x0f, NO_PIN,
     "Gate-on supply in the cold, with temperature_compensation"},
    {"vgl", VOLTAGES, SPLIT(0x05, 7, 7, 0x05, 4, 0), &vgl, 0x0a, PLAIN, "Gate-off supply"},
    {"vss", VOLTAGES, SPLIT(0x07, 6, 6, 0x07, 4, 0), &vss, 0x06, PLAIN,
     "Second negative supply, made from VGL"},
    {"vcom", VOLTAGES, BITS(VCOM, 7, 1), &vcom, 0x3f, PLAIN, "Common voltage, within its window"},
    {"vcom2", VOLTAGES, BITS(0x45, 7, 1), &vcom, 0x3f, PLAIN, "Second common voltage"},
    {"vcom_min", VOLTAGES, BITS(0x0b, 6, 0), &vcom_min, 0x26, NO_PIN, "Bottom of the VCOM window"},
    {"vcom_max", VOLTAGES, BITS(0x0a, 6, 0), &vcom_max, 0x3f, NO_PIN, "Top of the VCOM window"},
    GAMMA("gamma1", 0x0c),
    GAMMA("gamma2", 0x0e),
    GAMMA("gamma3", 0x10),
    GAMMA("gamma4", 0x12),
    GAMMA("gamma5", 0x14),
    GAMMA("gamma6", 0x16),
    GAMMA("gamma7", 0x18),
    GAMMA("gamma8", 0x1a),
    GAMMA("gamma9", 0x1c),
    GAMMA("gamma10", 0x1e),
    GAMMA("gamma11", 0x20),
    GAMMA("gamma12", 0x22),
    GAMMA("gamma13", 0x24),
    GAMMA("gamma14", 0x26),
    {"vtc1", VOLTAGES, BITS(0x2e, 3, 0), &vtc, 8, NO_PIN,
     "NTC voltage at the lower bend of the VGH curve"},
    {"vtc2", VOLTAGES, BITS(0x2e, 7, 4), &vtc, 13, NO_PIN,
     "NTC voltage at the upper bend of the VGH curve"},
    {"xon_threshold", VOLTAGES, BITS(0x31, 3, 0), &xon, 2, NO_PIN,
     "Input voltage below which XON discharges the panel"},

    {"vbk_delay", SEQUENCE, BITS(0x2a, 5, 4), &vbk_delay, 0, PLAIN, "Power-on delay 1"},
    {"vgl_delay", SEQUENCE, BITS(0x2a, 3, 2), &by_5_ms, 1, PLAIN, "Power-on delay 2"},
    {"vss_delay", SEQUENCE, BITS(0x2a, 1, 0), &by_2_ms, 1, PLAIN, "Power-on delay 3"},
    /* 2Bh is as the register map has it: the detail's bit numbers cannot give the default 28h. */
    {"avdd_delay", SEQUENCE, BITS(DELAYS, 6, 5), &by_5_ms, 1, PLAIN, "Power-on delay 4"},
    {"vgh_delay", SEQUENCE, BITS(DELAYS, 4, 3), &by_2_ms, 1, PLAIN, "Power-on delay 5"},
    {"vcom_delay", SEQUENCE, BITS(DELAYS, 2, 0), &by_30_ms, 0, PLAIN,
     "Power-on delay 6, of both VCOM outputs"},
    {"avdd_soft_start", SEQUENCE, BIT(0x2d, 1), &avdd_ramp, 0, PLAIN, "Rise time of AVDD"},
    {"vgh_soft_start", SEQUENCE, BIT(0x2d, 0), &vgh_ramp, 0, PLAIN, "Rise time of VGH"},
    {"vcom_off_trigger", SEQUENCE, BIT(0x2d, 4), CHOICE("uvlo", "xon"), 0, PLAIN,
     "The input threshold at which VCOM turns off"},
    {"sleep_off_delay", SEQUENCE, BITS(0x44, 6, 5), &sleep_delay, 0, PLAIN,
     "From SHDN high until the outputs turn off"},
    {"sleep_xon_delay", SEQUENCE, BITS(0x44, 2, 0), &by_1_ms, 0, PLAIN,
     "From SHDN high until XON falls"},

    {"mode", OPTIONS, BIT(0x46, 7), CHOICE("tv", "monitor"), 0, PLAIN,
     "12 V or 5 V input; rescales avdd, vbk_delay and xon_threshold"},
    {"outputs", OPTIONS, BIT(0x28, 7), SWITCH, 0, STARTS, "All outputs but VBK (group B)"},
    {"avdd_enable", OPTIONS, BIT(0x28, 4), SWITCH, 1, STARTS, "AVDD output"},
    {"havdd_enable", OPTIONS, BIT(0x28, 3), SWITCH, 1, STARTS, "HAVDD output"},
    {"vgh_enable", OPTIONS, BIT(0x28, 0), SWITCH, 1, STARTS, "VGH output"},
    {"vgl_enable", OPTIONS, BIT(0x28, 6), SWITCH, 1, STARTS, "VGL output"},
    {"vss_enable", OPTIONS, BIT(0x28, 5), SWITCH, 1, STARTS, "VSS output"},
    {"gamma_enable", OPTIONS, BIT(0x28, 2), SWITCH, 1, STARTS, "Gamma outputs"},
    {"vcom_enable", OPTIONS, BIT(0x28, 1), SWITCH, 1, STARTS, "VCOM1 output"},
    {"vcom2_enable", OPTIONS, BIT(0x46, 0), SWITCH, 0, PLAIN, "VCOM2 output, on the HAFB pin"},
    {"vcom_output", OPTIONS, BIT(VCOM_CONTROL, 1), SWITCH, 1, STARTS,
     "VCOM1 buffer; off leaves the pin floating"},
    {"vcom_address", OPTIONS, BIT(DELAYS, 7), CHOICE("0x74", "0x75"), 0, PLAIN,
     "Address of the VCOM port"},
    {"switching_frequency", OPTIONS, BITS(0x29, 7, 6), &frequency, 0, PLAIN, "Of all converters"},
    {"vbk_mode", OPTIONS, BIT(0x01, 7), CHOICE("synchronous", "asynchronous"), 0, PLAIN,
     "Rectifier of the VBK converter"},
    {"avdd_switch", OPTIONS, BIT(0x29, 4), CHOICE("internal", "external"), 0, PLAIN,
     "Switching NMOS of the AVDD converter"},
    {"isolation_switch", OPTIONS, BIT(0x29, 5), CHOICE("external", "internal"), 0, PLAIN,
     "Isolation PMOS of AVDD"},
    {"avdd_gate_drive", OPTIONS, BITS(0x30, 5, 4), &speed, 1, PLAIN, "Drive of an external NMOS"},
    {"avdd_precharge_threshold", OPTIONS, BIT(0x2d, 2), &precharge, 0, PLAIN,
     "Level of the short-circuit check as AVDD starts"},
    {"vgh_loop_compensation", OPTIONS, BITS(0x30, 3, 2), &speed, 2, PLAIN, "Response of VGH"},
    {"vgl_loop_compensation", OPTIONS, BITS(0x30, 1, 0), &speed, 2, PLAIN, "Response of VGL"},
    {"havdd_source", OPTIONS, BIT(0x2d, 3), CHOICE("gamma", "register"), 0, PLAIN,
     "HAVDD is the mean of gamma 7 and 8, or the havdd setting"},
    {"gamma_channels", OPTIONS, BIT(0x29, 0), &channel_count, 0, PLAIN,
     "All gamma outputs, or only 1, 7, 8 and 14"},
    {"temperature_compensation", OPTIONS, BIT(0x04, 7), SWITCH, 0, PLAIN,
     "VGH moves toward vgh_cold as the NTC cools"},
    /* The register map's polarity; the detail has the opposite. */
    {"discharge", OPTIONS, BIT(0x2c, 7), SWITCH, 1, PLAIN, "Discharge of all outputs at power-off"},
    {"vbk_discharge", OPTIONS, BIT(0x2c, 6), &vbk_load, 1, PLAIN, "Load on VBK at power-off"},
    {"avdd_discharge", OPTIONS, BIT(0x2c, 5), &avdd_load, 1, PLAIN, "Load on AVDD at power-off"},
    {"vgh_discharge", OPTIONS, BIT(0x2c, 4), &vgh_load, 1, PLAIN, "Load on VGH at power-off"},
    {"vgl_discharge", OPTIONS, BIT(0x2c, 3), SWITCH, 1, PLAIN, "10 kohm on VGL at power-off"},
    {"havdd_discharge", OPTIONS, BIT(0x2c, 2), SWITCH, 1, PLAIN, "Load on HAVDD at power-off"},
    {"vcom_discharge", OPTIONS, BITS(0x2c, 1, 0), &vcom_load, 3, PLAIN,
     "Load on VCOM1 at power-off"},
    {"vss_discharge", OPTIONS, BIT(0x2d, 7), SWITCH, 1, PLAIN, "1.2 kohm on VSS at power-off"},
    {"vin_discharge", OPTIONS, BIT(0x2d, 6), SWITCH, 0, PLAIN, "4.7 kohm on INBK at power-off"},
    {"en_pin", OPTIONS, BIT(0x31, 7), CHOICE("enable", "xon"), 0, PLAIN,
     "Pin 14 is the enable input, or the XON output"},
    {"sleep", OPTIONS, BIT(0x44, 7), SWITCH, 0, PLAIN, "SHDN high puts the chip to sleep"},
    {0},
};

static const struct alias aliases[] = {{"vcom1", "vcom"}, {0}};

static const struct board_key board_keys[] = {
    {"burn_wait", TIME, 500 * MILLI, 10 * UNIT, "Silence after a store; 500 ms unless given"},
    {0},
};

/* Rules */

static bool window_is_inverted(const struct state *state, struct message *message)
{
    const int64_t min_uv = state_micro(state, "vcom_min");
    const int64_t max_uv = state_micro(state, "vcom_max");

    return min_uv > max_uv && explain(message, "vcom_min (%s) must not be above vcom_max (%s)",
                                      volts(min_uv).text, volts(max_uv).text);
}

static bool vgl_cannot_feed_vss(const struct state *state, struct message *message)
{
    const int64_t vgl_uv = state_micro(state, "vgl");
    const int64_t vss_uv = state_micro(state, "vss");

    return vgl_uv > vss_uv && state_is(state, "vgl_enable", "on") &&
           state_is(state, "vss_enable", "on") &&
           explain(message,
                   "vgl (%s) must be at or below vss (%s), which is made from it; change "
                   "either, or turn vss_enable off",
                   volts(vgl_uv).text, volts(vss_uv).text);
}

static bool vss_has_no_feed(const struct state *state, struct message *message)
{
    return state_is(state, "vss_enable", "on") && state_is(state, "vgl_enable", "off") &&
           explain(message, "vss_enable needs vgl_enable on, since VSS is made from VGL; turn "
                            "both on or both off");
}

static bool havdd_is_ignored(const struct state *state, struct message *message)
{
    const int64_t output_uv = state_micro(state, "havdd_output");

    /* The mean of two rounded values may be a microvolt out. */
    return llabs(output_uv - state_micro(state, "havdd")) > 1 &&
           explain(message,
                   "havdd has no effect while HAVDD follows gamma7 and gamma8, which give %s; "
                   "set havdd_source to register",
                   volts(output_uv).text);
}

static bool near_a_supply(const struct state *state, const struct setting *setting,
                          int64_t margin_uv, struct message *message)
{
    const int64_t uv = state_meaning(state, setting).micro;

    return (uv < margin_uv || uv > state_micro(state, "avdd") - margin_uv) &&
           explain(message, "%s (%s) is within %s of %s, where its buffer cannot follow",
                   setting->name, volts(uv).text, volts(margin_uv).text,
                   uv < margin_uv ? "ground" : "avdd");
}

static bool gamma_is_near_a_supply(const struct state *state, struct message *message)
{
    const struct setting *gamma1 = chip_setting(state->chip, "gamma1");
    const bool all_driven = state_micro(state, "gamma_channels") == 14 * UNIT;

    for (int n = 1; n <= 14; n++)
        if ((all_driven || n == 1 || n == 7 || n == 8 || n == 14) &&
            near_a_supply(state, gamma1 + n - 1, 200 * MILLI, message))
            return true;
    return false;
}

static bool vcom_is_near_a_supply(const struct state *state, struct message *message)
{
    return near_a_supply(state, chip_setting(state->chip, "vcom"), 500 * MILLI, message);
}

static bool vcom2_is_near_a_supply(const struct state *state, struct message *message)
{
    return state_is(state, "vcom2_enable", "on") &&
           near_a_supply(state, chip_setting(state->chip, "vcom2"), 500 * MILLI, message);
}

static bool gamma_is_out_of_order(const struct state *state, struct message *message)
{
    return state_micro(state, "gamma_channels") == 14 * UNIT &&
           ladder_is_out_of_order(state, "gamma", message);
}

static const struct rule rules[] = {
    {window_is_inverted, REFUSES, .about = {"vcom_min", "vcom_max"}},
    {vgl_cannot_feed_vss, REFUSES, .about = {"vgl", "vss", "vgl_enable", "vss_enable"}},
    {vss_has_no_feed, REFUSES, .about = {"vgl_enable", "vss_enable"}},
    {havdd_is_ignored, WARNS, .about = {"havdd"}, .reads = {"havdd_output"}, .only_if_set = true},
    {gamma_is_near_a_supply, WARNS, .about = {"gamma#"}, .reads = {"gamma_channels"}},
    {vcom_is_near_a_supply, WARNS, .about = {"vcom"}},
    {vcom2_is_near_a_supply, WARNS, .about = {"vcom2", "vcom2_enable"}},
    {gamma_is_out_of_order, WARNS, .about = {"gamma#"}, .reads = {"gamma_channels"}},
    {0},
};

static const struct excursion excursions[] = {
    {"vgh", "vgh_cold", "temperature_compensation", REFUSES},
    {"havdd", "havdd_output", "havdd_enable", REFUSES},
    {0},
};

/* Protocol */

static uint8_t vcom_address(const struct image *image)
{
    return image->bytes[DELAYS] & DELAYS_VCOM_ADDRESS ? 0x75 : 0x74;
}

struct vcom_port {
    uint8_t control;
    uint8_t vcom;
    uint8_t faults;
};

static bool read_port(struct device *device, uint8_t address, struct vcom_port *port)
{
    uint8_t bytes[3] = {0};
    const bool answered = device_answers(device, address, 0x00, bytes, sizeof bytes);

    *port = (struct vcom_port){bytes[0], bytes[1], bytes[2]};
    return answered;
}

/*
 * Until the selector has been sent, 2Bh may come from the MTP. So an answer at the other address
 * earns the selector, and counts only if the live 2Bh then points there.
 */
static enum pmicctl_status find_port(struct device *device, struct vcom_port *port,
                                     struct message *mismatch)
{
    uint8_t *delays = &device->live.image.bytes[DELAYS];

    TRY(device_read(device, DELAYS, delays, 1));
    const uint8_t address = vcom_address(&device->live.image);

    if (read_port(device, address, port))
        return PMICCTL_OK;
    if (read_port(device, address ^ 1, port)) {
        TRY(device_select_live(device));
        TRY(device_read(device, DELAYS, delays, 1));
    }
    if (vcom_address(&device->live.image) == address)
        explain(mismatch, "its VCOM port does not answer at 0x%02x", address);
    return PMICCTL_OK;
}

/*
 * Other makers' chips answer at 0x20 and at 0x74 too. So a VCOM port must answer before anything is
 * written, even the selector; and it is this chip's only if it shows the main port's VCOM.
 */
static enum pmicctl_status probe(struct device *device, struct message *mismatch)
{
    const struct chip *chip = device->live.chip;
    struct reg_set main_port = identity_evidence(chip);
    struct vcom_port port;

    TRY(find_port(device, &port, mismatch));
    if (mismatch->text[0])
        return PMICCTL_OK;
    if (!identity_stray_bits(chip, VCOM_CONTROL, port.control) &&
        !identity_stray_bits(chip, FAULTS, port.faults)) {
        main_port.has[VCOM_CONTROL] = main_port.has[FAULTS] = false;
        TRY(device_fetch(device, &main_port));
        if (!((port.vcom ^ device->live.image.bytes[VCOM]) & VCOM_BITS))
            return PMICCTL_OK;
    }
    explain(mismatch, "what answers at 0x%02x is not its VCOM port",
            vcom_address(&device->live.image));
    return PMICCTL_OK;
}

/* The VCOM port has commands of its own, which pmicctl never sends. */
static const struct opcode opcodes[] = {
    {IS_ALIAS, VCOM_CONTROL + 1, 0, 0, VCOM, VCOM},
    {STORES, VCOM_CONTROL, 0x08, 0x08, VCOM, VCOM},
    {LOADS, VCOM_CONTROL, 0x10, 0x10, VCOM, VCOM},
    {0},
};

static const struct memory memory = {
    .stores = {{STORES_ALL, 0x00, 0x46, 500 * MILLI, false, .send = CONTROL_STORE_ALL},
               {STORES_VCOM, VCOM, VCOM, 500 * MILLI, false,
                .send = STEP_LIST(WRITE(CONTROL, STORE_VCOM))}},
    .show_stored = CONTROL_SHOW_STORED,
    .show_live = CONTROL_SHOW_LIVE,
    .canary = "sleep_xon_delay",
};

/* "Protection Table" */

#define LOW "under 80% for 50 ms, or shorted"
#define LATCHED "latched off; remove the overload and cycle the power"

static const struct fault faults[] = {
    {"thermal_shutdown", NULL, BIT(FAULTS, 7), "the die passed 150 C",
     .recovery = "latched off; let it cool and cycle the power"},
    {"vbk_uv", "vbk", BIT(FAULTS, 5), LOW, .recovery = LATCHED},
    {"avdd_uv", "avdd", BIT(FAULTS, 4), "under 85% for 50 ms, or shorted", .recovery = LATCHED},
    {"vgh_uv", "vgh", BIT(FAULTS, 3), LOW, .recovery = LATCHED},
    {"vgl_uv", "vgl", BIT(FAULTS, 2), LOW, .recovery = LATCHED},
    {"vss_uv", "vss", BIT(FAULTS, 1), "under 80% for 50 ms", .recovery = LATCHED},
    {"havdd_uv", "havdd", BIT(FAULTS, 0), "under 80%, or shorted",
     .recovery = "keeps running at its current limit; remove the overload"},
    {0},
};

/* The timing diagram is not in the text, so the delays are taken as a chain in their order. */
static void timeline(const struct state *state, struct ramps *on, struct ramps *off)
{
    const int64_t avdd_us = state_micro(state, "avdd_soft_start");
    const struct {
        const char *delay; /* NULL for a rail that rises with the one before */
        struct ramp ramp;
    } chain[] = {
        {"vbk_delay", {"vbk", 0, 3 * MILLI, "vbk_delay after the input is up", true}},
        {"vgl_delay", {"vgl", 0, 3 * MILLI, "vgl_delay after vbk is up", true}},
        {"vss_delay", {"vss", 0, 0, "vss_delay after vgl is up", true}},
        {"avdd_delay", {"avdd", 0, avdd_us, "avdd_delay after vss is up", true}},
        {NULL, {"havdd", 0, avdd_us, "rises with avdd", true}},
        {NULL, {"gamma", 0, avdd_us, "rises with avdd", true}},
        {"vgh_delay",
         {"vgh", 0, state_micro(state, "vgh_soft_start"), "vgh_delay after avdd is up", true}},
        {"vcom_delay", {"vcom", 0, 0, "vcom_delay after vgh is up", true}},
        {NULL, {"vcom2", 0, 0, "rises with vcom", true}},
    };
    int64_t start_us = 0;
    int64_t end_us = 0;

    for (size_t i = 0; i < COUNT(chain); i++) {
        struct ramp ramp = chain[i].ramp;

        if (chain[i].delay)
            start_us = end_us + state_micro(state, chain[i].delay);
        ramp.start_us = start_us;
        end_us = ramps_add(on, ramp);
        ramps_add(off, (struct ramp){ramp.rail, 0, 0, "discharges as the input fails", true});
    }
}

const struct chip lp6281h_chip = {
    .name = "lp6281h",
    .part = "LP6281H",
    .summary = "TV and monitor supplies, with 14 gamma channels",
    .addresses = {0x20},
    .spans = spans,
    .settings = settings,
    .presets = dummy_bytes,
    .aliases = aliases,
    .board_keys = board_keys,
    .rules = rules,
    .excursions = excursions,
    .probe = probe,
    .identity_regs = {.first = DELAYS, .last = DELAYS},
    .second_address = vcom_address,
    .opcodes = opcodes,
    .memory = &memory,
    .faults = faults,
    .has_fault_pin = true,
    .fault_delay_us = 50 * MILLI,
    .enable = {.role = ENABLE_GATES},
    /* Assumed: three time constants of 30 kohm on 10 uF at VGH, or 4.7 kohm on 70 uF at AVDD. */
    .discharge_us = UNIT,
    .timeline = timeline,
};
