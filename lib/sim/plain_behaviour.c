#include "sim/plain_behaviour.h"

#include <math.h>
#include <string.h>

#include "device/encode.h"
#include "sim/board.h"

enum {
    GAMMA_FULL_SCALE = 1024,
};

static struct state state_of(const struct sim_chip *chip, const struct board *board)
{
    struct state state = {.chip = chip->model->tables, .board = board};

    memcpy(state.image.bytes, chip->live[SIM_MAIN], SECOND_PORT);
    memset(state.image.known, true, SECOND_PORT);
    return state;
}

static bool is_running(const struct sim_chip *chip)
{
    const struct state state = state_of(chip, &(struct board){.ntc_count = 0});

    return !chip->tripped && !state_is_off(&state, chip_setting(state.chip, "outputs")) &&
           (state.chip->enable.role == ENABLE_NONE || chip->board->pins[PIN_ENABLE]);
}

/* Commands */

static bool is_step(const struct bus_step *step, const struct transfer *transfer)
{
    if (transfer->reg != step->reg || transfer->count != step->count)
        return false;
    if (step->kind == BUS_STEP_SET_BITS)
        return (transfer->data[0] & step->bytes[0]) == step->bytes[0];
    return step->kind == BUS_STEP_COPY || memcmp(transfer->data, step->bytes, step->count) == 0;
}

/* The step of the list that is its transfer of this number, or NULL. */
static const struct bus_step *nth_transfer(const struct bus_step *step, unsigned number)
{
    for (; step && step->kind; step++)
        if (step->kind != BUS_STEP_WAIT && number-- == 0)
            return step;
    return NULL;
}

/* Whether this is the last of the list's transfers, and the others came just before it. */
static bool completes(const struct bus_step *steps, const struct transfer *transfer, uint8_t *seen)
{
    const struct bus_step *next = nth_transfer(steps, *seen);
    const struct bus_step *first = nth_transfer(steps, 0);

    *seen = next && is_step(next, transfer) ? *seen + 1 : first && is_step(first, transfer);
    if (*seen == 0 || nth_transfer(steps, *seen))
        return false;
    *seen = 0;
    return true;
}

static void follow_commands(struct sim_chip *chip, const struct memory *memory,
                            const struct transfer *transfer)
{
    uint8_t *state = chip->live[SIM_SECOND];
    const struct store *store = &memory->stores[0];

    if (completes(memory->show_live, transfer, &state[PLAIN_SHOW_LIVE_STEP]))
        state[PLAIN_SHOWS_STORED] = false;
    if (completes(memory->show_stored, transfer, &state[PLAIN_SHOW_STORED_STEP])) {
        state[PLAIN_SHOWS_STORED] = memory->show_live != NULL;
        if (!memory->show_live || chip->board->mtp_reload)
            sim_chip_load(chip, SIM_MAIN);
    }
    if (completes(store->send, transfer, &state[PLAIN_STORE_STEP]) &&
        !(memory->write_protected && chip->board->pins[PIN_WRITE_PROTECT])) {
        chip->board->counts.stores++;
        sim_chip_store(chip, SIM_MAIN);
        chip->busy_us = store->wait_us < SIM_MAX_BUSY_US ? store->wait_us : SIM_MAX_BUSY_US;
    }
}

/* Transfers */

static bool write_byte(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    const struct span *span = chip_span(chip->model->tables, reg);

    if (span->access == REG_UNDOCUMENTED)
        sim_hazard(chip, "undocumented register %02Xh was written", reg);
    else if (chip_is_writable(chip->model->tables, reg))
        chip->live[port][reg] = (uint8_t)((value & ~(span->command_bits | span->status_bits)) |
                                          (chip->live[port][reg] & span->status_bits));
    return true;
}

static bool write_burst(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer)
{
    const struct memory *memory = chip->model->tables->memory;

    sim_chip_write_each(chip, port, transfer, write_byte);
    if (memory)
        follow_commands(chip, memory, transfer);
    return true;
}

