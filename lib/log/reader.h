/* Reads a log of any length a line at a time, in bounded memory. */
#ifndef LOG_READER_H
#define LOG_READER_H

#include "text/text.h"

struct log_reader {
    struct place place; /* of the line last given */
    struct text buffer; /* once opened: the whole file, or more than TEXT_MAX_BYTES of its start */
    size_t taken;       /* bytes of the buffer that have been given out */
    int fd;
    int error; /* the errno that ended the reading early */
    bool owns_fd;
    bool ended;
};

/* Without its line break. It lasts until the next line is read. */
struct log_line {
    const char *bytes;
    size_t size;
};

/* "-" is standard input. Close the reader only if this succeeds. */
enum pmicctl_status log_reader_open(struct log_reader *reader, const char *path,
                                    const struct diag *diag);
/*
 * The whole lines within the last bytes of a regular file; line numbers then mean nothing. For
 * anything else it returns false, silently and without waiting; error then tells why, if a call
 * failed.
 */
bool log_reader_open_tail(struct log_reader *reader, const char *path, int64_t bytes);
/* Passes over blank lines. Returns false at the end. A line too long for the buffer has size 0. */
bool log_reader_next(struct log_reader *reader, struct log_line *line);
/* Fails if the file could not be read to where the caller stopped. */
enum pmicctl_status log_reader_close(struct log_reader *reader, const struct diag *diag);

bool log_line_has(struct log_line line, const char *text);

#endif
