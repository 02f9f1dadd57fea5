/*
 * RTQ6749: sections 16.24 to 16.27, 17.2 and 17.7. The datasheet's text does not give the fine
 * VCOM port's protocol; it is assumed from a public tool, cnbright/SlaveGUI.
 */
#include "sim/model.h"

#define STORE_US (150 * MILLI)
#define STORE_FINE_US (15 * MILLI)
#define READ_MTP_US (10 * MILLI)
#define START_US (8 * MILLI)
#define RELEASE_US (50 * MILLI)
#define FASTEST_REFRESH_US (250 * MILLI)

enum {
    COARSE = 0x04,
    UNDOCUMENTED = 0x15,
    ENABLES = 0x16,
    AUTO_REFRESH = 0x17,
    CLEAR_OPTION = 0x1c,
    FAULTS = 0x1d,
    CONTROL = 0xff,
};

enum {
    READ_LIVE = 0x00,
    READ_MTP = 0x01,
    STORE = 0x80,
};

/* The fine port, its registers, and the selector's values. */
enum {
    FINE_ADDRESS = 0x30,
    FINE = 0x00,
    SELECTOR = 0x02,
    SELECT_MTP = 0x00,
    SELECT_LIVE = 0x80,
};

static const uint8_t settings[0x1d] = {
    0x22, 0x22, 0x06, 0x10, 0x64, 0x00, 0x00,                         /* 00h */
    0x01, 0x01, 0x05, 0x02, 0x05, 0x01, 0x03, 0x01, 0x05, 0x01, 0x06, /* 07h */
    0x06, 0x55, 0x00, 0x00, 0x3f, 0x02, 0x00, 0x00, 0x00, 0x00, 0x00, /* 12h */
};

static const struct sim_block blocks[] = {
    {"00h-1Ch", SIM_MAIN, 0x00, sizeof settings, true, settings},
    {"1Dh", SIM_MAIN, FAULTS, 1, false, NULL},
    {"FFh", SIM_MAIN, CONTROL, 1, false, NULL},
    {"fine port 00h", SIM_SECOND, FINE, 1, true, (const uint8_t[]){0x7f}},
    {"fine port 02h", SIM_SECOND, SELECTOR, 1, false, (const uint8_t[]){SELECT_MTP}},
};

static const struct sim_fault faults[] = {
    {"pavdd_uv", SIM_MAIN, FAULTS, 0x08, false},
    {"vgl_uv", SIM_MAIN, FAULTS, 0x04, false},
    {"vgh_uv", SIM_MAIN, FAULTS, 0x02, false},
    {"navdd_uv", SIM_MAIN, FAULTS, 0x01, false},
    {.name = "thermal_shutdown"},
    {.name = "fault_pin"},
};

/* The fields whose tables end before their bits do. */
static const struct {
    uint8_t reg;
    uint8_t mask;
    uint8_t last;
} short_tables[] = {
    {0x00, 0x3f, 0x2e}, {0x01, 0x3f, 0x2e}, {0x02, 0x3f, 0x2e},
    {0x03, 0x3f, 0x30}, {0x04, 0xff, 0xfa}, {0x14, 0x18, 0x10},
};

static uint8_t second_address(const struct sim_chip *chip)
{
    (void)chip;
    return FINE_ADDRESS;
}

/* The record in 1Dh outlives the latch, unless 1Ch[3] has EN clear it (section 16.24). */
static void enable_changed(struct sim_chip *chip)
{
    uint8_t *live = chip->live[SIM_MAIN];
    const uint8_t record = live[CLEAR_OPTION] & 0x08 ? 0 : live[FAULTS];

    if (!chip->board->pins[PIN_ENABLE])
        return;
    sim_chip_reset(chip);
    live[FAULTS] = record;
    if (chip->board->disabled_us >= RELEASE_US || chip->standing)
        sim_chip_release(chip);
    if (chip->busy_us < START_US)
        chip->busy_us = START_US;
}

static int64_t refresh_period_us(const struct sim_chip *chip)
{
    const uint8_t option = chip->live[SIM_MAIN][AUTO_REFRESH];

    if (!(option & 1) || !chip->board->pins[PIN_ENABLE])
        return 0;
    return FASTEST_REFRESH_US << (option >> 1 & 3);
}

