/* LP6281H: "PMIC IIC Command", "Only VCOM1 IIC Command" and "Registers and DAC settings". */
#include "sim/model.h"

#include <math.h>
#include <string.h>

#define STORE_US (500 * MILLI)
#define LOAD_US (10 * MILLI)

enum {
    VCOM1 = 0x08,
    FIRST_GAMMA = 0x0c,
    LAST_GAMMA = 0x27,
    ENABLES = 0x28,
    FUNCTIONS = 0x29,
    ADDRESS_SELECT = 0x2b,
    CONTROL = 0xff,
};

enum {
    GAMMA_ENABLES = 0x84, /* group B, and gamma itself */
    FOUR_CHANNELS = 0x01,
};

enum {
    READ_LIVE = 0x00,
    READ_MTP = 0x01,
    STORE_VCOM = 0x40,
    STORE_ALL = 0x80,
};

/* The VCOM port's registers, and the bits of the first. */
enum {
    PORT_CONTROL = 0x00,
    PORT_VCOM1 = 0x01,
    PORT_FAULTS = 0x02,
};

enum {
    OUT_EN = 0x02,
    WR_MTP = 0x08,
    RESET = 0x10,
};

enum {
    VGL_EN = 0x40,
    VSS_EN = 0x20,
};

static const uint8_t settings[0x32] = {
    0x29, 0x1e, 0x40, 0x0a, 0x0f, 0x0a, 0x12, 0x06, 0x7e, 0xba, 0x3f, 0x26,             /* 00h */
    0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, /* 0Ch */
    0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, 0x02, 0x00, /* 1Ah */
    0x7f, 0x00, 0x05, 0x28, 0xff, 0x80, 0xd8, 0x41, 0x1a, 0x02,                         /* 28h */
};

static const struct sim_block blocks[] = {
    {"00h-31h", SIM_MAIN, 0x00, sizeof settings, true, settings},
    {"44h-46h", SIM_MAIN, 0x44, 3, true, (const uint8_t[]){0x00, 0x7e, 0x00}},
    {"FFh", SIM_MAIN, CONTROL, 1, false, NULL},
    {"vcom port 00h", SIM_SECOND, PORT_CONTROL, 1, false, (const uint8_t[]){OUT_EN}},
    {"vcom port 02h", SIM_SECOND, PORT_FAULTS, 1, false, NULL},
};

static const struct sim_fault faults[] = {
    {"thermal_shutdown", SIM_SECOND, PORT_FAULTS, 0x80, true},
    {"vbk_uv", SIM_SECOND, PORT_FAULTS, 0x20, true},
    {"avdd_uv", SIM_SECOND, PORT_FAULTS, 0x10, true},
    {"vgh_uv", SIM_SECOND, PORT_FAULTS, 0x08, true},
    {"vgl_uv", SIM_SECOND, PORT_FAULTS, 0x04, true},
    {"vss_uv", SIM_SECOND, PORT_FAULTS, 0x02, true},
    {"havdd_uv", SIM_SECOND, PORT_FAULTS, 0x01, true},
};

static uint8_t second_address(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][ADDRESS_SELECT] & 0x80 ? 0x75 : 0x74;
}

static void alias(enum sim_port *port, unsigned *reg)
{
    if (*port == SIM_SECOND && *reg == PORT_VCOM1) {
        *port = SIM_MAIN;
        *reg = VCOM1;
    }
}

static void store(struct sim_chip *chip, bool only_vcom)
{
    if (only_vcom)
        chip->stored[SIM_MAIN][VCOM1] = chip->live[SIM_MAIN][VCOM1];
    else
        sim_chip_store(chip, SIM_MAIN);
    chip->board->counts.stores++;
    chip->busy_us = STORE_US;
}

static void control(struct sim_chip *chip, uint8_t command)
{
    chip->live[SIM_MAIN][CONTROL] = READ_LIVE;
    if (command == STORE_ALL || command == STORE_VCOM) {
        store(chip, command == STORE_VCOM);
    } else if (command == READ_MTP) {
        if (chip->board->mtp_reload)
            sim_chip_load(chip, SIM_MAIN);
        else
            chip->live[SIM_MAIN][CONTROL] = READ_MTP;
        chip->busy_us = LOAD_US;
    } else if (command != READ_LIVE) {
        sim_hazard(chip, "FFh=%02Xh is not a command", command);
    }
}

static void port_control(struct sim_chip *chip, uint8_t value)
{
    const int command = value & ~OUT_EN;

    if (command == WR_MTP) {
        store(chip, true);
    } else if (command == RESET) {
        chip->live[SIM_MAIN][VCOM1] = chip->stored[SIM_MAIN][VCOM1];
        chip->busy_us = LOAD_US;
    } else if (command) {
        sim_hazard(chip, "00h=%02Xh is not a command of the VCOM port", value);
    }
    if (command && !(value & OUT_EN))
        sim_hazard(chip, "a command without OUT_EN left VCOM floating");
    chip->live[SIM_SECOND][PORT_CONTROL] = value & OUT_EN;
}

static void watch_enables(struct sim_chip *chip, uint8_t value)
{
    const unsigned pair = VGL_EN | VSS_EN;

    if ((value & pair) == VSS_EN && (chip->live[SIM_MAIN][ENABLES] & pair) != VSS_EN)
        sim_hazard(chip, "VSS was left on without VGL, which feeds it");
}

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if (port == SIM_MAIN && reg == ENABLES)
        watch_enables(chip, value);
    if (port == SIM_MAIN && reg == CONTROL)
        control(chip, value);
    else if (port == SIM_SECOND && reg == PORT_CONTROL)
        port_control(chip, value);
    else if (port == SIM_SECOND && reg == PORT_FAULTS)
        sim_hazard(chip, "the read-only fault register was written");
    else
        sim_chip_put(chip, port, reg, value);
    return true;
}

