/* TPS65185 and TPS65186, as Linux, Rockchip's U-Boot and Inkplate drive them. */
#include "sim/model.h"

#include <math.h>
#include <string.h>

#define WAKE_US (50 * MILLI)
#define SLEEP_US (110 * MILLI)
/* Assumed: drivers give only how long they will wait. */
#define CONVERTERS_US (30 * MILLI)
#define STORE_US (90 * MILLI)
#define CONVERSION_US MILLI

enum {
    TMST_VALUE,
    ENABLE,
    VADJ,
    VCOM1,
    VCOM2,
    INT_EN1,
    INT_EN2,
    INT1,
    INT2,
    UPSEQ0,
    UPSEQ1,
    DWNSEQ0,
    DWNSEQ1,
    TMST1,
    TMST2,
    PG,
    REVID,
};

enum {
    ACTIVE = 0x80,
    STANDBY = 0x40,
    V3P3_EN = 0x20,
    VCOM_EN = 0x10,
    RAILS_EN = 0x0f,
    ACQ = 0x80,
    PROG = 0x40,
    HIZ = 0x20,
    VCOM8 = 0x01,
    PRGC = 0x01,
    EOC = 0x01,
    INT1_SHUTDOWNS = 0x44,
    READ_THERM = 0x80,
    CONV_END = 0x20,
    ALL_GOOD = 0xfa,
    CONVERTERS_GOOD = 0xa0,
    RAILS_GOOD = 0x5a,
    STRAY = 0x01, /* an unused bit of PG, which keeps the flag until INT2 is read */
    VPOS_UV = 0x10,
    FIRST_REVISION = 0x45,
    FIRST_REVISIONS_ADDRESS = 0x48,
    ROOM_CELSIUS = 25,
};

extern const struct sim_model sim_tps65185;

static const uint8_t head[] = {0x00, 0x00, 0x23};
static const uint8_t vcom[] = {0x7d, 0x04};
static const uint8_t tail[] = {0x7f, 0xff, 0x00, 0x00, 0xe4, 0x55, 0x1e, 0xe0, 0x20, 0x78, 0x00};

/* clang-format off */
#define BLOCKS(revision) { \
    {"00h-02h", SIM_MAIN, TMST_VALUE, sizeof head, false, head}, \
    {"03h-04h", SIM_MAIN, VCOM1, sizeof vcom, true, vcom}, \
    {"05h-0Fh", SIM_MAIN, INT_EN1, sizeof tail, false, tail}, \
    {"10h", SIM_MAIN, REVID, 1, false, (const uint8_t[]){revision}}}
/* clang-format on */

static const struct sim_block tps65185_blocks[] = BLOCKS(0x65);
static const struct sim_block tps65186_blocks[] = BLOCKS(0x66);

static const struct sim_fault faults[] = {
    {"thermal_shutdown", SIM_MAIN, INT1, 0x40, false},
    {"thermal_warning", SIM_MAIN, INT1, 0x20, false},
    {"panel_hot", SIM_MAIN, INT1, 0x10, false},
    {"panel_cold", SIM_MAIN, INT1, 0x08, false},
    {"vin_uvlo", SIM_MAIN, INT1, 0x04, false},
    {"vb_uv", SIM_MAIN, INT2, 0x80, false},
    {"vddh_uv", SIM_MAIN, INT2, 0x40, false},
    {"vn_uv", SIM_MAIN, INT2, 0x20, false},
    {"vpos_uv", SIM_MAIN, INT2, 0x10, false},
    {"vee_uv", SIM_MAIN, INT2, 0x08, false},
    {"vcom_fault", SIM_MAIN, INT2, 0x04, false},
    {"vneg_uv", SIM_MAIN, INT2, 0x02, false},
    {"stray_flag", SIM_MAIN, PG, STRAY, false},
    {"locked_up", SIM_MAIN, PG, CONVERTERS_GOOD, true},
};

static bool is_locked_up(const struct sim_chip *chip)
{
    return chip->standing >> sim_fault_find(chip->model, "locked_up") & 1;
}

static bool is_shut_down(const uint8_t *regs)
{
    return regs[INT1] & INT1_SHUTDOWNS || regs[INT2] & ~EOC;
}

static int64_t rise_us(const uint8_t *regs)
{
    int64_t total_ms = 0;

    for (unsigned shift = 0; shift < 8; shift += 2)
        total_ms += 3 + 3 * (regs[UPSEQ1] >> shift & 3);
    return CONVERTERS_US + total_ms * MILLI;
}

