/* LP6299: "IIC Register Map", "Set Control Signal" and "EEPROM Write/Read Protection". */
#include "sim/model.h"

#include <math.h>

#define STORE_US (430 * MILLI) /* 43 bytes, 10 ms each */
#define LOAD_US (10 * MILLI)   /* assumed */

enum {
    CONTROL = 0x00,
    VCOM = 0x01,
    BANK_A = 0x02,
    BANK_B = 0x25,
};

enum {
    OUT_EN = 0x02,
    WR_ROM = 0x08,
    LD_ROM = 0x10,
    HOT_EN = 0x40,
};

static const uint8_t bank[] = {
    0x20, 0x02, 0x00, 0x20, 0x02, 0x00, 0x20, 0x02, 0x00, 0x20, 0x02,
    0x00, 0x20, 0x02, 0x00, 0x20, 0x02, 0x00, 0x20, 0x02, 0x00,
};

static const struct sim_block blocks[] = {
    {"00h", SIM_MAIN, CONTROL, 1, false, (const uint8_t[]){OUT_EN}},
    {"01h", SIM_MAIN, VCOM, 1, true, (const uint8_t[]){0x80}},
    {"02h-16h", SIM_MAIN, BANK_A, sizeof bank, true, bank},
    {"25h-39h", SIM_MAIN, BANK_B, sizeof bank, true, bank},
};

static void control(struct sim_chip *chip, uint8_t value)
{
    const bool protected = chip->board->pins[PIN_WRITE_PROTECT];

    chip->live[SIM_MAIN][CONTROL] =
        value & (protected ? HOT_EN | OUT_EN | WR_ROM | LD_ROM : HOT_EN | OUT_EN);
    if (value & WR_ROM)
        chip->board->counts.stores++;
    if (value & WR_ROM && value & LD_ROM)
        sim_hazard(chip, "a store and a load were asked for at once");
    if (protected)
        return;
    if (value & WR_ROM) {
        sim_chip_store(chip, SIM_MAIN);
        chip->busy_us = STORE_US;
    } else if (value & LD_ROM) {
        sim_chip_load(chip, SIM_MAIN);
        chip->busy_us = LOAD_US;
    }
}

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if (reg == CONTROL)
        control(chip, value);
    else
        sim_chip_put(chip, port, reg, value);
    return true;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    return sim_chip_write_each(chip, port, transfer, write_byte);
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    sim_chip_get(chip, port, SIM_LIVE, reg, data, count);
    return true;
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][VCOM] >> 1;
}

/* "Bank Select". Two channels share three bytes. */
static int gamma_code(const struct sim_chip *chip, unsigned channel)
{
    const unsigned reg = (chip->board->bank ? BANK_B : BANK_A) + channel / 2 * 3;
    const uint8_t *bytes = &chip->live[SIM_MAIN][reg];

    if (!(chip->live[SIM_MAIN][CONTROL] & OUT_EN))
        return SIM_NOT_DRIVEN;
    return channel % 2 ? (bytes[1] & 0x03) << 8 | bytes[2] : (bytes[0] & 0x3f) << 4 | bytes[1] >> 4;
}

/* "Gamma Buffer Output Setting" and "Set RSET Resistor". Both banks have the same 14 pins. */
static double volts(const struct sim_chip *chip, const char *rail)
{
    const int bank_a_channel = sim_channel_of(rail, "gamma", 14);
    const int channel = bank_a_channel >= 0 ? bank_a_channel : sim_channel_of(rail, "gamma_b", 14);
    const double r1 = sim_part(chip, "r1");
    const double r2 = sim_part(chip, "r2");
    const double sunk = vcom_code(chip) / 128.0 * r1 / (20 * sim_part(chip, "rset"));
    const struct sim_rail rails[] = {
        {"vcom", true, sim_part(chip, "avdd") * r2 / (r1 + r2) * fmax(0, 1 - sunk)},
        {0},
    };

    if (channel < 0)
        return sim_rail_volts(rails, rail);
    return sim_part(chip, "vref") * fmax(0, gamma_code(chip, (unsigned)channel)) / 1024;
}

const struct sim_model sim_lp6299 = {
    .name = "lp6299",
    .blocks = blocks,
    .block_count = COUNT(blocks),
    .vcom_codes = 128,
    .write = write_burst,
    .read = read_burst,
    .vcom_code = vcom_code,
    .volts = volts,
    .gamma_code = gamma_code,
};
