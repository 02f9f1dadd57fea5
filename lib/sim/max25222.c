/* MAX25222 and MAX25222C: "Register Map", "NV Memory", "Parity Checking", "Fault Handling". */
#include "sim/model.h"

#include <string.h>

#define BURN_US (20 * MILLI)
#define WAKE_US MILLI
#define REFRESH_US UNIT

enum {
    TEMP = 0x01,
    REG_CTRL = 0x02,
    FLTMASK1 = 0x03,
    FLTMASK2 = 0x04,
    FAULT1 = 0x05,
    FAULT2 = 0x06,
    CONFIG = 0x07,
    VCOM_LSB = 0x08,
    VCOM25 = 0x09,
    VCOM_L = 0x0a,
    VCOM_MIN = 0x11,
    VCOM_MAX = 0x12,
    MIRROR = 0x17,
    BURN = 0x78,
    REBOOT = 0x79,
    RESTART = 0x7a,
};

enum {
    PAR_EN = 0x80, /* REG_CTRL */
    START = 0x40,
    NV_COUNT = 0x38,
    NV_COUNT_ONE = 0x08,
    FLT_FLT = 0x80, /* FLTMASK2 */
    DAC_FLT = 0x08,
    FAULT2_MASKS = 0x73,
    PAR_ERR = 0x40, /* FAULT2 */
    NV_FLT = 0x04,
    INT_SENSOR = 0x80, /* CONFIG */
    REFRESH = 0x40,
    T_COMP_EN = 0x02, /* VCOM_LSB */
    VCOM25_0 = 0x01,
    SEQ_SET = 0xe0,       /* VCOM_L */
    UNDERVOLTAGES = 0x55, /* FAULT1 */
};

enum {
    STORED_COUNT = 15,
    MOST_WRITES = 6,
    PARITY_BIT = 0x80,
    READ_ONLY_ADDRESS = 0x29,
    NTC_AT_25_C = 0x1f,      /* Table 6 */
    INTERNAL_AT_25_C = 0x7f, /* 620 mV of 1.25 V */
};

static const uint8_t status[] = {0x22, 0x00, 0x01, 0x00, 0x01, 0x00, 0x00};
static const uint8_t settings[STORED_COUNT] = {0x04, 0xa8, 0x00, 0x40, 0x00, 0x00, 0x00, 0x00,
                                               0x00, 0x00, 0x00, 0xff, 0x1a, 0x16, 0x16};

static const struct sim_block blocks[] = {
    {"00h-06h", SIM_MAIN, 0x00, sizeof status, false, status},
    {"07h-15h", SIM_MAIN, CONFIG, STORED_COUNT, true, settings},
    {"17h-25h", SIM_MAIN, MIRROR, STORED_COUNT, false, NULL},
};

static const struct sim_fault faults[] = {
    {"hvinp_ov", SIM_MAIN, FAULT1, 0x80, false},
    {"avdd_uv", SIM_MAIN, FAULT1, 0x40, false},
    {"navdd_ov", SIM_MAIN, FAULT1, 0x20, false},
    {"navdd_uv", SIM_MAIN, FAULT1, 0x10, false},
    {"vgon_ov", SIM_MAIN, FAULT1, 0x08, false},
    {"vgon_uv", SIM_MAIN, FAULT1, 0x04, false},
    {"vgoff_ov", SIM_MAIN, FAULT1, 0x02, false},
    {"vgoff_uv", SIM_MAIN, FAULT1, 0x01, false},
    {"v18_range", SIM_MAIN, FAULT2, 0x80, false},
    {"parity_error", SIM_MAIN, FAULT2, PAR_ERR, false},
    {"vin_uvlo", SIM_MAIN, FAULT2, 0x20, false},
    {"hvinp_uv", SIM_MAIN, FAULT2, 0x10, false},
    {"thermal_shutdown", SIM_MAIN, FAULT2, 0x08, false},
    {"nv_fault", SIM_MAIN, FAULT2, NV_FLT, false},
    {"vcom_fault", SIM_MAIN, FAULT2, 0x02, false},
    {"thermal_warning", SIM_MAIN, FAULT2, 0x01, false},
    {"fault_pin_stuck", SIM_MAIN, FLTMASK2, FLT_FLT, false},
};

static void manufacture(struct sim_chip *chip)
{
    memset(&chip->stored[SIM_MAIN][CONFIG], 0xff, STORED_COUNT);
}

static bool is_blank(const struct sim_chip *chip)
{
    for (size_t i = 0; i < STORED_COUNT; i++)
        if (chip->stored[SIM_MAIN][CONFIG + i] != 0xff)
            return false;
    return true;
}

static void update_mirror(struct sim_chip *chip)
{
    memcpy(&chip->live[SIM_MAIN][MIRROR], &chip->stored[SIM_MAIN][CONFIG], STORED_COUNT);
}

