/* LowPowerSemi LP6299. The names of sections are its datasheet's. */
#include "chips/table.h"

enum {
    CONTROL = 0x00,
    CONTROL_STORE = 0x08,
    CONTROL_LOAD = 0x10,
    PAST_A_VCOM_PORT = 0x03,
};

/* The datasheet allows 10 ms for each of the 43 bytes stored. The load time is assumed. */
#define STORE_WAIT_US (43 * (10 * MILLI))
#define LOAD_WAIT_US (10 * MILLI)
#define MAX_SET_CURRENT_NA 120000

static const struct span spans[] = {
    /* While WRP is high, a store or load bit stays set, and must not be written back. */
    {REG_LIVE, .first = CONTROL, .last = CONTROL, .command_bits = CONTROL_STORE | CONTROL_LOAD},
    {REG_STORED, .first = 0x01, .last = 0x01},
    {REG_STORED, .first = 0x02, .last = 0x16, .group = 3, .splits = true},
    {REG_STORED, .first = 0x25, .last = 0x39, .group = 3, .splits = true},
    {0},
};

/* "Gamma Buffer Output Setting" */
static bool gamma_uv(const struct inputs *vref, uint32_t code, int64_t *uv)
{
    *uv = divide_nearest(vref->micro[0] * code, 1024);
    return true;
}

/* V_OUT in "Set RSET Resistor". The sink cannot pull the divider below ground. */
static bool vcom_uv(const struct inputs *in, uint32_t code, int64_t *uv)
{
    const int64_t r1_ohm = divide_nearest(in->micro[1], UNIT);
    const int64_t r2_ohm = divide_nearest(in->micro[2], UNIT);
    const int64_t rset_ohm = divide_nearest(in->micro[3], UNIT);
    const int64_t divider_uv = divide_nearest(in->micro[0] * r2_ohm, r1_ohm + r2_ohm);

    *uv = divider_uv - divide_nearest(divider_uv * code * r1_ohm, rset_ohm * 128 * 20);
    return *uv >= 0;
}

static const struct scale channel = {VOLTS, .inputs = {"vref"}, .formula = gamma_uv};
static const struct scale vcom = {VOLTS, .inputs = {"avdd", "r1", "r2", "rset"},
                                  .formula = vcom_uv};

/* Two channels share three bytes. */
/* clang-format off */
#define PAIR(first, second, reg, help) \
    {first, VOLTAGES, SPLIT(reg, 5, 0, (reg) + 1, 7, 4), &channel, 0x200, PLAIN, help}, \
    {second, VOLTAGES, SPLIT((reg) + 1, 1, 0, (reg) + 2, 7, 0), &channel, 0x200, PLAIN, help}
/* clang-format on */
#define BANK_A "Gamma reference while BANK is low"
#define BANK_B "Gamma reference while BANK is high"

static const struct setting settings[] = {
    {"vcom", VOLTAGES, BITS(0x01, 7, 1), &vcom, 0x40, PLAIN,
     "Common voltage; a higher code gives less"},
    PAIR("gamma1", "gamma2", 0x02, BANK_A),
    PAIR("gamma3", "gamma4", 0x05, BANK_A),
    PAIR("gamma5", "gamma6", 0x08, BANK_A),
    PAIR("gamma7", "gamma8", 0x0b, BANK_A),
    PAIR("gamma9", "gamma10", 0x0e, BANK_A),
    PAIR("gamma11", "gamma12", 0x11, BANK_A),
    PAIR("gamma13", "gamma14", 0x14, BANK_A),
    PAIR("gamma_b1", "gamma_b2", 0x25, BANK_B),
    PAIR("gamma_b3", "gamma_b4", 0x28, BANK_B),
    PAIR("gamma_b5", "gamma_b6", 0x2b, BANK_B),
    PAIR("gamma_b7", "gamma_b8", 0x2e, BANK_B),
    PAIR("gamma_b9", "gamma_b10", 0x31, BANK_B),
    PAIR("gamma_b11", "gamma_b12", 0x34, BANK_B),
    PAIR("gamma_b13", "gamma_b14", 0x37, BANK_B),
    {"outputs", OPTIONS, BIT(CONTROL, 1), SWITCH, 1, STARTS, "Gamma outputs (OUT_EN)"},
    {"thermal_protection", OPTIONS, BIT(CONTROL, 6), INVERTED_SWITCH, 0, PLAIN,
     "Shutdown at 150 C"},
    {0},
};

