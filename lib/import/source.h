/* The file that is being read, and how its readers speak of it. */
#ifndef IMPORT_SOURCE_H
#define IMPORT_SOURCE_H

#include <string.h>

#include "import/listing.h"

#define BLANKS " \t"

enum {
    BYTE_UNREAD = -1, /* i2cdump's XX */
};

struct cells;

/* A place is a pointer into the text. Its line and column are counted only for a message. */
struct source {
    const struct listing_request *request;
    const struct chip *chip;
    const struct diag *diag;
    const struct text *raw;
    const char *text; /* decoded, with a NUL after each line; NULL for a binary file */
    const char *end;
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

static inline const char *skip_blanks(const char *text)
{
    return text + strspn(text, BLANKS);
}

/* Splits decoded text into lines, and blanks what a terminal, a mail or a forum has added. */
void source_take_text(struct source *source, struct text *decoded);
bool source_any_line(const struct source *source, bool (*test)(const char *line));

/* at may be NULL, for the whole file. These take time, so say each thing once. */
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
/* Keeps the first reason to doubt that the file is this chip's. */
void source_doubt(const struct source *source, const char *format, ...) PRINTF_LIKE(2, 3);

/* What follows the prefix, in any case, or NULL. */
const char *text_after(const char *text, const char *prefix);
/* The number that so many hex digits spell; UINT32_MAX when it is more than that. */
uint32_t hex_value(const char *digits, size_t count);

#endif
