#include "log/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
    BUFFER_BYTES = TEXT_MAX_BYTES + 1,
    /* A record has about a thousand, and parsed JSON can take eighty times its text. */
    MAX_RECORD_BYTES = 256 * 1024,
    MAX_VOLTS = 1000,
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

bool log_reader_open_tail(struct log_reader *reader, const char *path, size_t bytes)
{
    const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    struct log_line cut;
    struct stat file;

    *reader = (struct log_reader){.place.file = path, .fd = fd, .owns_fd = true};
    if (fd < 0)
        return false;
    const bool is_regular = fstat(fd, &file) == 0 && S_ISREG(file.st_mode);
    /* One byte more, which is a line break if the tail happens to start with a whole line. */
    const off_t from = is_regular ? file.st_size - (off_t)bytes - 1 : -1;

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

json_t *log_line_parse(struct log_line line)
{
    return line.size <= MAX_RECORD_BYTES ? json_loadb(line.bytes, line.size, 0, NULL) : NULL;
}

const char *log_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));

    return text ? text : "";
}

bool log_volts(const json_t *number, int32_t *uv)
{
    if (!json_is_number(number) || fabs(json_number_value(number)) > MAX_VOLTS)
        return false;
    *uv = (int32_t)lround(json_number_value(number) * (double)UNIT);
    return true;
}

/* JSON takes only UTF-8, and a path or a scanner's serial may be anything. */
json_t *log_string(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char ascii[256];

    if (string)
        return string;
    snprintf(ascii, sizeof ascii, "%s", text);
    for (char *at = ascii; *at; at++)
        if ((unsigned char)*at > 0x7f)
            *at = '?';
    return json_string(ascii);
}

size_t log_serial_length(const char *serial)
{
    size_t length = strlen(serial);

    while (length > 0 && strchr(" \t\r\n", serial[length - 1]))
        length--;
    return length;
}

bool log_has_serial(const json_t *record, const char *serial)
{
    const char *own = log_text(record, "serial");
    const size_t length = log_serial_length(serial);

    return log_serial_length(own) == length && strncmp(own, serial, length) == 0;
}