static void show_power_good(struct sim_chip *chip)
{
    for (const struct setting *setting = chip->model->tables->settings; setting->name; setting++) {
        const struct bit_range bit = setting->field.parts[0];
        uint8_t *byte = &chip->live[SIM_MAIN][bit.reg];

        if (setting->traits & POWER_GOOD)
            *byte = (uint8_t)((*byte & ~(1 << bit.lsb)) | is_running(chip) << bit.lsb);
    }
}

static bool read_burst(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                       size_t count)
{
    show_power_good(chip);
    sim_chip_get(chip, port, chip->live[SIM_SECOND][PLAIN_SHOWS_STORED] ? SIM_STORED : SIM_LIVE,
                 reg, data, count);
    for (unsigned each = reg; each < reg + count; each++)
        if (chip_span(chip->model->tables, each)->access == REG_CLEARS) {
            chip->live[port][each] = 0;
            sim_chip_release(chip);
        }
    return true;
}

/* Pins */

static void restart(struct sim_chip *chip)
{
    sim_chip_reset(chip);
    sim_chip_release(chip);
}

static double pin_volts(const struct sim_chip *chip, const char *rail)
{
    const struct chip *tables = chip->model->tables;
    const struct setting *setting = chip_setting(tables, rail);
    struct board board = {.ntc_count = 0};

    for (size_t i = 0; tables->board_keys[i].name; i++) {
        const double part = sim_part(chip, tables->board_keys[i].name);

        board.given[i] = !isnan(part);
        board.micro[i] = board.given[i] ? llround(part * UNIT) : 0;
    }
    const struct state state = state_of(chip, &board);

    if (!setting || state_meaning(&state, setting).kind != PMICCTL_VALUE_NUMBER)
        return NAN;
    if (!is_running(chip) || state_is_off(&state, chip_rail_switch(tables, rail)))
        return 0;
    return (double)state_meaning(&state, setting).micro / UNIT;
}

static uint32_t vcom_code(const struct sim_chip *chip)
{
    const struct state state = state_of(chip, NULL);

    return field_get(&chip_setting(state.chip, "vcom")->field, &state.image);
}

/* The panel knows only outputs that are a fraction of a supply. */
static int gamma_code(const struct sim_chip *chip, unsigned channel)
{
    const struct state state = state_of(chip, NULL);

    for (const struct setting *setting = state.chip->settings; setting->name; setting++) {
        const struct relation *relation = setting->scale->relation;

        if (sim_channel_of(setting->name, "gamma", MAX_SETTINGS) == (int)channel && relation &&
            relation->of)
            return (int)((scale_ranges(setting->scale)->first +
                          field_get(&setting->field, &state.image)) *
                         GAMMA_FULL_SCALE / relation->of);
    }
    return SIM_NOT_DRIVEN;
}

static uint32_t count_codes(const struct scale *scale)
{
    uint32_t count = 0;

    for (const struct range *range = scale_ranges(scale); range->kind; range++)
        count = range->kind == STEPS ? range->last_code + 1U : count;
    return count;
}

void sim_plain_behave(struct sim_model *model, const struct chip *tables)
{
    const struct setting *vcom = chip_setting(tables, "vcom");
    const bool pin_restarts =
        tables->enable.role == ENABLE_WAKES || tables->enable.role == ENABLE_STARTS;

    *model = (struct sim_model){
        .name = tables->name,
        .tables = tables,
        .vcom_codes = vcom ? count_codes(vcom->scale) : 0,
        .needs_enable = pin_restarts,
        .write = write_burst,
        .read = read_burst,
        .vcom_code = vcom ? vcom_code : NULL,
        .enable_changed = pin_restarts ? restart : NULL,
        .gamma_code = chip_setting(tables, "gamma1") ? gamma_code : NULL,
        .volts = pin_volts,
    };
}
