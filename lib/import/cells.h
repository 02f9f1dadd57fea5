/* The numbers of an array, a table or a bare list, before anything is made of them. */
#ifndef IMPORT_CELLS_H
#define IMPORT_CELLS_H

#include "import/variables.h"

enum spelling {
    SPELLED_IN_C,
    SPELLED_MARKED, /* 0x2a, 2Ah, or a name */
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
    bool is_labelled; /* a heading, colons, names or designators say that the rows are pairs */
    bool is_written;  /* the rows say "write" */
    bool has_prompt;
    bool may_be_decimal; /* a title says so */
    int addresses[2];    /* of a device tree's i2c_address and its second, or -1 */
    struct variables macros;
    struct passed_lines passed;
    const char *fault_at;
    struct message fault; /* why this is no such file; empty when it is */
    bool is_form_clear;   /* the form is clear, and only this is wrong */
};

struct scan {
    const struct source *source;
    struct cells *cells;
    struct tokens tokens;
    struct token token;
    bool starts_row; /* the next number does */
};

/* Makes room, and takes the macros. Returns false when memory runs out; release in any case. */
bool cells_start(const struct source *source, struct cells *cells);
void cells_release(struct cells *cells);
size_t cells_row_width(const struct cells *cells, size_t first);
/* The width of every row but the last, which may be shorter; 0 when they differ, or are one. */
size_t cells_common_width(const struct cells *cells);
/* Refuses bare numbers that may be decimal, in the column that starts at first. */
enum pmicctl_status cells_check_base(const struct source *source, size_t first, size_t stride);

/* Returns false when the file has no array at all. */
bool scan_array(struct scan *scan);
void scan_table(struct scan *scan);
/* A condition between the first number and the last is a fault. */
void scan_refuse_conditions(struct scan *scan);

/* These work on the scan's token. Each returns whether the scan goes on. */
bool scan_fail(struct scan *scan, bool is_form_clear, const char *phrase);
bool scan_add(struct scan *scan, const char *at, uint32_t byte, enum spelling spelling);
bool scan_bare_number(struct scan *scan);
/* Of a number in a table, where bare digits are hex. Returns false for any other word. */
bool bare_number(const struct scan *scan, struct token token, struct cell *cell, uint8_t *byte);

#endif
