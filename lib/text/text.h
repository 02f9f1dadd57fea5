/* Reads an input file whole, within bounds. */
#ifndef TEXT_TEXT_H
#define TEXT_TEXT_H

#include "base/diag.h"

enum {
    TEXT_MAX_BYTES = 1024 * 1024,
};

/* bytes has a NUL after size, and is the caller's to free(). */
struct text {
    char *bytes;
    size_t size;
};

/* The file as it is; "-" is standard input. Pipes work; a directory or too much is refused. */
enum pmicctl_status text_read(const char *path, const struct diag *diag, struct text *raw);
/* Says why the file cannot be read. error is an errno. */
enum pmicctl_status text_refuse(const struct place *place, int error, const struct diag *diag);
/* The limit of text_read(), for text that came from elsewhere. name is for the message. */
enum pmicctl_status text_check_size(const char *name, const struct text *raw,
                                    const struct diag *diag);

#endif