static void power_up(struct sim_chip *chip)
{
    const uint8_t writes = chip->live[SIM_MAIN][REG_CTRL] & NV_COUNT;

    sim_chip_default(chip);
    chip->store_failed = false;
    chip->live[SIM_MAIN][REG_CTRL] |= writes;
    if (!is_blank(chip))
        sim_chip_load(chip, SIM_MAIN);
    update_mirror(chip);
}

static void power_up_started(struct sim_chip *chip)
{
    power_up(chip);
    chip->live[SIM_MAIN][REG_CTRL] |= START;
}

/* "Power-Up State": EN low shuts it down, and it starts afresh. */
static void enable_changed(struct sim_chip *chip)
{
    if (!chip->board->pins[PIN_ENABLE])
        return;
    chip->model->power_up(chip);
    sim_chip_release(chip);
    chip->busy_us = WAKE_US;
}

static int64_t refresh_period_us(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][CONFIG] & REFRESH && !is_blank(chip) ? REFRESH_US : 0;
}

static void set_bits(struct sim_chip *chip, unsigned reg, uint8_t mask, uint8_t value)
{
    uint8_t *byte = &chip->live[SIM_MAIN][reg];

    *byte = (uint8_t)((*byte & ~mask) | (value & mask));
}

/* An undervoltage turns the outputs off, and they stay off when a read clears its flag. */
static bool is_shut_down(const struct sim_chip *chip)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const bool flagged = live[FAULT1] || live[FAULT2] || live[FLTMASK2] & FLT_FLT;

    return chip->tripped && live[REG_CTRL] & START && (live[FAULT1] & UNDERVOLTAGES || !flagged);
}

/* A read of 04h is a read of the masks too, so its one fault goes with the second register's. */
static void clear_faults(struct sim_chip *chip, unsigned reg)
{
    chip->live[SIM_MAIN][reg] = 0;
    if (reg == FAULT2)
        set_bits(chip, FLTMASK2, FLT_FLT, 0);
    sim_chip_release(chip);
}

static void burn(struct sim_chip *chip)
{
    uint8_t *live = chip->live[SIM_MAIN];

    chip->board->counts.stores++;
    chip->busy_us = BURN_US;
    chip->store_failed = true;
    if (is_shut_down(chip))
        sim_hazard(chip, "a write was spent while a fault held the outputs off");
    if ((live[REG_CTRL] & NV_COUNT) >= MOST_WRITES * NV_COUNT_ONE) {
        sim_hazard(chip, "a seventh burn was sent");
        live[FAULT2] |= NV_FLT;
        return;
    }
    live[REG_CTRL] += NV_COUNT_ONE;
    chip->store_failed = !chip->board->pins[PIN_VPROG];
    if (chip->store_failed)
        live[FAULT2] |= NV_FLT;
    else
        sim_chip_store(chip, SIM_MAIN);
}

static void reboot(struct sim_chip *chip)
{
    if (is_blank(chip))
        sim_hazard(chip, "79h loaded blank memory");
    if (chip->store_failed)
        sim_hazard(chip, "79h followed a failed burn");
    sim_chip_load(chip, SIM_MAIN);
    update_mirror(chip);
}

/* "Limiting the Range of VCOM Voltage": the window holds only while compensation is off. */
static bool accepts_vcom(struct sim_chip *chip, unsigned reg, uint8_t value)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const bool moves = reg == VCOM25 ? value != live[VCOM25]
                                     : value & T_COMP_EN && (value ^ live[VCOM_LSB]) & VCOM25_0;

    if (live[VCOM_LSB] & T_COMP_EN) {
        if (moves)
            sim_hazard(chip, "VCOM was changed with temperature compensation on");
    } else if (reg == VCOM25 && (value < live[VCOM_MIN] || value > live[VCOM_MAX])) {
        sim_hazard(chip, "09h=%02Xh is outside the VCOM window", value);
        return false;
    }
    return true;
}

/* "Sequencing". Each of its three delays is taken at its least, with no time for the ramps. */
static void watch_sequence(struct sim_chip *chip, unsigned reg, uint8_t value)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const unsigned delays = live[VCOM_LSB];

    if (reg == REG_CTRL && (value ^ live[reg]) & START)
        chip->sequenced_at_us =
            chip->board->now_us +
            5 * MILLI *
                ((delays >> 4 & 3) +
                 (live[VCOM_L] >= 0xc0 ? 0 : (delays >> 6) + (delays >> 2 & 3)));
    if (reg == VCOM_L && (value ^ live[reg]) & SEQ_SET &&
        chip->board->now_us < chip->sequenced_at_us)
        sim_hazard(chip, "the order was changed while a sequence ran");
}

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if ((reg == VCOM_LSB || reg == VCOM25) && !accepts_vcom(chip, reg, value))
        return false;
    watch_sequence(chip, reg, value);
    if (reg == BURN) {
        burn(chip);
    } else if (reg == REBOOT) {
        reboot(chip);
    } else if (reg == RESTART) {
        clear_faults(chip, FAULT1);
        clear_faults(chip, FAULT2);
    } else if (reg == REG_CTRL || reg == FLTMASK2) {
        set_bits(chip, reg, reg == REG_CTRL ? PAR_EN | START : FAULT2_MASKS, value);
    } else if (reg <= TEMP || reg == FAULT1 || reg == FAULT2 ||
               (reg >= MIRROR && reg < MIRROR + STORED_COUNT)) {
        sim_hazard(chip, "read-only register %02Xh was written", reg);
    } else {
        sim_chip_put(chip, port, reg, value);
    }
    return true;
}

