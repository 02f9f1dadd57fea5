#include "chips/file/protocol.h"

#include <string.h>

/* Several times the longest that a built-in chip needs. */
#define ASSUMED_OFF_US (500 * MILLI)

enum {
    MAX_STEPS = 16,
};

/* Registers */

/* Each register has a span of its own, so that a step can give one of them a command bit. */
static struct span *add_span(struct reader *reader, const struct node *node, struct span span,
                             unsigned reg)
{
    struct span *row = &reader->tables->spans[reader->span_count];

    if (chip_span(&reader->tables->chip, reg) != row) {
        reader_fail(reader, node, "register 0x%02x is listed twice; list it once", reg);
        return NULL;
    }
    reader->span_count++;
    *row = span;
    row->first = row->last = (uint16_t)reg;
    reader_note_origin(reader, row, node);
    return row;
}

static bool read_kind(struct reader *reader, const struct node *node, enum access *access)
{
    static const char *const names[] = {"stored", "live", "status", "clears", "unused", NULL};
    static const enum access kinds[] = {REG_STORED, REG_LIVE, REG_STATUS, REG_CLEARS, REG_FILLER};
    size_t index;

    if (!read_choice(reader, node, names, &index))
        return false;
    *access = kinds[index];
    return true;
}

static bool read_span(struct reader *reader, const struct node *node, struct span *span,
                      uint8_t *preset)
{
    static const char *const keys[] = {"kind",      "always_zero", "write_zero",
                                       "read_only", "other_bits",  NULL};
    uint8_t always_zero = 0;

    span->kept_bits = UINT8_MAX;
    if (node->kind != NODE_MAP)
        return read_kind(reader, node, &span->access);
    if (!reader_expect_keys(reader, node, keys))
        return false;
    read_byte(reader, reader_find(node, "always_zero"), &always_zero);
    read_byte(reader, reader_find(node, "write_zero"), &span->command_bits);
    read_byte(reader, reader_find(node, "read_only"), &span->status_bits);
    read_byte(reader, reader_find(node, "other_bits"), preset);
    span->kept_bits = (uint8_t)~always_zero;
    return read_kind(reader, reader_need(reader, node, "kind"), &span->access);
}

static void add_preset(struct reader *reader, const struct node *node, unsigned reg, uint8_t bits)
{
    if (bits & chip_documented_bits(&reader->tables->chip, reg))
        reader_fail(reader, node, "other_bits has bits of a setting; give those as its default");
    else if (bits)
        reader->tables->presets[reader->preset_count++] = (struct preset){(uint16_t)reg, bits};
}

static void read_registers(struct reader *reader, const struct node *root)
{
    const struct node *group = reader_group(reader, root, "registers", NODE_MAP);
    const unsigned earlier_errors = reader->errors.errors;
    bool takes_writes = false;

    EACH_MEMBER (node, group) {
        struct span span = {0};
        uint8_t preset = 0;
        uint32_t ends[2];

        if (!read_interval(reader, node, node->key, UINT8_MAX, ends) ||
            !read_span(reader, node, &span, &preset))
            continue;
        for (unsigned reg = ends[0]; reg <= ends[1] && add_span(reader, node, span, reg); reg++)
            add_preset(reader, node, reg, preset);
        takes_writes |= span.access == REG_STORED || span.access == REG_LIVE;
    }
    if (reader_need(reader, root, "registers") && group && !takes_writes &&
        reader->errors.errors == earlier_errors)
        reader_fail(reader, group, "none is stored or live, so there is nothing to program");
}

/* Steps */

/* A plain write would undo a register's settings, so it must go to one that has none. */
static bool claim_command(struct reader *reader, const struct node *node, unsigned reg)
{
    const struct chip *chip = &reader->tables->chip;

    if (reg > UINT8_MAX)
        return reader_fail(reader, node, "these bytes run past register 0xff");
    if (chip_is_writable(chip, reg))
        return reader_fail(reader, node,
                           "this would overwrite register 0x%02x; use \"set\" for a command bit, "
                           "or take the register out of \"registers\"",
                           reg);
    return chip_span(chip, reg)->access != REG_UNDOCUMENTED ||
           add_span(reader, node, (struct span){.access = REG_COMMAND}, reg);
}

