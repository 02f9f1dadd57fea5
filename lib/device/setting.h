/* A setting is a row of data: where its bits are, and what each code means. */
#ifndef DEVICE_SETTING_H
#define DEVICE_SETTING_H

#include "base/quantity.h"

enum {
    SECOND_PORT = 0x100, /* added to the number of a register behind the chip's second address */
    REG_COUNT = SECOND_PORT + 4,
    MAX_SETTINGS = 80,
    MAX_INPUTS = 4,
    MAX_WORDS = 32,
};

enum section {
    SECTION_VOLTAGES,
    SECTION_SEQUENCE,
    SECTION_OPTIONS,
    SECTION_STATUS, /* read-only, and no part of a profile */
};

struct bit_range {
    uint16_t reg;
    uint8_t lsb;
    uint8_t width;
};

/* A code may lie in two places, with its more significant bits in the first. */
struct field {
    struct bit_range parts[2];
};

enum range_kind {
    RANGE_END,
    STEPS, /* offered for values */
    SPARE, /* saturated or repeated codes: understood, and written only when given as a code */
};

struct range {
    enum range_kind kind;
    uint16_t first_code;
    uint16_t last_code;
    int64_t first;
    int64_t step;
};

struct board;

/* The values that a scale's inputs name, in the same order. */
struct inputs {
    int64_t micro[MAX_INPUTS];
    const struct board *board;
};

/* One end of a relation: a fixed voltage, or one of the scale's inputs. */
struct term {
    bool is_input;
    int64_t value; /* microvolts, or the input's index */
};

/* Makes a value of the number n that a range gives: low + (high - low) * n / of. */
struct relation {
    struct term low;
    struct term high;
    int64_t of; /* with 0, the value is low + n */
};

/* A code that has no word, and that no range or formula covers, is undefined. */
struct scale {
    enum pmicctl_unit unit;
    struct range ranges[5];          /* the last stays zeroed */
    const struct range *many_ranges; /* in place of ranges, where they are too few */
    const struct relation *relation; /* NULL when the ranges give the values themselves */
    const char *words[MAX_WORDS];    /* by code */
    /* The settings and board values that the meaning of a code depends on. */
    const char *inputs[MAX_INPUTS];
    /*
     * In place of ranges. It only rises or only falls with the code. Returns false for a code that
     * has no value with these inputs, and such codes lie at the ends.
     */
    bool (*formula)(const struct inputs *inputs, uint32_t code, int64_t *micro);
    /* Takes over while the first input, a one-bit setting, is 1. */
    const struct scale *alternate;
    /* The first input is a coarse adjustment, moved only for a value that is out of reach. */
    bool has_coarse;
    /* A value between two ranges is refused rather than rounded. */
    bool has_gaps;
    /* The values do not only rise or only fall with the code, and that is no slip. */
    bool is_unordered;
};

/* Ends with a RANGE_END. */
const struct range *scale_ranges(const struct scale *scale);

extern const struct scale switch_scale;
extern const struct scale inverted_switch_scale;

enum trait {
    PLAIN = 0,
    STARTS = 1 << 0,      /* a switch that is turned on after all else, and off before */
    AT_STARTUP = 1 << 1,  /* a change acts only once it is stored and the chip restarts */
    UPSETS_TRIM = 1 << 2, /* a switch that moves VCOM by itself */
    VIEW = 1 << 3,        /* another way to see what other settings hold; shown only on request */
    BETWEEN_SEQUENCES = 1 << 4, /* must not change while the outputs are starting or stopping */
    MEASURED = 1 << 5,          /* a status that is stale until the chip's measure hook has run */
    POWER_GOOD = 1 << 6,        /* a status bit that is 1 while the outputs are on and sound */
    CONVERTER = 1 << 7,         /* with POWER_GOOD: of a converter that feeds the rails */
    NO_PIN = 1 << 8, /* a voltage that no pin gives, such as a threshold; it is not measured */
    NO_DEFAULT =
        1 << 12, /* no source gives its factory code, so factory_code is just a valid one */
};

struct setting {
    const char *name;
    enum section section;
    struct field field;
    const struct scale *scale;
    uint16_t factory_code;
    unsigned traits;
    const char *help;
};

/* A chip's registers, as far as they have been read. */
struct image {
    uint8_t bytes[REG_COUNT];
    bool known[REG_COUNT];
};

struct reg_set {
    bool has[REG_COUNT];
};

const char *section_name(enum section section);

/* Whether none of its registers is known. */
bool image_is_empty(const struct image *image);
/* Whether all that is known is FFh, as on an idle bus. */
bool image_is_all_ones(const struct image *image);

uint32_t field_max_code(const struct field *field);
/* The field's bits within one register. */
uint8_t field_mask(const struct field *field, unsigned reg);
bool field_is_known(const struct field *field, const struct image *image);
uint32_t field_get(const struct field *field, const struct image *image);
void field_put(const struct field *field, struct image *image, uint32_t code);
void field_add_registers(const struct field *field, struct reg_set *set);

/* It has bits, and they are not a status. */
bool setting_is_writable(const struct setting *setting);
/* Writable and no VIEW: these hold each of a chip's codes once, as a whole profile does. */
bool setting_is_primary(const struct setting *setting);

#endif
