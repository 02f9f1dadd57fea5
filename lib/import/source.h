/* The file that is being read, and the helpers for its text and for messages about it. */
#ifndef IMPORT_SOURCE_H
#define IMPORT_SOURCE_H

#include <string.h>

#include "base/quantity.h"
#include "import/listing.h"

#define BLANKS " \t"
#define NAME_LETTERS "_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" DIGITS

enum {
    BYTE_UNREAD = -1, /* i2cdump's XX */
    LAST_ADDRESS = 0x7f,
    PARITY_BIT = 0x80,
    LONGEST_QUOTE = 40,
};

struct cells;
struct form;

/* A place is a pointer into the text. Its line and column are counted only for a message. */
struct source {
    const struct listing_request *request;
    const struct chip *chip;
    const struct diag *diag;
    const struct text *raw;
    const char *text; /* decoded, with a NUL after each line; NULL for a binary file */
    const char *end;
    const char *joined;     /* the line that was split into rows again, or NULL... */
    const char *joined_end; /* ...and its end */
    const char *hunk;       /* the first of a patch, or NULL */
    size_t patched_files;
    const struct form *form;   /* the one being tried */
    const struct cells *cells; /* its numbers, if it holds nothing else */
    struct listing *listing;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): line is declared here, and a declarator takes none */
#define EACH_LINE(line, source)                                                                    \
    for (const char *line = (source)->text; line < (source)->end; line = line_after(line))
/* NOLINTEND(bugprone-macro-parentheses) */

static inline const char *line_after(const char *at)
{
    return at + strlen(at) + 1;
}

static inline const char *line_start(const struct source *source, const char *at)
{
    const char *end = memrchr(source->text, '\0', (size_t)(at - source->text));

    return end ? end + 1 : source->text;
}

static inline const char *skip_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

/* Of a name or a number, or else of one character. */
static inline size_t word_size(const char *at)
{
    return strspn(at, NAME_LETTERS) ? strspn(at, NAME_LETTERS) : *at != '\0';
}

/* For "%.*s". */
static inline int quoted_size(size_t size)
{
    return size < LONGEST_QUOTE ? (int)size : LONGEST_QUOTE;
}

/* Splits decoded text into lines, and blanks what a terminal, a mail or a forum has added. */
void source_take_text(struct source *source, struct text *decoded);
/* The first line that matches after its indent, as in text_matches(), or NULL. */
const char *source_find_line(const struct source *source, const char *patterns);

/* at may be NULL, for the whole file. Each counts lines from the start of the file. */
enum pmicctl_status source_refuse(const struct source *source, const char *at, const char *format,
                                  ...) PRINTF_LIKE(3, 4);
struct place source_place(const struct source *source, const char *at);
#define source_warn(source, at, ...) SOURCE_SAY(diag_warn, source, at, __VA_ARGS__)
#define source_note(source, at, ...) SOURCE_SAY(diag_note, source, at, __VA_ARGS__)
#define SOURCE_SAY(say, source, at, ...)                                                           \
    do {                                                                                           \
        const struct place said_at = source_place(source, at);                                     \
        say((source)->diag, &said_at, __VA_ARGS__);                                                \
    } while (0)
/* Lines that a reader makes no use of. */
struct passed_lines {
    const char *lines[16]; /* the first of them */
    size_t count;
};

/* Does nothing for NULL. */
void pass_over(struct passed_lines *passed, const char *line);
void source_note_passed(const struct source *source, const struct passed_lines *passed);
/* Keeps the first reason why the file cannot be this chip's. */
void source_mismatch(const struct source *source, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds an item to a list. */
void list_append(struct message *list, const char *separator, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* Whether the whole text matches one of the shell patterns, separated by "|", in any case. */
bool text_matches(const char *text, const char *patterns);
/* A byte as C, Python or a datasheet writes one. Returns NULL, or what is wrong. */
const char *byte_parse(const char *at, size_t size, uint8_t *byte);
/* What follows the prefix, in any case, or NULL. */
const char *text_after(const char *text, const char *prefix);
uint32_t text_hash(const char *text, size_t size);
/* The number that so many hex digits spell; UINT32_MAX when it is more than that. */
uint32_t hex_value(const char *digits, size_t count);

#endif