static bool read_step_register(struct reader *reader, const struct node *map, struct bus_step *step)
{
    uint8_t reg = 0;
    const bool is_read = read_byte(reader, reader_need(reader, map, "reg"), &reg);

    step->reg = reg;
    return is_read;
}

static bool read_write(struct reader *reader, const struct node *map, struct bus_step *step)
{
    const struct node *bytes = reader_find(map, "write");
    const bool is_list = bytes->kind == NODE_LIST;
    uint8_t for_reg = 0;

    step->is_for_one = read_byte(reader, reader_find(map, "for"), &for_reg);
    step->for_reg = for_reg;
    if (step->is_for_one && !chip_is_readable(&reader->tables->chip, for_reg))
        return reader_fail(reader, reader_find(map, "for"), "0x%02x is not one of the registers",
                           for_reg);
    if (!read_step_register(reader, map, step))
        return false;
    for (const struct node *byte = is_list ? bytes->first : bytes; byte;
         byte = is_list ? byte->next : NULL) {
        if (step->count == MAX_STEP_BYTES)
            return reader_fail(reader, bytes, "a step writes at most %d bytes", MAX_STEP_BYTES);
        if (!read_byte(reader, byte, &step->bytes[step->count]) ||
            !claim_command(reader, bytes, (unsigned)step->reg + step->count))
            return false;
        step->count++;
    }
    return step->count > 0 || reader_fail(reader, bytes, "give at least one byte");
}

static bool expect_stored(struct reader *reader, const struct node *node, unsigned reg)
{
    return chip_span(&reader->tables->chip, reg)->access == REG_STORED ||
           reader_fail(reader, node, "register 0x%02x is not listed as stored", reg);
}

static bool read_set(struct reader *reader, const struct node *map, struct bus_step *step)
{
    const struct node *bits = reader_find(map, "set");

    step->count = 1;
    if (!read_step_register(reader, map, step) || !read_byte(reader, bits, &step->bytes[0]))
        return false;
    struct span *spans = reader->tables->spans;
    const struct chip *chip = &reader->tables->chip;

    if (!chip_is_writable(chip, step->reg) || !step->bytes[0])
        return reader_fail(reader, bits,
                           "give some bits of a stored or live register, or use \"write\"");
    spans[chip_span(chip, step->reg) - spans].command_bits |= step->bytes[0];
    return true;
}

static bool read_rewrite(struct reader *reader, const struct node *map, struct bus_step *step)
{
    const struct node *node = reader_find(map, "rewrite");
    uint8_t reg = 0;

    if (!read_byte(reader, node, &reg))
        return false;
    step->reg = step->from = reg;
    step->count = 1;
    if (!reader_find(reader->tables->chip.tree, "before_write"))
        return reader_fail(reader, node,
                           "then every write would be a burn; give before_write, with the step "
                           "that turns storing off");
    return expect_stored(reader, node, reg);
}

static bool read_pause(struct reader *reader, const struct node *map, struct bus_step *step)
{
    return read_wait(reader, reader_find(map, "wait"), &step->wait_us);
}

/* "set" and "rewrite" send live bytes, which only a burn or a load is sure to have read. */
static bool read_step(struct reader *reader, const struct node *map, bool knows_live,
                      struct bus_step *step)
{
    static const char *const any_keys[] = {"reg", "write", "set", "rewrite", "wait", NULL};
    static const struct {
        const char *keys[4];
        bool (*read)(struct reader *reader, const struct node *map, struct bus_step *step);
        enum bus_step_kind kind;
        bool needs_live;
    } kinds[] = {
        {{"write", "reg", "for"}, read_write, BUS_STEP_WRITE, false},
        {{"set", "reg"}, read_set, BUS_STEP_SET_BITS, true},
        {{"rewrite"}, read_rewrite, BUS_STEP_COPY, true},
        {{"wait"}, read_pause, BUS_STEP_WAIT, false},
    };

