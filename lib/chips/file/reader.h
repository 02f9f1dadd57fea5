/* What the parts of the chip file's reader share: the tables, and the reading of single values. */
#ifndef CHIPS_FILE_READER_H
#define CHIPS_FILE_READER_H

#include "base/pool.h"
#include "device/chip.h"
#include "text/document.h"
#include "text/error_count.h"

/* Far above any panel's, and low enough that a relation cannot overflow. */
#define MAX_VOLTAGE_UV (1000 * UNIT)

enum {
    MAX_IDS = 8,
    MAX_CODE = UINT16_MAX,
};

/* Where a row of the tables was written, for what chip_check() says of it. */
struct origin {
    const struct origin *next;
    const void *row;
    struct place place;
};

/* The chip points to the other members. Each list has room for its zeroed last row. */
struct tables {
    struct chip chip;          /* first, so that a chip can find the rest */
    struct setting_set tested; /* by an example, at a code other than its first */
    struct memory memory;
    struct span spans[SECOND_PORT + 1];
    struct preset presets[SECOND_PORT + 1];
    struct setting settings[MAX_SETTINGS + 1];
    struct board_key board_keys[MAX_BOARD_KEYS + 1];
    struct fault faults[MAX_FAULTS + 1];
    struct part_id ids[MAX_IDS + 1];
};

struct reader {
    struct tables *tables;
    struct pool *pool;
    const struct diag *diag;
    struct error_count errors;
    const struct origin *origins;
    size_t span_count;
    size_t preset_count;
    size_t setting_count;
};

/* Visits the members of a list or a map, which may be NULL. */
#define EACH_MEMBER(member, parent)                                                                \
    for (const struct node *(member) = (parent) ? (parent)->first : NULL; (member);                \
         (member) = (member)->next)

/* Reports an error at the node, after its key if it has one. Returns false. */
bool reader_fail(struct reader *reader, const struct node *node, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* A copy that lasts as long as the chip; NULL, and an error, when memory runs out. */
void *reader_keep(struct reader *reader, const void *bytes, size_t size);
void reader_note_origin(struct reader *reader, const void *row, const struct node *node);

/* The member under this key. NULL if it is left out or null, which reader_need() reports. */
const struct node *reader_find(const struct node *map, const char *key);
const struct node *reader_need(struct reader *reader, const struct node *map, const char *key);
/* The same for a list or a map. One of another kind is reported, and gives NULL. */
const struct node *reader_group(struct reader *reader, const struct node *map, const char *key,
                                enum node_kind kind);
/* Whether the node is a map with no keys but these. */
bool reader_expect_keys(struct reader *reader, const struct node *map, const char *const *keys);

/*
 * Each of these returns whether it has read a value, and reports one that is wrong. For a NULL node
 * it returns false, and changes and reports nothing.
 */
bool read_flag(struct reader *reader, const struct node *node, bool *flag);
bool read_number(struct reader *reader, const struct node *node, uint32_t max, uint32_t *number);
bool read_byte(struct reader *reader, const struct node *node, uint8_t *byte);
/* "5" or "2-14". text is the node's own, or its key. */
bool read_interval(struct reader *reader, const struct node *node, const char *text, uint32_t max,
                   uint32_t ends[2]);
bool read_quantity(struct reader *reader, const struct node *node, enum pmicctl_unit unit,
                   int64_t *micro);
/* A time from 0 to 10 s, which must have its unit. */
bool read_wait(struct reader *reader, const struct node *node, int64_t *wait_us);
/* "0x05[5:0]", or "0x09[0] 0x08[7:0]". */
bool read_bits(struct reader *reader, const struct node *node, struct field *field);
/* One line of prose. */
bool read_line(struct reader *reader, const struct node *node, const char **text);
/* Letters, digits and . + - _, so that it can stand in a script, a comment or a profile. */
bool read_word(struct reader *reader, const struct node *node, const char **word);
/* One of the words, which end with NULL. */
bool read_choice(struct reader *reader, const struct node *node, const char *const *words,
                 size_t *index);

/* The unit that a text is written in, as hertz for "600 kHz"; none for a bare number. */
enum pmicctl_unit unit_of(const char *text);

#endif