static void store(struct sim_chip *chip, enum sim_port port)
{
    chip->board->counts.stores++;
    chip->busy_us = port == SIM_MAIN ? STORE_US : STORE_FINE_US;
    if (!chip->board->pins[PIN_WRITE_PROTECT])
        sim_chip_store(chip, port);
}

static void control(struct sim_chip *chip, uint8_t command)
{
    const bool reloads = command == READ_MTP && chip->board->mtp_reload;

    chip->live[SIM_MAIN][CONTROL] = command == READ_MTP && !reloads ? READ_MTP : READ_LIVE;
    if (reloads)
        sim_chip_load(chip, SIM_MAIN);
    if (command == READ_MTP)
        chip->busy_us = READ_MTP_US;
    else if (command == STORE)
        store(chip, SIM_MAIN);
    else if (command != READ_LIVE)
        sim_hazard(chip, "FFh=%02Xh is not a command", command);
}

static void check_code(struct sim_chip *chip, unsigned reg, uint8_t value)
{
    for (size_t i = 0; i < COUNT(short_tables); i++) {
        const uint8_t changed = value ^ chip->live[SIM_MAIN][short_tables[i].reg];
        /* A change to a neighbouring field has no choice but to carry this one along. */
        const bool carried = changed && !(changed & short_tables[i].mask);

        if (short_tables[i].reg == reg && (value & short_tables[i].mask) > short_tables[i].last &&
            !carried)
            sim_hazard(chip, "%02Xh=%02Xh is an undefined code", reg, value);
    }
}

static bool write_main(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    check_code(chip, reg, value);
    if (reg == UNDOCUMENTED)
        sim_hazard(chip, "undocumented register 15h was written");
    if (reg == CONTROL)
        control(chip, value);
    else if (reg == FAULTS)
        sim_hazard(chip, "the read-only fault register was written");
    else
        sim_chip_put(chip, port, reg, value);
    return true;
}

static bool selects_mtp(const struct sim_chip *chip, enum sim_port port)
{
    if (port == SIM_MAIN)
        return chip->live[port][CONTROL] == READ_MTP;
    return !(chip->live[port][SELECTOR] & SELECT_LIVE);
}

static bool write_fine(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if (reg == SELECTOR && value != SELECT_MTP && value != SELECT_LIVE)
        sim_hazard(chip, "02h=%02Xh selects neither memory of the fine port", value);
    sim_chip_put(chip, port, reg, value);
    if (reg == FINE && selects_mtp(chip, port))
        store(chip, port);
    return true;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    return sim_chip_write_each(chip, port, transfer, port == SIM_MAIN ? write_main : write_fine);
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    sim_chip_get(chip, port, selects_mtp(chip, port) ? SIM_STORED : SIM_LIVE, reg, data, count);
    return true;
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    return chip->live[SIM_SECOND][FINE];
}

/* A coarse step is 20 mV, and a fine one 10 mV. */
static int vcom_shift(const struct sim_chip *chip)
{
    return 2 * (chip->live[SIM_MAIN][COARSE] - settings[COARSE]);
}

/* The output voltage table, with the enables of 16h. A protection stops every output. */
static double volts(const struct sim_chip *chip, const char *rail)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const unsigned on = chip->tripped ? 0 : live[ENABLES];
    const struct sim_rail rails[] = {
        {"pavdd", on & 0x01, 5 + 0.05 * (live[0x00] & 0x3f)},
        {"navdd", on & 0x08, -5 - 0.05 * (live[0x01] & 0x3f)},
        {"vgh", on & 0x04, 7 + 0.5 * (live[0x02] & 0x3f)},
        {"vgl", on & 0x02, -6 - 0.25 * (live[0x03] & 0x3f)},
        {"vcom", on & 0x10, -3 + 0.02 * live[COARSE] - 1.27 + 0.01 * chip->live[SIM_SECOND][FINE]},
        {0},
    };

    return sim_rail_volts(rails, rail);
}

const struct sim_model sim_rtq6749 = {
    .name = "rtq6749",
    .blocks = blocks,
    .block_count = COUNT(blocks),
    .faults = faults,
    .fault_count = COUNT(faults),
    .vcom_codes = 256,
    .needs_enable = true,
    .write = write_burst,
    .read = read_burst,
    .vcom_code = vcom_code,
    .second_address = second_address,
    .enable_changed = enable_changed,
    .refresh_period_us = refresh_period_us,
    .volts = volts,
    .vcom_shift = vcom_shift,
};