    for (size_t i = 0; i < COUNT(kinds); i++) {
        if (!reader_find(map, kinds[i].keys[0]))
            continue;
        step->kind = kinds[i].kind;
        if (kinds[i].needs_live && !knows_live)
            return reader_fail(reader, map, "only \"write\" and \"wait\" can be used here");
        return reader_expect_keys(reader, map, kinds[i].keys) && kinds[i].read(reader, map, step);
    }
    return reader_expect_keys(reader, map, any_keys) &&
           reader_fail(reader, map, "a step needs one of write, set, rewrite and wait");
}

/* NULL when there are none, and after an error. */
static struct bus_step *read_steps(struct reader *reader, const struct node *map, const char *key,
                                   bool knows_live)
{
    const struct node *list = reader_group(reader, map, key, NODE_LIST);
    struct bus_step steps[MAX_STEPS + 1] = {{0}};
    size_t count = 0;

    EACH_MEMBER (item, list) {
        if (count == MAX_STEPS) {
            reader_fail(reader, list, "give at most %d steps", MAX_STEPS);
            return NULL;
        }
        if (!read_step(reader, item, knows_live, &steps[count++]))
            return NULL;
    }
    return count ? reader_keep(reader, steps, (count + 1) * sizeof *steps) : NULL;
}

/* Memory */

/* The longest wait after a transfer is the store's own, which the engine times and keeps quiet. */
static void split_store(struct reader *reader, const struct node *node, struct bus_step *steps)
{
    struct memory *memory = &reader->tables->memory;
    struct bus_step *longest = NULL;
    bool has_sent = false;

    for (struct bus_step *step = steps; step->kind; step++) {
        if (step->kind != BUS_STEP_WAIT)
            has_sent = true;
        else if (has_sent && step->wait_us > (longest ? longest->wait_us : 0))
            longest = step;
    }
    if (!longest) {
        reader_fail(reader, node, "after its write, a store needs a step such as {wait: 100 ms}");
        return;
    }
    memory->stores[0].send = steps;
    memory->stores[0].wait_us = longest->wait_us;
    memory->after_store = longest[1].kind ? longest + 1 : NULL;
    longest->kind = BUS_STEP_END;
}

/* The store covers every stored register, and is a store of VCOM alone if they hold no more. */
static void measure_store(const struct chip *chip, struct store *store)
{
    const struct setting *vcom = chip_setting(chip, "vcom");
    bool is_vcom_alone = vcom;

    store->first = UINT8_MAX;
    for (uint16_t reg = 0; reg <= UINT8_MAX; reg++) {
        if (chip_span(chip, reg)->access != REG_STORED)
            continue;
        store->first = reg < store->first ? reg : store->first;
        store->last = reg;
        is_vcom_alone = is_vcom_alone && field_mask(&vcom->field, reg) &&
                        field_mask(&vcom->field, reg) == chip_documented_bits(chip, reg);
    }
    store->uses = is_vcom_alone ? STORES_ALL | STORES_VCOM : STORES_ALL;
}

/* A stored copy that is shown proves nothing without a canary: it might be the live one. */
static void choose_proof(const struct chip *chip, struct memory *memory)
{
    const bool pin_loads = chip->enable.role == ENABLE_WAKES || chip->enable.role == ENABLE_STARTS;

    memory->loads_on_enable = !memory->show_stored || !memory->canary;
    memory->needs_supply = memory->loads_on_enable && !(pin_loads && memory->canary);
}

/* The next step that is the same transfer whatever the chip holds, or NULL. */
static const struct bus_step *next_command(const struct bus_step *step)
{
    while (step && (step->kind == BUS_STEP_WAIT || step->kind == BUS_STEP_COPY))
        step++;
    return step && step->kind ? step : NULL;
}

