/* A board as JSON. Every later release must still read formats 1 and 2. */
#include "sim/board.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/json_with.h"
#include "base/quantity.h"
#include "sim/optional_keys.h"
#include "sim/plain_model.h"

#define FORMAT 2
#define CHIP_FILE_KEY "chip_file"
#define REMEDY "; delete it to start a new board, or name another file"

/* The same shapes serve json_pack() and json_unpack(), which takes '!' as "no other key". */
#define BOARD_SHAPE(end)                                                                           \
    "{si sI sI s{sbsbsbsb" end "} s{sIsIsIsIsI" end "} s{ssss" end "} so" end "}"
#define CHIP_SHAPE(end) "{ss ss sI sb so so so" end "}"

static bool holds(const struct sim_block *block, enum sim_memory memory)
{
    return memory == SIM_LIVE || block->stored;
}

/* Writing */

static json_t *memory_json(const struct sim_chip *chip, enum sim_memory memory)
{
    json_t *blocks = json_object();

    for (size_t i = 0; i < chip->model->block_count; i++) {
        const struct sim_block *block = &chip->model->blocks[i];
        const uint8_t *bytes = (memory == SIM_LIVE ? chip->live : chip->stored)[block->port];
        char text[3 * UINT8_MAX + 1];

        if (!holds(block, memory))
            continue;
        for (size_t at = 0; at < block->count; at++)
            snprintf(text + 3 * at, sizeof text - 3 * at, " %02x", bytes[block->first + at]);
        blocks = json_with(blocks, block->key, json_string(text + 1));
    }
    return blocks;
}

static json_t *chip_json(const struct sim_chip *chip)
{
    json_t *standing = json_array();
    char address[8];

    for (size_t row = 0; row < chip->model->fault_count; row++)
        if (chip->standing >> row & 1)
            standing = json_with(standing, NULL, json_string(chip->model->faults[row].name));
    snprintf(address, sizeof address, "0x%02x", chip->address);
    json_t *object =
        json_pack(CHIP_SHAPE(""), "chip", chip->model->name, "address", address, "busy_us",
                  (json_int_t)chip->busy_us, "tripped", chip->tripped, "standing_faults", standing,
                  "live", memory_json(chip, SIM_LIVE), "stored", memory_json(chip, SIM_STORED));

    if (sim_plain_file(chip->model))
        object = json_with(object, CHIP_FILE_KEY, json_incref(sim_plain_file(chip->model)));
    return sim_keys_add(object, sim_chip_keys, chip);
}

static json_int_t capped(uint64_t count)
{
    return count < SIM_MAX_NUMBER ? (json_int_t)count : SIM_MAX_NUMBER;
}

char *sim_format(const struct sim *sim)
{
    const struct sim_shared *board = &sim->shared;
    const struct sim_counts *counts = &board->counts;
    json_t *chips = json_array();
    char seed[20];
    char noise[20];

    for (size_t i = 0; i < sim->chip_count; i++)
        chips = json_with(chips, NULL, chip_json(&sim->chips[i]));
    snprintf(seed, sizeof seed, "0x%016" PRIx64, sim->panel_seed);
    snprintf(noise, sizeof noise, "0x%016" PRIx64, sim->noise);
    json_t *root =
        json_pack(BOARD_SHAPE(""), "format", FORMAT, "now_us", (json_int_t)board->now_us,
                  "disabled_us", (json_int_t)board->disabled_us, "pins", "write_protect",
                  board->pins[PIN_WRITE_PROTECT], "vprog", board->pins[PIN_VPROG], "enable",
                  board->pins[PIN_ENABLE], "mtp_reload", board->mtp_reload, "counts", "transfers",
                  capped(counts->transfers), "clocks", capped(counts->clocks), "slept_us",
                  capped((uint64_t)counts->slept_us), "stores", capped(counts->stores), "hazards",
                  capped(counts->hazards), "panel", "seed", seed, "noise", noise, "chips", chips);
    root = sim_keys_add(root, sim_board_keys, sim);
    char *text = root ? json_dumps(root, JSON_INDENT(2)) : NULL;

    json_decref(root);
    return text;
}

/* Reading */

struct reader {
    const struct diag *diag;
    struct place place;
    struct sim *sim;
};

static enum pmicctl_status damaged(const struct reader *reader, const char *part, const char *why)
{
    return diag_error(reader->diag, ERROR_INVALID, &reader->place,
                      "this simulated board is damaged (%s: %s)" REMEDY, part, why);
}

static bool is_hex(const char *text, size_t digits)
{
    return strspn(text, HEX_DIGITS) == digits;
}

