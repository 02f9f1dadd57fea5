#include "device/opcodes.h"

static void add(struct opcode_list *list, struct opcode opcode)
{
    size_t count = 0;

    while (list->rows[count].effect)
        count++;
    if (count + 1 < COUNT(list->rows))
        list->rows[count] = opcode;
}

/* The last transfer before the end, which is NULL for the whole list. It is the one that acts. */
static const struct bus_step *last_transfer(const struct bus_step *steps,
                                            const struct bus_step *end)
{
    const struct bus_step *last = NULL;

    for (const struct bus_step *step = steps; step && step != end && step->kind; step++)
        if (step->kind != BUS_STEP_WAIT)
            last = step;
    return last;
}

static void add_command(struct opcode_list *list, enum effect effect, const struct bus_step *step,
                        uint16_t first, uint16_t last)
{
    if (!step || step->kind == BUS_STEP_COPY)
        return;
    const unsigned at = step->kind == BUS_STEP_WRITE ? step->count - 1U : 0;
    const uint8_t mask = step->kind == BUS_STEP_WRITE ? ~step->ignored_bits & 0xff : step->bytes[0];

    add(list, (struct opcode){effect, (uint16_t)(step->reg + at), mask, step->bytes[at] & mask,
                              first, last});
}

static void add_store(struct opcode_list *list, const struct store *store)
{
    const struct bus_step *step = last_transfer(store->send, NULL);

    if (step->kind != BUS_STEP_COPY)
        add_command(list, STORES, step, store->first, store->last);
    else if (step->reg == step->from)
        add_command(list, OPENS_MEMORY, last_transfer(store->send, step), store->first,
                    store->last);
    else
        add(list, (struct opcode){IS_MEMORY, step->reg, 0, 0, store->first, store->last});
}

/* A selector acts on the stored registers of the main address. */
static void add_selectors(struct opcode_list *list, const struct memory *memory,
                          const struct reg_set *stored)
{
    uint16_t first = 0;
    uint16_t last = SECOND_PORT - 1;

    while (first < last && !stored->has[first])
        first++;
    while (last > first && !stored->has[last])
        last--;
    add_command(list, SELECTS_LIVE, last_transfer(memory->show_live, NULL), first, last);
    add_command(list, memory->show_live ? SHOWS_MEMORY : LOADS,
                last_transfer(memory->show_stored, NULL), first, last);
}

/* Where a store opens the memory to writes, what comes before a live write closes it. */
static void add_closers(struct opcode_list *list, const struct bus_step *before_write)
{
    for (const struct opcode *row = list->rows; row->effect; row++)
        if (row->effect == OPENS_MEMORY)
            add_command(list, SELECTS_LIVE, last_transfer(before_write, NULL), row->first,
                        row->last);
}

struct opcode_list chip_opcodes(const struct chip *chip)
{
    const struct reg_set stored = chip_registers(chip, REG_STORED);
    struct opcode_list list = {{{0}}};

    if (chip->memory) {
        add_selectors(&list, chip->memory, &stored);
        for (const struct store *store = chip->memory->stores; store->send; store++)
            add_store(&list, store);
        add_closers(&list, chip->before_write);
    }
    for (const struct opcode *opcode = chip->opcodes; opcode && opcode->effect; opcode++)
        add(&list, *opcode);
    return list;
}