static bool write_with_parity(struct sim_chip *chip, const struct transfer *transfer)
{
    const unsigned reg = transfer->reg & ~(unsigned)PARITY_BIT;

    if (transfer->count > 1) {
        sim_hazard(chip, "a burst was written with parity on");
        return false;
    }
    if (__builtin_parity((unsigned)(transfer->address ^ transfer->reg ^ transfer->data[0]))) {
        sim_hazard(chip, "a write to %02Xh had bad parity", reg);
        chip->live[SIM_MAIN][FAULT2] |= PAR_ERR;
        return false;
    }
    if (reg >= BURN && reg != transfer->reg) {
        sim_hazard(chip, "command %02Xh carried its parity in the command byte", reg);
        return false;
    }
    return write_byte(chip, SIM_MAIN, reg, transfer->data[0]);
}

static bool write_byte_without_parity(struct sim_chip *chip, enum sim_port port, unsigned reg,
                                      uint8_t value)
{
    if (!(chip->live[SIM_MAIN][REG_CTRL] & PAR_EN))
        return write_byte(chip, port, reg, value);
    sim_hazard(chip, "a burst went on after it had turned parity on");
    return false;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    if (chip->live[SIM_MAIN][REG_CTRL] & PAR_EN)
        return write_with_parity(chip, transfer);
    return sim_chip_write_each(chip, port, transfer, write_byte_without_parity);
}

/* Table 5: the C part cannot be written at its second address. */
static bool write_unless_read_only(struct sim_chip *chip, enum sim_port port,
                                   const struct transfer *transfer)
{
    return chip->address != READ_ONLY_ADDRESS && write_burst(chip, port, transfer);
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const bool shut_down = is_shut_down(chip);

    if (reg < FAULT1 && reg + count > CONFIG)
        sim_hazard(chip, "a burst ran across the fault registers, and cleared them");
    sim_chip_get(chip, port, SIM_LIVE, reg, data, count);
    for (unsigned i = 0; i < count; i++) {
        const unsigned at = reg + i;

        if (at == TEMP && live[VCOM_LSB] & T_COMP_EN)
            data[i] = live[CONFIG] & INT_SENSOR ? INTERNAL_AT_25_C : NTC_AT_25_C;
        /* The midway comparator. Its polarity is assumed from the reset values. */
        if (at == FLTMASK2 && live[VCOM25] >= 0x80)
            data[i] |= DAC_FLT;
        if (at == FAULT1 || at == FAULT2)
            clear_faults(chip, at);
    }
    chip->tripped |= shut_down;
    return true;
}

static bool fault_pin(const struct sim_chip *chip)
{
    const uint8_t *live = chip->live[SIM_MAIN];

    return live[FAULT1] & ~live[FLTMASK1] || live[FAULT2] & ~(live[FLTMASK2] & FAULT2_MASKS) ||
           live[FLTMASK2] & FLT_FLT || (is_shut_down(chip) && !live[FAULT1]);
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][VCOM25] * 2U + (chip->live[SIM_MAIN][VCOM_LSB] & VCOM25_0);
}

/* "Register Details" and Table 3, at 25 C. */
static double volts(const struct sim_chip *chip, const char *rail)
{
    const uint8_t *live = chip->live[SIM_MAIN];
    const bool on = live[REG_CTRL] & START && !is_shut_down(chip);
    const double avdd = 4.2 + 0.1 * (live[0x13] & 0x3f);
    const struct sim_rail rails[] = {
        {"avdd", on, avdd},
        {"navdd", on, -avdd},
        {"vgon", on, 7.6 + 0.2 * (live[0x14] & 0x3f)},
        {"vgoff", on, -5.6 - 0.2 * (live[0x15] & 0x3f)},
        {"vcom", on, -2.49 + 0.00683 * vcom_code(chip)},
        {0},
    };

    return sim_rail_volts(rails, rail);
}

#define BOTH_PARTS                                                                                 \
    .blocks = blocks, .block_count = COUNT(blocks), .faults = faults,                              \
    .fault_count = COUNT(faults), .vcom_codes = 512, .mirror_offset = MIRROR - CONFIG,             \
    .read = read_burst, .vcom_code = vcom_code, .manufacture = manufacture,                        \
    .refresh_period_us = refresh_period_us, .fault_pin = fault_pin, .needs_enable = true,          \
    .enable_changed = enable_changed, .volts = volts

const struct sim_model sim_max25222 = {
    BOTH_PARTS,
    .name = "max25222",
    .write = write_burst,
    .power_up = power_up,
};

const struct sim_model sim_max25222c = {
    BOTH_PARTS,
    .name = "max25222c",
    .write = write_unless_read_only,
    .power_up = power_up_started,
};
