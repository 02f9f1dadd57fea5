/*
 * The model reads the file with the loader that the engine uses, so it shares the file's mistakes.
 * It has a copy of its own, because a board outlives the command that fitted its chips.
 */
#include "sim/plain_model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chips/file/file.h"
#include "sim/plain_behaviour.h"
#include "sim/sim.h"

enum {
    BLOCK_BYTES = 16,
};

struct sim_plain {
    struct sim_model model; /* first, so that a model can find the rest */
    struct sim_plain *next;
    json_t *file;
    struct document *document;
    struct pool pool;
    struct image factory;
    struct sim_block blocks[SECOND_PORT + 1];
    char keys[SECOND_PORT][sizeof "00h"];
    struct sim_fault faults[MAX_FAULTS];
};

static bool lists_code(const struct part_id *id, uint32_t code)
{
    for (size_t i = 0; i < id->code_count; i++)
        if (id->codes[i] == code)
            return true;
    return false;
}

/*
 * A rail with no known default starts in the middle of its range. Where a look-alike has its ID,
 * this part has a code that is not that one's.
 */
static struct image factory_image(const struct chip *chip)
{
    struct image image = chip_factory_image(chip);

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const struct range *range = scale_ranges(setting->scale);

        if (setting->traits & NO_DEFAULT && setting->section == SECTION_VOLTAGES &&
            !setting->scale->alternate)
            field_put(&setting->field, &image, (range->first_code + range->last_code) / 2U);
    }
    for (const struct part_id *id = chip->ids; id->code_count; id++) {
        uint32_t code = field_get(&id->field, &image);

        while (id->look_alike && lists_code(id, code))
            code++;
        field_put(&id->field, &image, code);
    }
    return image;
}

static void add_blocks(struct sim_plain *plain)
{
    const struct chip *chip = plain->model.tables;
    size_t count = 0;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        const enum access access = chip_span(chip, reg)->access;

        if (!chip_is_readable(chip, reg))
            continue;
        if (reg % BLOCK_BYTES && chip_span(chip, reg - 1)->access == access) {
            plain->blocks[count - 1].count++;
            continue;
        }
        snprintf(plain->keys[count], sizeof plain->keys[count], "%02Xh", reg);
        plain->blocks[count] = (struct sim_block){plain->keys[count],   SIM_MAIN,
                                                  (uint8_t)reg,         1,
                                                  access == REG_STORED, &plain->factory.bytes[reg]};
        count++;
    }
    plain->blocks[count] = (struct sim_block){"commands", SIM_SECOND, .count = PLAIN_STATE_BYTES};
    plain->model.blocks = plain->blocks;
    plain->model.block_count = count + 1;
}

static void add_faults(struct sim_plain *plain)
{
    plain->model.faults = plain->faults;
    for (const struct fault *fault = plain->model.tables->faults; fault && fault->name; fault++) {
        const struct bit_range bits = fault->field.parts[0];

        plain->faults[plain->model.fault_count++] =
            (struct sim_fault){fault->name, SIM_MAIN, (uint8_t)bits.reg,
                               .mask = (uint8_t)((fault->number ? fault->number : 1) << bits.lsb)};
    }
}

/* JSON is YAML too. */
static enum pmicctl_status load(struct sim_plain *plain, struct chip **chip)
{
    const struct diag silent = {0};
    struct text raw = {.bytes = json_dumps(plain->file, 0)};

    if (!raw.bytes)
        return PMICCTL_FAILED;
    raw.size = strlen(raw.bytes);
    const enum pmicctl_status status = document_parse("", &raw, &silent, &plain->document);

    free(raw.bytes);
    TRY(status);
    return chip_file_read(document_root(plain->document), &plain->pool, &silent, chip);
}

const struct sim_model *sim_plain_model(struct sim *sim, const json_t *file)
{
    for (const struct sim_plain *known = sim->plain_models; known; known = known->next)
        if (json_equal(known->file, file))
            return known->model.tables ? &known->model : NULL;
    struct sim_plain *plain = calloc(1, sizeof *plain);
    struct chip *chip = NULL;

    if (!plain)
        return NULL;
    plain->next = sim->plain_models;
    sim->plain_models = plain;
    plain->file = json_deep_copy(file);
    if (!json_is_object(plain->file) || load(plain, &chip) != PMICCTL_OK)
        return NULL;
    sim_plain_behave(&plain->model, chip);
    plain->factory = factory_image(chip);
    add_blocks(plain);
    add_faults(plain);
    return &plain->model;
}

json_t *sim_plain_file(const struct sim_model *model)
{
    return model->tables ? ((const struct sim_plain *)model)->file : NULL;
}

void sim_plain_release(struct sim *sim)
{
    while (sim->plain_models) {
        struct sim_plain *plain = sim->plain_models;

        sim->plain_models = plain->next;
        json_decref(plain->file);
        document_free(plain->document);
        pool_release(&plain->pool);
        free(plain);
    }
}

static json_t *node_json(const struct node *node)
{
    if (node->kind == NODE_EMPTY || node->kind == NODE_SCALAR)
        return node->kind == NODE_EMPTY ? json_null() : json_string(node->text);
    json_t *group = node->kind == NODE_MAP ? json_object() : json_array();

    for (const struct node *member = node->first; member; member = member->next)
        if ((member->key ? json_object_set_new(group, member->key, node_json(member))
                         : json_array_append_new(group, node_json(member))) != 0) {
            json_decref(group);
            return NULL;
        }
    return group;
}

void sim_fit_chip(struct sim *sim, const struct chip *chip, uint8_t address)
{
    enum sim_port port;
    struct sim_chip *fitted = sim_chip_at(sim, address, &port);

    if (!chip->tree || sim_model_find(chip->name)) {
        sim_fit(sim, chip->name, address);
        return;
    }
    if (fitted && !(fitted->model->tables && strcmp(fitted->model->name, chip->name) == 0))
        return;
    json_t *file = node_json(chip->tree);
    const struct sim_model *model = sim_plain_model(sim, file);

    json_decref(file);
    if (model && !fitted) {
        sim_add_chip(sim, model, address);
    } else if (model && fitted->model != model) {
        /* Its file has been edited, so the chip starts again as a new one. */
        sim_chip_renew(fitted, model);
    }
}