static enum pmicctl_status read_hex(const struct reader *reader, const char *key, const char *text,
                                    size_t digits, uint64_t *number)
{
    char why[48];

    if (strncmp(text, "0x", 2) == 0 && is_hex(text + 2, digits) && !text[2 + digits]) {
        *number = strtoull(text, NULL, 16);
        return PMICCTL_OK;
    }
    snprintf(why, sizeof why, "not 0x and %zu hex digits", digits);
    return damaged(reader, key, why);
}

static bool parse_bytes(const char *text, uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++, text += 3) {
        if (!is_hex(text, 2) || text[2] != (i + 1 < count ? ' ' : '\0'))
            return false;
        bytes[i] = (uint8_t)strtoul(text, NULL, 16);
    }
    return true;
}

static enum pmicctl_status read_memory(const struct reader *reader, const json_t *blocks,
                                       struct sim_chip *chip, enum sim_memory memory)
{
    const char *kind = memory == SIM_LIVE ? "live" : "stored";
    size_t expected = 0;
    char why[96];

    for (size_t i = 0; i < chip->model->block_count; i++) {
        const struct sim_block *block = &chip->model->blocks[i];
        const char *text = json_string_value(json_object_get(blocks, block->key));
        uint8_t *bytes = (memory == SIM_LIVE ? chip->live : chip->stored)[block->port];

        if (!holds(block, memory))
            continue;
        expected++;
        if (text && parse_bytes(text, bytes + block->first, block->count))
            continue;
        snprintf(why, sizeof why, "%s \"%s\" is not %u hex bytes", kind, block->key, block->count);
        return damaged(reader, chip->model->name, why);
    }
    if (json_object_size(blocks) != expected)
        return damaged(reader, kind, "registers that the chip does not have");
    return PMICCTL_OK;
}

static enum pmicctl_status read_standing(const struct reader *reader, const json_t *names,
                                         struct sim_chip *chip)
{
    if (!json_is_array(names))
        return damaged(reader, "standing_faults", "not a list");
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        const int row = name ? sim_fault_find(chip->model, name) : -1;

        if (row < 0)
            return damaged(reader, "standing_faults", "a fault that the chip does not have");
        sim_chip_raise(chip, (size_t)row, true);
    }
    return PMICCTL_OK;
}

static enum pmicctl_status read_optional(const struct reader *reader, const json_t *optional,
                                         const struct sim_key *keys, void *owner)
{
    const char *wrong = sim_keys_read(optional, keys, owner);

    return wrong ? damaged(reader, wrong, "not a value that it can have") : PMICCTL_OK;
}

/* Reads an object, from which its optional keys have been moved into another. */
typedef enum pmicctl_status part_reader(const struct reader *reader, json_t *object,
                                        const json_t *optional);

static enum pmicctl_status read_part(const struct reader *reader, json_t *object,
                                     const struct sim_key *keys, part_reader *read)
{
    json_t *optional = sim_keys_take(object, keys);
    const enum pmicctl_status status =
        optional ? read(reader, object, optional) : diag_no_memory(reader->diag);

    json_decref(optional);
    return status;
}

static enum pmicctl_status read_chip(const struct reader *reader, json_t *object,
                                     const json_t *optional)
{
    const char *name, *address_text;
    json_t *standing, *live, *stored;
    json_int_t busy_us;
    int tripped;
    json_error_t error;
    uint64_t address = 0;
    enum sim_port port;
    const json_t *file = json_object_get(object, CHIP_FILE_KEY);
    const struct sim_model *plain = file ? sim_plain_model(reader->sim, file) : NULL;

    if (file && !plain)
        return damaged(reader, CHIP_FILE_KEY, "not a valid chip file");
    json_object_del(object, CHIP_FILE_KEY);
    if (json_unpack_ex(object, &error, 0, CHIP_SHAPE("!"), "chip", &name, "address", &address_text,
                       "busy_us", &busy_us, "tripped", &tripped, "standing_faults", &standing,
                       "live", &live, "stored", &stored))
        return damaged(reader, "chips", error.text);
    const struct sim_model *model = plain ? plain : sim_model_find(name);

    if (!model)
        return damaged(reader, "unknown chip", name);
    TRY(read_hex(reader, "address", address_text, 2, &address));
    if (address > SIM_MAX_ADDRESS)
        return damaged(reader, "address", "more than 7 bits");
    if (sim_chip_at(reader->sim, (uint8_t)address, &port) && port == SIM_MAIN)
        return damaged(reader, "two chips at one address", address_text);
    if (busy_us < 0 || busy_us > SIM_MAX_BUSY_US)
        return damaged(reader, "busy_us", "out of range");
    struct sim_chip *chip = sim_add_chip(reader->sim, model, (uint8_t)address);

    if (!chip)
        return damaged(reader, "chips", "too many");
    chip->busy_us = busy_us;
    chip->tripped = tripped;
    TRY(read_memory(reader, live, chip, SIM_LIVE));
    TRY(read_memory(reader, stored, chip, SIM_STORED));
    TRY(read_optional(reader, optional, sim_chip_keys, chip));
    return read_standing(reader, standing, chip);
}

