/*
 * The keys that format 2 of the board's file has beyond format 1. New state is one more row in
 * optional_keys.c: a file that lacks the key keeps what a new board or chip has.
 */
#ifndef SIM_OPTIONAL_KEYS_H
#define SIM_OPTIONAL_KEYS_H

#include <jansson.h>
#include <stdint.h>

enum sim_key_type {
    SIM_KEY_BOOL,
    SIM_KEY_UINT32,
    SIM_KEY_INT64,
    SIM_KEY_SCHEME, /* enum inversion */
};

struct sim_key {
    const char *name;
    enum sim_key_type type;
    size_t offset;
    int64_t max;   /* of a number; the least is 0 */
    size_t length; /* of an array; 0 for one value */
};

extern const struct sim_key sim_board_keys[]; /* of a struct sim */
extern const struct sim_key sim_chip_keys[];  /* of a struct sim_chip */

/* Returns the object. It is freed, and the result is NULL, when memory runs out. */
json_t *sim_keys_add(json_t *object, const struct sim_key *keys, const void *owner);
/* Moves the keys' members out of the object into a new one; NULL when memory runs out. */
json_t *sim_keys_take(json_t *object, const struct sim_key *keys);
/* Returns NULL, or the first key whose value is wrong. */
const char *sim_keys_read(const json_t *object, const struct sim_key *keys, void *owner);

#endif
