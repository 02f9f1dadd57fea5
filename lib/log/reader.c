#include "log/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
    BUFFER_BYTES = TEXT_MAX_BYTES + 1,
};

/* Drops what has been given out, and reads until the buffer is full or the file ends. */
static void refill(struct log_reader *reader)
{
    struct text *buffer = &reader->buffer;

    buffer->size -= reader->taken;
    memmove(buffer->bytes, buffer->bytes + reader->taken, buffer->size);
    reader->taken = 0;
    while (!reader->ended && buffer->size < BUFFER_BYTES) {
        const ssize_t got =
            read(reader->fd, buffer->bytes + buffer->size, BUFFER_BYTES - buffer->size);

        if (got > 0)
            buffer->size += (size_t)got;
        else
            reader->ended = true;
        if (got < 0)
            reader->error = errno;
    }
    buffer->bytes[buffer->size] = '\0';
}

static bool start(struct log_reader *reader)
{
    reader->buffer.bytes = malloc(BUFFER_BYTES + 1);
    if (reader->buffer.bytes)
        refill(reader);
    else
        reader->error = ENOMEM;
    return !reader->error;
}

enum pmicctl_status log_reader_open(struct log_reader *reader, const char *path,
                                    const struct diag *diag)
{
    *reader = (struct log_reader){.place.file = path, .fd = STDIN_FILENO};
    if (strcmp(path, "-") != 0) {
        reader->fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
        if (reader->fd < 0)
            return text_refuse(&reader->place, errno, diag);
        reader->owns_fd = true;
    }
    return start(reader) ? PMICCTL_OK : log_reader_close(reader, diag);
}

/* Returns the line's end, which at the end of the file is no line break. */
static const char *find_end(struct log_reader *reader, bool *overflowed)
{
    const struct text *buffer = &reader->buffer;

    for (;;) {
        const size_t left = buffer->size - reader->taken;
        const char *end = memchr(buffer->bytes + reader->taken, '\n', left);

        if (end || reader->ended)
            return end ? end : buffer->bytes + buffer->size;
        if (left == BUFFER_BYTES) {
            *overflowed = true;
            reader->taken = buffer->size;
        }
        refill(reader);
    }
}

/* Returns whether the line was too long to keep. */
static bool take_line(struct log_reader *reader, struct log_line *line)
{
    bool overflowed = false;
    const char *end = find_end(reader, &overflowed);

    line->bytes = reader->buffer.bytes + reader->taken;
    line->size = (size_t)(end - line->bytes);
    reader->taken += line->size + (*end == '\n');
    reader->place.line++;
    if (overflowed)
        line->size = 0;
    return overflowed;
}

bool log_reader_open_tail(struct log_reader *reader, const char *path, int64_t bytes)
{
    const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    struct log_line cut;
    struct stat file;

    *reader = (struct log_reader){.place.file = path, .fd = fd, .owns_fd = true};
    if (fd < 0) {
        reader->error = errno;
        return false;
    }
    const bool is_regular = fstat(fd, &file) == 0 && S_ISREG(file.st_mode);
    /* One byte more, which is a line break if the tail happens to start with a whole line. */
    const off_t from = is_regular ? (off_t)(file.st_size - bytes - 1) : -1;

    if (!is_regular || (from > 0 && lseek(fd, from, SEEK_SET) < 0) || !start(reader)) {
        log_reader_close(reader, &(struct diag){0});
        return false;
    }
    if (from >= 0)
        take_line(reader, &cut);
    return true;
}

bool log_reader_next(struct log_reader *reader, struct log_line *line)
{
    const size_t mark = strlen(BYTE_ORDER_MARK);

    while (!reader->ended || reader->taken < reader->buffer.size) {
        if (take_line(reader, line))
            return true;
        /* Editors put one at the start of a file, and cat(1) moves it to the middle. */
        if (strncmp(line->bytes, BYTE_ORDER_MARK, mark) == 0)
            *line = (struct log_line){line->bytes + mark, line->size - mark};
        if (strspn(line->bytes, " \t\r") < line->size)
            return true;
    }
    return false;
}

enum pmicctl_status log_reader_close(struct log_reader *reader, const struct diag *diag)
{
    free(reader->buffer.bytes);
    reader->buffer = (struct text){0};
    if (reader->owns_fd)
        close(reader->fd);
    if (reader->error == ENOMEM)
        return diag_no_memory(diag);
    if (reader->error)
        return text_refuse(&(struct place){.file = reader->place.file}, reader->error, diag);
    return PMICCTL_OK;
}

bool log_line_has(struct log_line line, const char *text)
{
    return memmem(line.bytes, line.size, text, strlen(text));
}
