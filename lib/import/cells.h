/* A file that is nothing but numbers, bare or in an array, before anything is made of them. */
#ifndef IMPORT_CELLS_H
#define IMPORT_CELLS_H

#include "import/source.h"

enum spelling {
    SPELLED_IN_C,
    SPELLED_MARKED, /* 0x2a or 2Ah */
    SPELLED_LETTER, /* bare, and can only be hex */
    SPELLED_DIGIT,  /* 7 */
    SPELLED_DIGITS, /* 07 or 18, which is taken as hex */
    SPELLED_UNREAD, /* XX */
};

struct cell {
    const char *at;
    enum spelling spelling;
    bool starts_row; /* an inner array, a labelled pair, or else a line */
};

struct cells {
    struct cell *items;
    uint8_t *bytes; /* one for each item */
    size_t count;
    bool in_array;
    bool is_nested;
    bool is_labelled; /* a heading, colons or designators say that the rows are pairs */
    bool has_prompt;
    int addresses[2]; /* of a device tree's i2c_address and its second, or -1 */
    const char *fault_at;
    struct message fault; /* why this is no such file; empty when it is */
    bool fault_is_plain;  /* the form is clear, and only this is wrong */
};

/* Returns false when memory runs out. Release the cells in any case. */
bool cells_scan(const struct source *source, struct cells *cells);
void cells_release(struct cells *cells);

size_t cells_row_width(const struct cells *cells, size_t first);
/* The width of every row but the last, which may be shorter; 0 when they differ, or are one. */
size_t cells_common_width(const struct cells *cells);
/* Refuses bare numbers that may be decimal, in the column that starts at first. */
enum pmicctl_status cells_check_base(const struct source *source, size_t first, size_t stride);

#endif