static void check_gamma_pairs(struct sim_chip *chip, const struct transfer *transfer)
{
    for (unsigned i = 0; i < transfer->count; i++) {
        const unsigned reg = transfer->reg + i;
        const bool alone = reg % 2 == 1 ? i == 0 : i + 1 == transfer->count;

        if (alone && reg >= FIRST_GAMMA && reg <= LAST_GAMMA &&
            transfer->data[i] != chip->live[SIM_MAIN][reg])
            sim_hazard(chip, "gamma byte %02Xh was changed without its pair", reg);
    }
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    if (port == SIM_MAIN)
        check_gamma_pairs(chip, transfer);
    return sim_chip_write_each(chip, port, transfer, write_byte);
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    const bool mtp = port == SIM_MAIN && chip->live[SIM_MAIN][CONTROL] == READ_MTP;

    /* Reading on is the only way to tell this port from an LP6299, which has the same address. */
    if (port == SIM_SECOND && reg + count > PORT_FAULTS + 1) {
        memset(data, 0, count);
        count = reg > PORT_FAULTS ? 0 : PORT_FAULTS + 1U - reg;
    }
    sim_chip_get(chip, port, mtp ? SIM_STORED : SIM_LIVE, reg, data, count);
    return true;
}

static bool fault_pin(const struct sim_chip *chip)
{
    return chip->live[SIM_SECOND][PORT_FAULTS] != 0;
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][VCOM1] >> 1;
}

static int gamma_code(const struct sim_chip *chip, unsigned channel)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const bool is_end = channel % 7 == 0 || channel % 7 == 6;
    const unsigned reg = FIRST_GAMMA + 2 * channel;

    if ((live[ENABLES] & GAMMA_ENABLES) != GAMMA_ENABLES ||
        (live[FUNCTIONS] & FOUR_CHANNELS && !is_end))
        return SIM_NOT_DRIVEN;
    return (live[reg] & 0x03) << 8 | live[reg + 1];
}

static double gamma_volts(const struct sim_chip *chip, double avdd, unsigned channel)
{
    const uint8_t *bytes = &chip->live[SIM_MAIN][FIRST_GAMMA + 2 * channel];

    return avdd * ((bytes[0] & 0x03) << 8 | bytes[1]) / 1024;
}

/* The register map's ranges, when warm. A fault stops every output; EN and group B spare VBK. */
static double volts(const struct sim_chip *chip, const char *rail)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const bool runs = !fault_pin(chip) && live[ENABLES] & 0x80 &&
                      (chip->board->pins[PIN_ENABLE] || live[0x31] & 0x80);
    const unsigned on = runs ? live[ENABLES] : 0;
    const double avdd = (live[0x46] & 0x80 ? 11 : 13.5) + 0.1 * (live[0x00] & 0x3f);
    const double vcom_min = avdd / 128 * (live[0x0b] & 0x7f);
    const double vcom_step = (avdd / 128 * ((live[0x0a] & 0x7f) + 1) - vcom_min) / 127;
    const double havdd = live[0x2d] & 0x08
                             ? avdd / 512 * (192 + (live[0x02] & 0x7f))
                             : (gamma_volts(chip, avdd, 6) + gamma_volts(chip, avdd, 7)) / 2;
    const int channel = sim_channel_of(rail, "gamma", 14);
    const struct sim_rail rails[] = {
        {"avdd", on & 0x10, avdd},
        {"vbk", !fault_pin(chip), 1.8 + 0.05 * (live[0x01] & 0x1f)},
        {"havdd", on & 0x08, havdd},
        {"vgh", on & 0x01, fmin(20 + (live[0x03] & 0x1f), 42)},
        {"vgl", on & VGL_EN, fmax(-3 - 0.5 * (live[0x05] & 0x1f), -18) - 0.25 * (live[0x05] >> 7)},
        {"vss", on & VSS_EN,
         fmax(-3 - 0.5 * (live[0x07] & 0x1f), -16) - 0.25 * (live[0x07] >> 6 & 1)},
        {"vcom", on & 0x02 && chip->live[SIM_SECOND][PORT_CONTROL] & OUT_EN,
         vcom_min + vcom_step * (live[VCOM1] >> 1)},
        {"vcom2", runs && live[0x46] & 0x01, vcom_min + vcom_step * (live[0x45] >> 1)},
        {0},
    };

    if (channel < 0)
        return sim_rail_volts(rails, rail);
    if (!runs || gamma_code(chip, (unsigned)channel) == SIM_NOT_DRIVEN)
        return 0;
    return gamma_volts(chip, avdd, (unsigned)channel);
}

const struct sim_model sim_lp6281h = {
    .name = "lp6281h",
    .blocks = blocks,
    .block_count = COUNT(blocks),
    .faults = faults,
    .fault_count = COUNT(faults),
    .vcom_codes = 128,
    .write = write_burst,
    .read = read_burst,
    .vcom_code = vcom_code,
    .volts = volts,
    .gamma_code = gamma_code,
    .second_address = second_address,
    .alias = alias,
    .fault_pin = fault_pin,
};
