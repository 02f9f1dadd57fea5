/* The behaviour that the models have in common. */
#include "sim/model.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/names.h"

void sim_hazard(struct sim_chip *chip, const char *format, ...)
{
    struct sim_shared *board = chip->board;
    va_list args;

    if (board->hazard_counted)
        return;
    board->hazard_counted = true;
    board->counts.hazards++;
    const size_t used =
        (size_t)snprintf(board->hazard, sizeof board->hazard, "%s: ", chip->model->name);

    va_start(args, format);
    vsnprintf(board->hazard + used, sizeof board->hazard - used, format, args);
    va_end(args);
}

void sim_chip_default(struct sim_chip *chip)
{
    memset(chip->live, 0, sizeof chip->live);
    for (size_t i = 0; i < chip->model->block_count; i++) {
        const struct sim_block *block = &chip->model->blocks[i];

        if (block->factory)
            memcpy(&chip->live[block->port][block->first], block->factory, block->count);
    }
}

void sim_chip_reset(struct sim_chip *chip)
{
    sim_chip_default(chip);
    sim_chip_load(chip, SIM_MAIN);
    sim_chip_load(chip, SIM_SECOND);
}

static void copy_stored_blocks(const struct sim_model *model, enum sim_port port, uint8_t *to,
                               const uint8_t *from)
{
    for (size_t i = 0; i < model->block_count; i++) {
        const struct sim_block *block = &model->blocks[i];

        if (block->stored && block->port == port)
            memcpy(to + block->first, from + block->first, block->count);
    }
}

void sim_chip_load(struct sim_chip *chip, enum sim_port port)
{
    copy_stored_blocks(chip->model, port, chip->live[port], chip->stored[port]);
}

void sim_chip_store(struct sim_chip *chip, enum sim_port port)
{
    copy_stored_blocks(chip->model, port, chip->stored[port], chip->live[port]);
}

bool sim_chip_write_each(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer,
                         sim_byte_writer *write)
{
    for (unsigned i = 0; i < transfer->count; i++) {
        if (chip->busy_us > 0) {
            sim_hazard(chip, "a burst went on after a command, while the memory was busy");
            return false;
        }
        if (!write(chip, port, transfer->reg + i, transfer->data[i]))
            return false;
    }
    return true;
}

/* The register's byte in that memory. One with no stored copy shows its live value in both. */
static uint8_t *documented(struct sim_chip *chip, enum sim_port port, enum sim_memory memory,
                           unsigned reg)
{
    if (chip->model->alias)
        chip->model->alias(&port, &reg);
    for (size_t i = 0; i < chip->model->block_count; i++) {
        const struct sim_block *block = &chip->model->blocks[i];

        if (block->port == port && reg >= block->first && reg - block->first < block->count)
            return memory == SIM_STORED && block->stored ? &chip->stored[port][reg]
                                                         : &chip->live[port][reg];
    }
    return NULL;
}

void sim_chip_put(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value)
{
    uint8_t *byte = documented(chip, port, SIM_LIVE, reg);

    if (byte)
        *byte = value;
    else
        sim_hazard(chip, "undocumented register %02Xh was written", reg);
}

void sim_chip_get(struct sim_chip *chip, enum sim_port port, enum sim_memory memory, unsigned reg,
                  uint8_t *data, size_t count)
{
    for (unsigned i = 0; i < count; i++) {
        const uint8_t *byte = documented(chip, port, memory, reg + i);

        data[i] = byte ? *byte : 0;
        if (!byte)
            sim_hazard(chip, "undocumented register %02Xh was read", reg + i);
    }
}

int sim_fault_find(const struct sim_model *model, const char *name)
{
    for (size_t row = 0; row < model->fault_count; row++)
        if (name_equal(model->faults[row].name, name))
            return (int)row;
    return -1;
}

void sim_chip_raise(struct sim_chip *chip, size_t row, bool standing)
{
    const struct sim_fault *fault = &chip->model->faults[row];

    chip->live[fault->port][fault->reg] |= fault->mask;
    chip->tripped = true;
    if (standing || fault->needs_power_cycle)
        chip->standing |= UINT32_C(1) << row;
}

void sim_chip_release(struct sim_chip *chip)
{
    chip->tripped = false;
    for (size_t row = 0; row < chip->model->fault_count; row++)
        if (chip->standing >> row & 1)
            sim_chip_raise(chip, row, true);
}
