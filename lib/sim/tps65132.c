/* TPS65132, as Qualcomm's and Huawei's kernels, Linux and coreboot drive it. */
#include "sim/model.h"

#define STORE_US (60 * MILLI)
#define START_US (10 * MILLI)

enum {
    LAST_VOLTAGE = 0x01,
    VOLTAGE_BITS = 0x1f,
    SIX_VOLTS = 0x14,
    NO_REGISTER = 0x04,
    CONTROL = 0xff,
    READ_EEPROM = 0x01,
    WRITE_EEPROM = 0x80,
};

static const uint8_t settings[] = {0x0e, 0x0e, 0x00, 0x03};
/* The bits of each that drivers set. */
static const uint8_t understood[] = {VOLTAGE_BITS, VOLTAGE_BITS, 0xff, 0x7f};

static const struct sim_block blocks[] = {
    {"00h-03h", SIM_MAIN, 0x00, sizeof settings, true, settings},
    /* Drivers for boards that may have an AW37503 read this. Zero is assumed. */
    {"04h", SIM_MAIN, NO_REGISTER, 1, false, NULL},
    {"FFh", SIM_MAIN, CONTROL, 1, false, NULL},
};

static void enable_changed(struct sim_chip *chip)
{
    if (chip->busy_us > START_US)
        sim_hazard(chip, "the enable pin moved during a store");
    sim_chip_reset(chip);
    chip->busy_us = chip->board->pins[PIN_ENABLE] ? START_US : 0;
}

static void control(struct sim_chip *chip, uint8_t value)
{
    if (value & ~(READ_EEPROM | WRITE_EEPROM))
        sim_hazard(chip, "FFh was given %02Xh, which no driver sends", value);
    chip->live[SIM_MAIN][CONTROL] = value & READ_EEPROM;
    if (value & WRITE_EEPROM) {
        chip->board->counts.stores++;
        sim_chip_store(chip, SIM_MAIN);
        chip->busy_us = STORE_US;
    } else if (value & READ_EEPROM && chip->board->mtp_reload) {
        sim_chip_load(chip, SIM_MAIN);
    }
}

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if (reg == CONTROL) {
        control(chip, value);
    } else if (reg >= sizeof settings) {
        sim_hazard(chip, "undocumented register %02Xh was written", reg);
    } else {
        if (value & ~chip->live[port][reg] & ~understood[reg])
            sim_hazard(chip, "a bit of %02Xh was set whose meaning is not established", reg);
        if (reg <= LAST_VOLTAGE && (value & VOLTAGE_BITS) > SIX_VOLTS)
            sim_hazard(chip, "%02Xh was given a code above 6 V", reg);
        chip->live[port][reg] = value;
    }
    return true;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    return sim_chip_write_each(chip, port, transfer, write_byte);
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    sim_chip_get(chip, port, chip->live[port][CONTROL] & READ_EEPROM ? SIM_STORED : SIM_LIVE, reg,
                 data, count);
    return true;
}

/* Linux's tps65132-regulator.c: from 4 V, in steps of 100 mV. */
static double volts(const struct sim_chip *chip, const char *rail)
{
    const struct sim_rail rails[] = {
        {"vpos", true, 4 + 0.1 * (chip->live[SIM_MAIN][0x00] & VOLTAGE_BITS)},
        {"vneg", true, -4 - 0.1 * (chip->live[SIM_MAIN][0x01] & VOLTAGE_BITS)},
        {0},
    };

    return sim_rail_volts(rails, rail);
}

const struct sim_model sim_tps65132 = {
    .name = "tps65132",
    .blocks = blocks,
    .block_count = COUNT(blocks),
    .needs_enable = true,
    .write = write_burst,
    .read = read_burst,
    .volts = volts,
    .enable_changed = enable_changed,
};