static enum pmicctl_status read_board(const struct reader *reader, json_t *root,
                                      const json_t *optional)
{
    struct sim_shared *board = &reader->sim->shared;
    json_int_t now_us, disabled_us, transfers, clocks, slept_us, stores, hazards;
    int format, write_protect, vprog, enable, mtp_reload;
    const char *seed, *noise;
    json_t *chips;
    json_error_t error;

    if (json_unpack_ex(root, &error, 0, BOARD_SHAPE("!"), "format", &format, "now_us", &now_us,
                       "disabled_us", &disabled_us, "pins", "write_protect", &write_protect,
                       "vprog", &vprog, "enable", &enable, "mtp_reload", &mtp_reload, "counts",
                       "transfers", &transfers, "clocks", &clocks, "slept_us", &slept_us, "stores",
                       &stores, "hazards", &hazards, "panel", "seed", &seed, "noise", &noise,
                       "chips", &chips))
        return damaged(reader, "board", error.text);
    const json_int_t numbers[] = {now_us,   disabled_us, transfers, clocks,
                                  slept_us, stores,      hazards};

    for (size_t i = 0; i < COUNT(numbers); i++)
        if (numbers[i] < 0 || numbers[i] > SIM_MAX_NUMBER)
            return damaged(reader, "board", "a time or a count is out of range");
    *board = (struct sim_shared){
        .pins = {[PIN_WRITE_PROTECT] = write_protect,
                 [PIN_VPROG] = vprog,
                 [PIN_ENABLE] = enable,
                 [PIN_SUPPLY] = true},
        .mtp_reload = mtp_reload,
        .now_us = now_us,
        .disabled_us = disabled_us,
        .counts = {.transfers = (uint64_t)transfers,
                   .clocks = (uint64_t)clocks,
                   .slept_us = slept_us,
                   .stores = (uint64_t)stores,
                   .hazards = (uint64_t)hazards},
    };
    TRY(read_hex(reader, "seed", seed, 16, &reader->sim->panel_seed));
    TRY(read_hex(reader, "noise", noise, 16, &reader->sim->noise));
    TRY(read_optional(reader, optional, sim_board_keys, reader->sim));
    if (!json_is_array(chips))
        return damaged(reader, "chips", "not a list");
    for (size_t i = 0; i < json_array_size(chips); i++)
        TRY(read_part(reader, json_array_get(chips, i), sim_chip_keys, read_chip));
    return PMICCTL_OK;
}

static enum pmicctl_status read_root(const struct reader *reader, json_t *root)
{
    const json_int_t format = json_integer_value(json_object_get(root, "format"));

    if (format > FORMAT)
        return diag_error(
            reader->diag, ERROR_INVALID, &reader->place,
            "this simulated board has format %" JSON_INTEGER_FORMAT
            ", and only those up to %d are known; use a newer pmicctl, or another file",
            format, FORMAT);
    if (format < 1)
        return diag_error(reader->diag, ERROR_INVALID, &reader->place,
                          "this is not a simulated board (it has no \"format\" number); "
                          "name another file");
    return read_part(reader, root, sim_board_keys, read_board);
}

static enum pmicctl_status read_text(struct reader *reader, const char *bytes, size_t size)
{
    json_error_t error;

    if (size > SIM_MAX_FILE_BYTES)
        return diag_error(reader->diag, ERROR_INVALID, &reader->place,
                          "this is too large for a simulated board (over %d KiB); "
                          "name another file",
                          SIM_MAX_FILE_BYTES / 1024);
    json_t *root = json_loadb(bytes, size, JSON_REJECT_DUPLICATES, &error);

    if (!root) {
        reader->place.line = error.line > 0 ? (unsigned)error.line : 0;
        reader->place.column = error.column > 0 ? (unsigned)error.column : 0;
        return diag_error(reader->diag, ERROR_INVALID, &reader->place,
                          "this is not a simulated board, or is damaged (%s); name another file",
                          error.text);
    }
    const enum pmicctl_status status = read_root(reader, root);

    json_decref(root);
    return status;
}

enum pmicctl_status sim_parse(const char *name, const void *bytes, size_t size,
                              const struct diag *diag, struct sim **sim)
{
    struct reader reader = {.diag = diag, .place = {.file = name}, .sim = sim_new()};

    *sim = NULL;
    if (!reader.sim)
        return diag_no_memory(diag);
    const enum pmicctl_status status = size ? read_text(&reader, bytes, size) : PMICCTL_OK;

    if (status == PMICCTL_OK) {
        *sim = reader.sim;
    } else {
        sim_plain_release(reader.sim);
        free(reader.sim);
    }
    return status;
}
