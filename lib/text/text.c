#include "text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum pmicctl_status text_refuse(const struct place *place, int error, const struct diag *diag)
{
    if (error == EISDIR)
        return diag_error(diag, ERROR_INVALID, place, "this is a directory; name a file in it");
    return diag_error(diag, ERROR_INVALID, place, "cannot read this file: %s; check its %s",
                      strerror(error), error == EACCES ? "permissions" : "name");
}

/* Reads one byte past the limit, because a pipe or a device does not tell its size. */
static enum pmicctl_status fill(int fd, const struct place *place, const struct diag *diag,
                                struct text *raw)
{
    while (raw->size <= TEXT_MAX_BYTES) {
        const ssize_t got = read(fd, raw->bytes + raw->size, TEXT_MAX_BYTES + 1 - raw->size);

        if (got < 0)
            return text_refuse(place, errno, diag);
        if (got == 0) {
            raw->bytes[raw->size] = '\0';
            return PMICCTL_OK;
        }
        raw->size += (size_t)got;
    }
    return text_check_size(place->file, raw, diag);
}

enum pmicctl_status text_check_size(const char *name, const struct text *raw,
                                    const struct diag *diag)
{
    if (raw->size <= TEXT_MAX_BYTES)
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, &(struct place){.file = name},
                      "this file is larger than the limit of 1 MiB; check that it is the "
                      "right one");
}

enum pmicctl_status text_read(const char *path, const struct diag *diag, struct text *raw)
{
    const struct place place = {.file = path};
    const bool is_stdin = strcmp(path, "-") == 0;
    const int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

    *raw = (struct text){0};
    if (fd < 0)
        return text_refuse(&place, errno, diag);

    struct text text = {.bytes = malloc(TEXT_MAX_BYTES + 1)};
    const enum pmicctl_status status =
        text.bytes ? fill(fd, &place, diag, &text) : diag_no_memory(diag);

    if (!is_stdin)
        close(fd);
    if (status == PMICCTL_OK)
        *raw = text;
    else
        free(text.bytes);
    return status;
}
