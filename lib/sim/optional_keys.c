#include "sim/optional_keys.h"

#include "base/json_with.h"
#include "sim/board.h"

#define BOARD(member) .offset = offsetof(struct sim, member)
#define CHIP(member) .offset = offsetof(struct sim_chip, member)

const struct sim_key sim_board_keys[] = {
    {"bank", SIM_KEY_BOOL, BOARD(shared.bank)},
    {"inversion", SIM_KEY_SCHEME, BOARD(inversion)},
    {"levels", SIM_KEY_UINT32, BOARD(levels), .max = UINT16_MAX, .length = SIM_TAPS},
    {"levels_are_fixed", SIM_KEY_BOOL, BOARD(levels_are_fixed)},
    {"lot_ppm", SIM_KEY_UINT32, BOARD(lot_ppm), .max = UNIT},
    {"panel_is_odd", SIM_KEY_BOOL, BOARD(panel_is_odd)},
    {"is_removed", SIM_KEY_BOOL, BOARD(is_removed)},
    {"screen_is_driven", SIM_KEY_BOOL, BOARD(screen.is_driven)},
    {"screen_flickers", SIM_KEY_BOOL, BOARD(screen.flickers)},
    {"screen_scheme", SIM_KEY_SCHEME, BOARD(screen.scheme)},
    {"screen_level", SIM_KEY_UINT32, BOARD(screen.level), .max = UINT16_MAX},
    {"supply", SIM_KEY_BOOL, BOARD(shared.pins[PIN_SUPPLY])},
    {"start", SIM_KEY_BOOL, BOARD(shared.pins[PIN_START])},
    {"busy", SIM_KEY_BOOL, BOARD(shared.pins[PIN_BUSY])},
    {"pass", SIM_KEY_BOOL, BOARD(shared.pins[PIN_PASS])},
    {"fail", SIM_KEY_BOOL, BOARD(shared.pins[PIN_FAIL])},
    {"write_protect_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_WRITE_PROTECT])},
    {"vprog_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_VPROG])},
    {"enable_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_ENABLE])},
    {"supply_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_SUPPLY])},
    {"start_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_START])},
    {"busy_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_BUSY])},
    {"pass_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_PASS])},
    {"fail_is_stuck", SIM_KEY_BOOL, BOARD(stuck[PIN_FAIL])},
    {"rails_ppm", SIM_KEY_UINT32, BOARD(rails_ppm), .max = SIM_MAX_RAILS_PPM},
    {"start_toggles", SIM_KEY_BOOL, BOARD(start_toggles)},
    {0},
};

const struct sim_key sim_chip_keys[] = {
    {"is_defective", SIM_KEY_BOOL, CHIP(is_defective)},
    {0},
};

static json_t *value_json(const struct sim_key *key, const void *member, size_t i)
{
    switch (key->type) {
    case SIM_KEY_BOOL:
        return json_boolean(((const bool *)member)[i]);
    case SIM_KEY_UINT32:
        return json_integer(((const uint32_t *)member)[i]);
    case SIM_KEY_INT64:
        return json_integer(((const int64_t *)member)[i]);
    case SIM_KEY_SCHEME:
        return json_string(inversion_name(((const enum inversion *)member)[i]));
    }
    return NULL;
}

static json_t *member_json(const struct sim_key *key, const void *member)
{
    json_t *value = key->length ? json_array() : value_json(key, member, 0);

    for (size_t i = 0; i < key->length; i++)
        value = json_with(value, NULL, value_json(key, member, i));
    return value;
}

json_t *sim_keys_add(json_t *object, const struct sim_key *keys, const void *owner)
{
    for (const struct sim_key *key = keys; key->name; key++)
        object = json_with(object, key->name, member_json(key, (const char *)owner + key->offset));
    return object;
}

json_t *sim_keys_take(json_t *object, const struct sim_key *keys)
{
    json_t *taken = json_object();

    /* A member that cannot be moved stays, and is then reported as unknown. */
    for (const struct sim_key *key = keys; key->name; key++)
        if (json_object_set(taken, key->name, json_object_get(object, key->name)) == 0)
            json_object_del(object, key->name);
    return taken;
}

static bool read_value(const struct sim_key *key, const json_t *value, void *member, size_t i)
{
    const json_int_t number = json_integer_value(value);
    const bool in_range = json_is_integer(value) && number >= 0 && number <= key->max;

    switch (key->type) {
    case SIM_KEY_BOOL:
        ((bool *)member)[i] = json_is_true(value);
        return json_is_boolean(value);
    case SIM_KEY_UINT32:
        ((uint32_t *)member)[i] = (uint32_t)number;
        return in_range;
    case SIM_KEY_INT64:
        ((int64_t *)member)[i] = number;
        return in_range;
    case SIM_KEY_SCHEME:
        return json_is_string(value) &&
               inversion_parse(json_string_value(value), key->name, NULL, &(struct diag){0},
                               (enum inversion *)member + i) == PMICCTL_OK;
    }
    return false;
}

static bool read_member(const struct sim_key *key, const json_t *value, void *member)
{
    if (!key->length)
        return read_value(key, value, member, 0);
    for (size_t i = 0; i < key->length; i++)
        if (!read_value(key, json_array_get(value, i), member, i))
            return false;
    return json_array_size(value) == key->length;
}

const char *sim_keys_read(const json_t *object, const struct sim_key *keys, void *owner)
{
    for (const struct sim_key *key = keys; key->name; key++) {
        const json_t *value = json_object_get(object, key->name);

        if (value && !read_member(key, value, (char *)owner + key->offset))
            return key->name;
    }
    return NULL;
}
