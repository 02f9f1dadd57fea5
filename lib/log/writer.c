#include "log/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/wait.h"

/* Long, because each station ahead in the queue may be syncing to a memory card. */
#define LOCK_WAIT_US (30 * UNIT)

/* The functions down to explain() return 0 or a negative errno. */

static int sync_folder_of(const char *path)
{
    char real[PATH_MAX];
    const int fd = realpath(path, real) ? open(dirname(real), O_RDONLY | O_CLOEXEC) : -1;
    int error;

    if (fd < 0)
        return -errno;
    /* Some network file systems cannot sync a folder, and need not. */
    error = fsync(fd) != 0 && errno != EINVAL ? -errno : 0;
    close(fd);
    return error;
}

/* line starts with a line break, which is kept only if an earlier writer died in mid-line. */
static int write_line(int fd, off_t size, const char *line)
{
    char last = '\n';
    ssize_t written;

    if (size > 0 && pread(fd, &last, 1, size - 1) < 0)
        return -errno;
    if (last == '\n')
        line++;
    written = write(fd, line, strlen(line));
    if (written < 0)
        return -errno;
    if ((size_t)written < strlen(line))
        return ftruncate(fd, size) == 0 ? -ENOSPC : -errno;
    return 0;
}

static int append_locked(int fd, const char *path, const char *line)
{
    struct stat file;
    int error;

    if (fstat(fd, &file) != 0)
        return -errno;
    error = write_line(fd, file.st_size, line);
    if (error)
        return error;
    if (fsync(fd) != 0)
        return -errno;
    return file.st_size == 0 ? sync_folder_of(path) : 0;
}

static int append(const char *path, const char *line)
{
    const int fd =
        open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, 0666);
    int error;

    if (fd < 0)
        return -errno;
    error = wait_for_lock(fd, LOCK_WAIT_US);
    if (!error)
        error = append_locked(fd, path, line);
    close(fd);
    return error;
}

static int probe(const char *path)
{
    char folder[PATH_MAX];
    struct stat file;

    if (stat(path, &file) == 0)
        return !S_ISREG(file.st_mode) ? -EINVAL : access(path, R_OK | W_OK) == 0 ? 0 : -errno;
    if (errno != ENOENT)
        return -errno;
    snprintf(folder, sizeof folder, "%s", path);
    return access(dirname(folder), W_OK | X_OK) == 0 ? 0 : -errno;
}

static const char *explain(int error)
{
    switch (-error) {
    case ENOENT:
        return "its folder does not exist; create it";
    case ENOSPC:
        return "no space is left on the device; free some";
    case EWOULDBLOCK:
        return "another program keeps it locked; find it with 'lslocks'";
    case EINVAL:
        return "it cannot be synced; name a file on a disk";
    default:
        return strerror(-error);
    }
}

static enum pmicctl_status conclude(const char *path, int error, const struct diag *diag)
{
    if (error)
        return diag_error(diag, ERROR_LOG, NULL, "cannot write the log %s: %s", path,
                          explain(error));
    return PMICCTL_OK;
}

enum pmicctl_status log_check(const char *path, const struct diag *diag)
{
    return conclude(path, probe(path), diag);
}

enum pmicctl_status log_append(const char *path, const json_t *record, const struct diag *diag)
{
    char *json = json_dumps(record, LOG_DUMP_FLAGS);
    char *line = NULL;
    const bool made = json && asprintf(&line, "\n%s\n", json) >= 0;
    int error;

    free(json);
    if (!made)
        return diag_no_memory(diag);
    error = append(path, line);
    free(line);
    return conclude(path, error, diag);
}
