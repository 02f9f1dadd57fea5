/* BM81028: "Serial Transmission", "Writing Data to the Register/EEPROM", "Check-Sum Data". */
#include "sim/model.h"

#include <math.h>
#include <string.h>

#define STORE_US (200 * MILLI) /* assumed */
#define LOAD_US MILLI          /* assumed */

enum {
    FIRST = 0x01,
    SUMMED_COUNT = 8,
    VCOM = 0x09,
};

/* The register byte. R6 and R5 are "don't care". */
enum {
    TEST_MODE = 0x80,
    EEPROM = 0x10,
    REGISTER = 0x0f,
};

static const uint8_t settings[] = {0x9e, 0xa6, 0x4e, 0x84, 0x22, 0x00, 0x86, 0x42, 0xb7};

static const struct sim_block blocks[] = {
    {"01h-09h", SIM_MAIN, FIRST, sizeof settings, true, settings},
};

enum {
    CHECKSUM_FAULT,
};

static const struct sim_fault faults[] = {
    [CHECKSUM_FAULT] = {.name = "checksum", .needs_power_cycle = true},
    {.name = "short_circuit", .needs_power_cycle = true},
    {.name = "thermal_shutdown"},
    {.name = "fault_pin"},
};

static bool sums_to_zero(const uint8_t *bytes)
{
    uint8_t sum = 0;

    for (size_t i = 0; i < SUMMED_COUNT; i++)
        sum += bytes[i];
    return sum == 0;
}

static void load(struct sim_chip *chip)
{
    sim_chip_load(chip, SIM_MAIN);
    if (!sums_to_zero(&chip->live[SIM_MAIN][FIRST]))
        sim_chip_raise(chip, CHECKSUM_FAULT, true);
}

static void enable_changed(struct sim_chip *chip)
{
    if (!chip->board->pins[PIN_ENABLE])
        return;
    sim_chip_release(chip);
    load(chip);
    if (chip->busy_us < LOAD_US)
        chip->busy_us = LOAD_US;
}

static bool in_test_mode(struct sim_chip *chip, uint8_t reg)
{
    if (reg & TEST_MODE)
        sim_hazard(chip, "register byte %02Xh has bit 7 set, which is test mode", reg);
    return reg & TEST_MODE;
}

/* The chip takes two shapes of write: the eight summed bytes, and VCOM alone. */
static bool is_well_formed(struct sim_chip *chip, unsigned reg, const struct transfer *transfer)
{
    const bool summed = reg < VCOM && reg + transfer->count > FIRST;

    if (summed &&
        (reg != FIRST || transfer->count < SUMMED_COUNT || !sums_to_zero(transfer->data))) {
        sim_hazard(chip, "a write at %02Xh failed the checksum, and latched the chip off",
                   transfer->reg);
        sim_chip_raise(chip, CHECKSUM_FAULT, true);
        return false;
    }
    if (summed ? transfer->count == SUMMED_COUNT : reg == VCOM && transfer->count == 1)
        return true;
    sim_hazard(chip, "a write at %02Xh was neither 01h-08h nor VCOM alone", transfer->reg);
    return false;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    const unsigned reg = transfer->reg & REGISTER;
    const bool enabled = chip->board->pins[PIN_ENABLE];
    uint8_t *live = &chip->live[port][reg];

    if (in_test_mode(chip, transfer->reg))
        return true;
    if (transfer->reg & EEPROM)
        chip->board->counts.stores++;
    if (!is_well_formed(chip, reg, transfer))
        return true;
    if (transfer->reg & EEPROM) {
        /* With EN low the live registers cannot be written, and this is the way to recover. */
        if (enabled && memcmp(live, transfer->data, transfer->count) != 0)
            sim_hazard(chip, "the EEPROM was given bytes that had not been tried live");
        memcpy(&chip->stored[port][reg], transfer->data, transfer->count);
        chip->busy_us = STORE_US;
    } else if (enabled) {
        memcpy(live, transfer->data, transfer->count);
    }
    return true;
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    if (in_test_mode(chip, reg))
        return false;
    if (reg & EEPROM) {
        sim_hazard(chip, "the EEPROM cannot be read");
        return false;
    }
    sim_chip_get(chip, port, SIM_LIVE, reg & REGISTER, data, count);
    return true;
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][VCOM];
}

static double clamp(double volts, double least, double most)
{
    return fmin(fmax(volts, least), most);
}

/* "Command Table 1". The logic supplies take their codes only at start-up, from the EEPROM. */
static double volts(const struct sim_chip *chip, const char *rail)
{
    static const double vdd1[] = {1.7, 1.75, 1.8, 1.85, 1.9, 2.4, 2.45, 2.5, 2.55};
    const uint8_t *live = chip->live[SIM_MAIN];
    const unsigned vdd1_code = chip->stored[SIM_MAIN][0x05] & 0x0f;
    const unsigned vdd2_code = chip->stored[SIM_MAIN][0x05] >> 4 & 0x07;
    const bool on = chip->board->pins[PIN_ENABLE] && !chip->tripped;
    const double avdd = clamp(0.1 * (256 - live[0x01]), 8, 14.5);
    const struct sim_rail rails[] = {
        {"avdd", on, avdd},
        {"vgh", on, clamp(0.2 * (256 - live[0x02]), 13, 26)},
        {"vgl", on, clamp(-4 - 0.1 * (live[0x03] - 0x3a), -9.5, -4)},
        {"havdd", on, 0.6 * avdd - 0.0125 * live[0x04]},
        {"vcom", on, 0.45 * avdd - 0.0125 * live[VCOM]},
        {"vdd1", on, vdd1_code < COUNT(vdd1) ? vdd1[vdd1_code] : 2.6},
        {"vdd2", on, fmin(1.1 + 0.05 * vdd2_code, 1.3)},
        {0},
    };

    return sim_rail_volts(rails, rail);
}

const struct sim_model sim_bm81028 = {
    .name = "bm81028",
    .blocks = blocks,
    .block_count = COUNT(blocks),
    .faults = faults,
    .fault_count = COUNT(faults),
    .vcom_codes = 256,
    .write = write_burst,
    .read = read_burst,
    .vcom_code = vcom_code,
    .volts = volts,
    .power_up = load,
    .enable_changed = enable_changed,
};
