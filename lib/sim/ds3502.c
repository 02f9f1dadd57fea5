/* DS3502, as Linux's ds1803.c and Adafruit's and Meadow's libraries drive it. */
#include "sim/model.h"

#define STORE_US (100 * MILLI)

enum {
    WIPER = 0x00,
    LAST_TAP = 0x7f,
    CONTROL = 0x02,
    WIPER_ONLY = 0x80, /* while this is clear, as at power-up, a write to the wiper is stored */
};

static const uint8_t mid_scale[] = {0x40};

static const struct sim_block blocks[] = {
    {"00h", SIM_MAIN, WIPER, 1, true, mid_scale},
    {"02h", SIM_MAIN, CONTROL, 1, false, NULL},
};

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if (value & (reg == CONTROL ? ~WIPER_ONLY : ~LAST_TAP))
        sim_hazard(chip, "%02Xh was given %02Xh, which no driver sends", reg, value);
    sim_chip_put(chip, port, reg, value);
    if (reg == WIPER && !(chip->live[port][CONTROL] & WIPER_ONLY)) {
        chip->board->counts.stores++;
        sim_chip_store(chip, port);
        chip->busy_us = STORE_US;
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
    sim_chip_get(chip, port, SIM_LIVE, reg, data, count);
    return true;
}

static uint32_t tap(const struct sim_chip *chip)
{
    return chip->live[SIM_MAIN][WIPER] & LAST_TAP;
}

static double volts(const struct sim_chip *chip, const char *rail)
{
    const double low = sim_part(chip, "low");
    const struct sim_rail rails[] = {
        {"vcom", true, low + (sim_part(chip, "high") - low) * tap(chip) / LAST_TAP},
        {0},
    };

    return sim_rail_volts(rails, rail);
}

const struct sim_model sim_ds3502 = {
    .name = "ds3502",
    .blocks = blocks,
    .block_count = COUNT(blocks),
    .vcom_codes = LAST_TAP + 1,
    .write = write_burst,
    .read = read_burst,
    .vcom_code = tap,
    .volts = volts,
};