static int64_t fall_us(const uint8_t *regs)
{
    int64_t total_ms = regs[DWNSEQ1] & 2 ? 6 : 3;

    for (unsigned shift = 2; shift < 8; shift += 2)
        total_ms += (regs[DWNSEQ1] & 1 ? 96 : 6) << (regs[DWNSEQ1] >> shift & 3);
    return total_ms * MILLI;
}

static void begin_work(struct sim_chip *chip, int64_t duration_us)
{
    if (chip->sequenced_at_us < chip->board->now_us + duration_us)
        chip->sequenced_at_us = chip->board->now_us + duration_us;
}

/* A start that a fault has stopped leaves 20h, as a real part did. A store ends in standby. */
static void finish_work(struct sim_chip *chip)
{
    uint8_t *regs = chip->live[SIM_MAIN];

    if (regs[ENABLE] & STANDBY || (regs[ENABLE] & ACTIVE && is_shut_down(regs))) {
        regs[ENABLE] &= V3P3_EN;
        regs[PG] = 0;
    } else if (regs[ENABLE] & ACTIVE) {
        regs[ENABLE] = (regs[ENABLE] & (uint8_t)~ACTIVE) | RAILS_EN;
        regs[PG] = ALL_GOOD;
    }
    if (regs[VCOM2] & PROG) {
        regs[VCOM2] &= (uint8_t)~PROG;
        regs[INT1] |= PRGC;
        chip->stored[SIM_MAIN][VCOM1] = regs[VCOM1];
        chip->stored[SIM_MAIN][VCOM2] = vcom[1] | (regs[VCOM2] & VCOM8);
        if (regs[ENABLE] & RAILS_EN) {
            regs[ENABLE] |= STANDBY;
            chip->sequenced_at_us += fall_us(regs);
        }
    }
    if (regs[TMST1] & READ_THERM) {
        regs[TMST1] = (regs[TMST1] & (uint8_t)~READ_THERM) | CONV_END;
        regs[TMST_VALUE] = ROOM_CELSIUS;
        regs[INT2] |= EOC;
    }
}

/*
 * A self-clearing bit stands for work under way, and the end of one may begin another. A fault
 * drops the rails, and reading it does not bring them back.
 */
static void catch_up(struct sim_chip *chip)
{
    uint8_t *regs = chip->live[SIM_MAIN];

    for (int round = 0; round < 2 && chip->board->now_us >= chip->sequenced_at_us; round++)
        finish_work(chip);
    if (is_shut_down(regs))
        regs[PG] = 0;
    if (is_locked_up(chip))
        regs[PG] = CONVERTERS_GOOD;
}

static void reset(struct sim_chip *chip)
{
    sim_chip_reset(chip);
    if (chip->model == &sim_tps65185 && chip->address == FIRST_REVISIONS_ADDRESS)
        chip->live[SIM_MAIN][REVID] = FIRST_REVISION;
    chip->sequenced_at_us = 0;
}

static void power_up(struct sim_chip *chip)
{
    catch_up(chip);
    if (chip->live[SIM_MAIN][VCOM2] & PROG)
        sim_hazard(chip, "it was reset during a store");
    reset(chip);
}

static void enable_changed(struct sim_chip *chip)
{
    const bool woken = chip->board->pins[PIN_ENABLE];

    catch_up(chip);
    if (woken && chip->board->disabled_us < SLEEP_US)
        sim_hazard(chip, "WAKEUP was low for less than 110 ms");
    power_up(chip);
    sim_chip_release(chip);
    chip->busy_us = woken ? WAKE_US : 0;
}

static void write_enable(struct sim_chip *chip, uint8_t value)
{
    uint8_t *regs = chip->live[SIM_MAIN];
    const bool stopping = value & STANDBY;
    const bool rails_up = regs[PG] & RAILS_GOOD;

    if (!stopping && regs[ENABLE] & STANDBY && rails_up)
        sim_hazard(chip, "01h was written while the rails were falling");
    else if (stopping || value & ACTIVE)
        begin_work(chip, stopping ? fall_us(regs) : rise_us(regs));
    else if (!(value & RAILS_EN) && rails_up)
        sim_hazard(chip, "the rails were cut with no power-down sequence");
    else if (value & RAILS_EN & ~regs[ENABLE] && !(regs[ENABLE] & ACTIVE))
        sim_hazard(chip, "rails were enabled with no power-up sequence");
    if (!(value & V3P3_EN) && regs[ENABLE] & V3P3_EN && (value & ACTIVE || rails_up))
        sim_hazard(chip, "the panel lost its 3.3 V while it had its rails");
    regs[ENABLE] = value | (regs[ENABLE] & (ACTIVE | STANDBY));
}