static const struct board_key board_keys[] = {
    {"vref", VOLTS, 2500 * MILLI, 18 * UNIT, "Voltage on VREF; gives gamma its volts"},
    {"avdd", VOLTS, 6500 * MILLI, 18 * UNIT, "Analog supply; gives vcom its volts"},
    {"r1", OHMS, 100 * UNIT, 10000 * KILO, "Upper resistor of the VCOM divider"},
    {"r2", OHMS, 100 * UNIT, 10000 * KILO, "Lower resistor of the VCOM divider"},
    {"rset", OHMS, 100 * UNIT, 10000 * KILO, "Resistor on SET"},
    {"burn_wait", TIME, 10 * MILLI, 10 * UNIT, "Silence after a store; 430 ms unless given"},
    {0},
};

/* Rules */

static bool set_current_is_high(const struct state *state, struct message *message)
{
    int64_t avdd_uv;
    int64_t rset_uohm;

    if (!state_board_value(state, "avdd", &avdd_uv) ||
        !state_board_value(state, "rset", &rset_uohm))
        return false;
    const int64_t current_na = divide_nearest(avdd_uv * 1000 * (state_code(state, "vcom") + 1),
                                              divide_nearest(rset_uohm, UNIT) * 128 * 20);

    return current_na > MAX_SET_CURRENT_NA &&
           explain(message,
                   "vcom draws %.1f uA through SET, above its rating of 120 uA; use a "
                   "larger rset",
                   (double)current_na / 1000);
}

static bool vref_is_out_of_range(const struct state *state, struct message *message)
{
    int64_t avdd_uv;
    int64_t vref_uv;

    return state_board_value(state, "avdd", &avdd_uv) &&
           state_board_value(state, "vref", &vref_uv) &&
           (vref_uv > avdd_uv || vref_uv < avdd_uv - 4 * UNIT) &&
           explain(message, "vref (%s) should lie between avdd - 4 V and avdd (%s)",
                   volts(vref_uv).text, volts(avdd_uv).text);
}

static bool bank_a_is_out_of_order(const struct state *state, struct message *message)
{
    return ladder_is_out_of_order(state, "gamma", message);
}

static bool bank_b_is_out_of_order(const struct state *state, struct message *message)
{
    return ladder_is_out_of_order(state, "gamma_b", message);
}

static const struct rule rules[] = {
    {set_current_is_high, WARNS, .about = {"vcom"}},
    {vref_is_out_of_range, WARNS, .about = {NULL}},
    {bank_a_is_out_of_order, WARNS, .about = {"gamma#"}},
    {bank_b_is_out_of_order, WARNS, .about = {"gamma_b#"}},
    {0},
};

/* Protocol */

/* The LP6281H's VCOM port has this address, and the same first two registers. It has only three. */
static bool check_identity(const struct image *image, struct message *message)
{
    for (const struct span *span = spans; span->access != REG_UNDOCUMENTED; span++)
        for (unsigned reg = span->first; reg <= span->last; reg++)
            if (reg >= PAST_A_VCOM_PORT && (!image->known[reg] || image->bytes[reg]))
                return false;
    return explain(message, "both gamma banks read 0x00, as at another chip's VCOM port");
}

/* A command shares its byte with the output and thermal switches, which must stay as they are. */
static const struct memory memory = {
    .stores = {{STORES_ALL, 0x01, 0x39, STORE_WAIT_US, false,
                .send = STEP_LIST(SET_BITS(CONTROL, CONTROL_STORE))}},
    .write_protected = true,
    .read_protected = true,
    .show_stored = STEP_LIST(SET_BITS(CONTROL, CONTROL_LOAD), WAIT(LOAD_WAIT_US)),
    .canary = "gamma_b14",
};

const struct chip lp6299_chip = {
    .name = "lp6299",
    .part = "LP6299",
    .summary = "Gamma and VCOM buffer, with two banks of 14 channels",
    .addresses = {0x74, 0x75},
    .spans = spans,
    .settings = settings,
    .board_keys = board_keys,
    .rules = rules,
    .check_identity = check_identity,
    .identity_regs = {.first = CONTROL, .last = CONTROL},
    .memory = &memory,
};
