/* The chips that are fitted, their pins and their clock. */
#include "sim/board.h"

#include <string.h>

/* No chip is busy for longer than this, unless it is storing. */
#define LONGEST_LOAD_US (10 * MILLI)

static void power_up(struct sim_chip *chip)
{
    chip->busy_us = 0;
    chip->tripped = false;
    if (!chip->is_defective)
        chip->standing = 0;
    if (chip->model->power_up)
        chip->model->power_up(chip);
    else
        sim_chip_reset(chip);
    if (chip->standing)
        sim_chip_release(chip);
}

void sim_power_cycle(struct sim *sim)
{
    for (size_t i = 0; i < sim->chip_count; i++) {
        sim->chips[i].is_defective = false;
        power_up(&sim->chips[i]);
    }
}

void sim_chip_renew(struct sim_chip *chip, const struct sim_model *model)
{
    *chip = (struct sim_chip){.model = model, .board = chip->board, .address = chip->address};
    sim_chip_default(chip);
    sim_chip_store(chip, SIM_MAIN);
    sim_chip_store(chip, SIM_SECOND);
    if (model->manufacture)
        model->manufacture(chip);
    power_up(chip);
}

struct sim_chip *sim_add_chip(struct sim *sim, const struct sim_model *model, uint8_t address)
{
    if (sim->chip_count == SIM_MAX_CHIPS)
        return NULL;
    struct sim_chip *chip = &sim->chips[sim->chip_count++];

    chip->board = &sim->shared;
    chip->address = address;
    sim_chip_renew(chip, model);
    return chip;
}

void sim_renew_chips(struct sim *sim, bool erased)
{
    const size_t count = sim->chip_count;

    sim->chip_count = 0;
    while (sim->chip_count < count) {
        const struct sim_chip *old = &sim->chips[sim->chip_count];
        struct sim_chip *chip = sim_add_chip(sim, old->model, old->address);

        if (chip && erased) {
            memset(chip->live, UINT8_MAX, sizeof chip->live);
            sim_chip_store(chip, SIM_MAIN);
            sim_chip_store(chip, SIM_SECOND);
            sim_chip_default(chip);
            power_up(chip);
        }
    }
}

bool sim_chip_has_address(const struct sim_chip *chip, enum sim_port port, uint8_t address)
{
    if (port == SIM_MAIN)
        return chip->address == address;
    return chip->model->second_address && chip->model->second_address(chip) == address;
}

struct sim_chip *sim_chip_at(struct sim *sim, uint8_t address, enum sim_port *port)
{
    for (*port = SIM_MAIN; *port < SIM_PORT_COUNT; (*port)++)
        for (size_t i = 0; i < sim->chip_count; i++)
            if (sim_chip_has_address(&sim->chips[i], *port, address))
                return &sim->chips[i];
    return NULL;
}

bool sim_chip_is_awake(const struct sim *sim, const struct sim_chip *chip)
{
    const bool *pins = sim->shared.pins;

    return !sim->is_removed && pins[PIN_SUPPLY] && (pins[PIN_ENABLE] || !chip->model->needs_enable);
}

void sim_fit(struct sim *sim, const char *chip, uint8_t address)
{
    const struct sim_model *model = sim_model_find(chip);
    enum sim_port port;

    if (model && address <= SIM_MAX_ADDRESS && !sim_chip_at(sim, address, &port))
        sim_add_chip(sim, model, address);
}

bool sim_is_empty(const struct sim *sim)
{
    return sim->chip_count == 0;
}

static int64_t later(int64_t time_us, int64_t duration_us)
{
    return duration_us < SIM_MAX_NUMBER - time_us ? time_us + duration_us : SIM_MAX_NUMBER;
}

/* A refresh timer runs freely: switching it on does not restart it. */
static void refresh_if_due(struct sim_chip *chip, int64_t before_us)
{
    const int64_t period_us =
        chip->model->refresh_period_us ? chip->model->refresh_period_us(chip) : 0;

    if (period_us > 0 && before_us / period_us != chip->board->now_us / period_us)
        sim_chip_load(chip, SIM_MAIN);
}

void sim_pass_time(struct sim *sim, int64_t duration_us)
{
    struct sim_shared *board = &sim->shared;
    const int64_t before_us = board->now_us;

    board->now_us = later(before_us, duration_us);
    if (!board->pins[PIN_ENABLE])
        board->disabled_us = later(board->disabled_us, duration_us);
    for (size_t i = 0; i < sim->chip_count; i++) {
        struct sim_chip *chip = &sim->chips[i];

        chip->busy_us = chip->busy_us > duration_us ? chip->busy_us - duration_us : 0;
        refresh_if_due(chip, before_us);
    }
}

static void follow_enable(struct sim *sim)
{
    for (size_t i = 0; i < sim->chip_count; i++)
        if (sim->chips[i].model->enable_changed)
            sim->chips[i].model->enable_changed(&sim->chips[i]);
    sim->shared.disabled_us = 0;
}

static void follow_supply(struct sim *sim)
{
    struct sim_shared *board = &sim->shared;

    board->hazard_counted = false;
    for (size_t i = 0; i < sim->chip_count; i++)
        if (sim->chips[i].busy_us > LONGEST_LOAD_US)
            sim_hazard(&sim->chips[i], "the supply went off during a store");
    for (size_t i = 0; i < sim->chip_count; i++)
        power_up(&sim->chips[i]);
    /* A chip that has just been given power starts as if it had always been disabled. */
    board->disabled_us = SIM_MAX_NUMBER;
    if (board->pins[PIN_SUPPLY] && board->pins[PIN_ENABLE])
        follow_enable(sim);
}

void sim_set_pin(struct sim *sim, enum pin pin, bool asserted)
{
    if (pin == PIN_FAULT || sim->stuck[pin] || sim->shared.pins[pin] == asserted)
        return;
    sim->shared.pins[pin] = asserted;
    if (pin == PIN_SUPPLY)
        follow_supply(sim);
    else if (pin == PIN_ENABLE && sim->shared.pins[PIN_SUPPLY])
        follow_enable(sim);
}

void sim_stick_pin(struct sim *sim, enum pin pin, bool stuck)
{
    sim->stuck[pin] = stuck;
}

bool sim_get_pin(struct sim *sim, enum pin pin)
{
    const bool is_powered = !sim->is_removed && sim->shared.pins[PIN_SUPPLY];

    if (pin != PIN_FAULT)
        return sim->shared.pins[pin];
    for (size_t i = 0; i < sim->chip_count && is_powered; i++) {
        const struct sim_chip *chip = &sim->chips[i];

        if (chip->model->fault_pin ? chip->model->fault_pin(chip) : chip->tripped)
            return true;
    }
    return false;
}