static bool starts_with(const struct bus_step *steps, const struct bus_step *start)
{
    for (; (start = next_command(start)); start++, steps++) {
        steps = next_command(steps);
        if (!steps || steps->kind != start->kind || steps->reg != start->reg ||
            memcmp(steps->bytes, start->bytes, sizeof start->bytes) != 0)
            return false;
    }
    return true;
}

/* These steps are sent with no question, so one slip in them would burn at every command. */
static void check_only_the_store_burns(struct reader *reader, const struct node *store)
{
    const struct chip *chip = &reader->tables->chip;
    const struct bus_step *burn = chip->memory->stores[0].send;
    const struct {
        const char *key;
        const struct bus_step *steps;
    } lists[] = {{"before_read", chip->before_read},
                 {"before_write", chip->before_write},
                 {"after_write", chip->after_write},
                 {"show_stored", chip->memory->show_stored},
                 {"show_live", chip->memory->show_live}};

    if (!next_command(burn)) {
        reader_fail(reader, store,
                    "every write would be a burn; start with the step that turns storing on");
        return;
    }
    for (size_t i = 0; i < COUNT(lists); i++)
        for (const struct bus_step *step = lists[i].steps; (step = next_command(step)); step++)
            if (starts_with(step, burn)) {
                reader_fail(reader, store, "%s sends the same, and so would burn too",
                            lists[i].key);
                return;
            }
}

static void read_memory(struct reader *reader, const struct node *map)
{
    static const char *const keys[] = {"store",  "show_stored",   "show_live",
                                       "canary", "write_protect", NULL};
    struct memory *memory = &reader->tables->memory;
    struct chip *chip = &reader->tables->chip;

    if (!reader_expect_keys(reader, map, keys))
        return;
    const struct node *store = reader_need(reader, map, "store");
    struct bus_step *steps = read_steps(reader, map, "store", true);

    chip->memory = memory;
    reader_note_origin(reader, memory, map);
    if (steps)
        split_store(reader, store, steps);
    else if (store && store->kind == NODE_LIST && !store->first)
        reader_fail(reader, store, "give the steps of a store");
    memory->show_stored = read_steps(reader, map, "show_stored", true);
    memory->show_live = read_steps(reader, map, "show_live", false);
    for (const struct bus_step *step = memory->show_stored; step && step->kind; step++)
        if (step->kind == BUS_STEP_COPY)
            reader_fail(reader, map, "\"rewrite\" stores, so it cannot be a step of show_stored");
    read_line(reader, reader_find(map, "canary"), &memory->canary);
    read_flag(reader, reader_find(map, "write_protect"), &memory->write_protected);
    if (memory->stores[0].send)
        check_only_the_store_burns(reader, store);
    measure_store(chip, &memory->stores[0]);
    choose_proof(chip, memory);
}

static void read_enable(struct reader *reader, const struct node *map, struct enable_pin *enable)
{
    static const char *const keys[] = {"role", "start", "off", NULL};
    static const char *const names[] = {"gates", "wakes", "starts", NULL};
    static const enum enable_role roles[] = {ENABLE_GATES, ENABLE_WAKES, ENABLE_STARTS};
    size_t index;

    if (!reader_expect_keys(reader, map, keys))
        return;
    if (read_choice(reader, reader_need(reader, map, "role"), names, &index))
        enable->role = roles[index];
    read_wait(reader, reader_need(reader, map, "start"), &enable->start_us);
    enable->off_us = ASSUMED_OFF_US;
    read_wait(reader, reader_find(map, "off"), &enable->off_us);
}

void read_protocol(struct reader *reader, const struct node *root)
{
    struct chip *chip = &reader->tables->chip;
    bool bursts = true;

    read_flag(reader, reader_find(root, "bursts"), &bursts);
    chip->no_bursts = !bursts;
    read_registers(reader, root);
    chip->before_read = read_steps(reader, root, "before_read", false);
    chip->before_write = read_steps(reader, root, "before_write", false);
    chip->after_write = read_steps(reader, root, "after_write", false);
    read_enable(reader, reader_find(root, "enable"), &chip->enable);
    read_memory(reader, reader_find(root, "memory"));
}