static void write_vcom2(struct sim_chip *chip, uint8_t value)
{
    if (value & ACQ)
        sim_hazard(chip, "a kick-back measurement was started, which replaces VCOM");
    if (value & PROG) {
        if (chip->live[SIM_MAIN][INT1] & PRGC)
            sim_hazard(chip, "a store began with the last one's flag unread");
        chip->board->counts.stores++;
        begin_work(chip, STORE_US);
    }
    chip->live[SIM_MAIN][VCOM2] = value & (uint8_t)~ACQ;
}

static void write_tmst1(struct sim_chip *chip, uint8_t value)
{
    uint8_t *tmst1 = &chip->live[SIM_MAIN][TMST1];

    *tmst1 = (value & (uint8_t)~CONV_END) | (value & READ_THERM ? 0 : *tmst1 & CONV_END);
    if (value & READ_THERM)
        begin_work(chip, CONVERSION_US);
}

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    if (chip->live[port][VCOM2] & PROG) {
        sim_hazard(chip, "%02Xh was written during a store", reg);
    } else if (reg == TMST_VALUE || reg == INT1 || reg == INT2 || reg == PG || reg == REVID) {
        sim_hazard(chip, "read-only register %02Xh was written", reg);
    } else if (reg == ENABLE) {
        write_enable(chip, value);
    } else if (reg == VCOM2) {
        write_vcom2(chip, value);
    } else if (reg == TMST1) {
        write_tmst1(chip, value);
    } else {
        if (reg == VADJ && ((value & 7) < 3 || (value & 7) > 6))
            sim_hazard(chip, "02h was given an undefined code");
        sim_chip_put(chip, port, reg, value);
    }
    return true;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    catch_up(chip);
    return sim_chip_write_each(chip, port, transfer, write_byte);
}

/* One board gave single false fault bits while all its rails stayed good. */
static void add_stray_flag(uint8_t *regs, unsigned first, uint8_t *data, size_t count)
{
    if (PG >= first && PG < first + count)
        data[PG - first] &= (uint8_t)~STRAY;
    if (regs[PG] & STRAY && INT2 >= first && INT2 < first + count) {
        data[INT2 - first] |= VPOS_UV;
        regs[PG] &= (uint8_t)~STRAY;
    }
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    catch_up(chip);
    sim_chip_get(chip, port, SIM_LIVE, reg, data, count);
    add_stray_flag(chip->live[port], reg, data, count);
    for (unsigned flags = INT1; flags <= INT2; flags++)
        if (flags >= reg && flags < reg + count) {
            chip->live[port][flags] = 0;
            sim_chip_release(chip);
        }
    return true;
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    return (chip->live[SIM_MAIN][VCOM2] & VCOM8 ? 256U : 0U) + chip->live[SIM_MAIN][VCOM1];
}

static double volts(const struct sim_chip *chip, const char *rail)
{
    struct sim_chip now = *chip;
    const uint8_t *regs = now.live[SIM_MAIN];

    catch_up(&now);
    const bool up = (regs[PG] & ALL_GOOD) == ALL_GOOD;
    const double source_v = up ? 15.0 - 0.25 * ((regs[VADJ] & 7) - 3) : 0;

    if (strcmp(rail, "vcom") == 0)
        return up && regs[ENABLE] & VCOM_EN && !(regs[VCOM2] & HIZ) ? -0.01 * vcom_code(&now) : 0;
    if (strcmp(rail, "vpos") == 0)
        return source_v;
    return strcmp(rail, "vneg") == 0 ? -source_v : (double)NAN;
}

#define MODEL(part, its_blocks)                                                                    \
    {                                                                                              \
        .name = (part), .blocks = (its_blocks), .block_count = COUNT(its_blocks),                  \
        .faults = faults, .fault_count = COUNT(faults), .vcom_codes = 512, .needs_enable = true,   \
        .write = write_burst, .read = read_burst, .vcom_code = vcom_code, .power_up = power_up,    \
        .enable_changed = enable_changed, .volts = volts,                                          \
    }

const struct sim_model sim_tps65185 = MODEL("tps65185", tps65185_blocks);
const struct sim_model sim_tps65186 = MODEL("tps65186", tps65186_blocks);
