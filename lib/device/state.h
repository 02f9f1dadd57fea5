/* A chip's registers on a given board, and what they mean. */
#ifndef DEVICE_STATE_H
#define DEVICE_STATE_H

#include "device/chip.h"

struct state {
    const struct chip *chip;
    const struct board *board;
    struct image image;
};

struct meaning {
    enum pmicctl_value_kind kind;
    uint32_t code;
    int64_t micro;
    const char *word;
    bool spare;
};

/* A setting's scale with its inputs looked up, ready for any number of codes. */
struct converter {
    const struct scale *scale;
    struct inputs inputs;
    const char *missing; /* an input that is not known, so that codes have no values */
    uint32_t max_code;
};

struct converter converter_for(const struct state *state, const struct setting *setting);
struct meaning converter_meaning(const struct converter *converter, uint32_t code);

struct meaning state_meaning(const struct state *state, const struct setting *setting);
/* The same value, though perhaps by another code; the same code where there is no value. */
bool meaning_equal(struct meaning a, struct meaning b);
/* In its value or in its code. */
bool state_differs(const struct state *a, const struct state *b, const struct setting *setting);
struct label meaning_label(struct meaning meaning, enum pmicctl_unit unit);
struct label state_label(const struct state *state, const struct setting *setting);

/* By name, for rules and timelines. */
uint32_t state_code(const struct state *state, const char *name);
int64_t state_micro(const struct state *state, const char *name);
bool state_is(const struct state *state, const char *name, const char *word);
bool state_board_value(const struct state *state, const char *key, int64_t *micro);

/* For a setting that a chip may lack: NULL is never on. */
bool state_is_on(const struct state *state, const struct setting *setting);
/* Not the opposite: outputs may be neither on nor off, with their rails up and VCOM down. */
bool state_is_off(const struct state *state, const struct setting *setting);
void state_switch(struct state *state, const struct setting *setting, bool on);
/* As field_put(), and moves the bits that go with the outputs. */
void state_put(struct state *state, const struct setting *setting, uint32_t code);

struct label volts(int64_t uv);

/* A check for the rules of any chip with gamma channels. */
bool ladder_is_out_of_order(const struct state *state, const char *list, struct message *message);
/*
 * The list's first setting and how many pairs it has. NULL unless it is a ladder: three pairs or
 * more, next to each other in the order of their numbers, and all on one scale.
 */
const struct setting *ladder_find(const struct chip *chip, const char *list, size_t *pair_count);

#endif
