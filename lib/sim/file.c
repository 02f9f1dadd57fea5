/*
 * A board's file. The lock is on the file itself, so that no lock file is left behind. Saving
 * replaces that file, so a waiter that gets the lock must check that it holds the current one.
 */
#include "sim/board.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/wait.h"
#include "sim/plain_model.h"

#define PAUSE_BETWEEN_COMMANDS_US (2 * UNIT)
#define LOCK_WAIT_S 10

struct sim_file {
    int fd;
    bool placeholder;      /* made empty, only to have something to lock */
    char target[PATH_MAX]; /* with links followed, so that saving does not replace a link */
    char bus_name[];
};

static const char *path_of(const struct sim_file *file)
{
    return file->bus_name + strlen(SIM_FILE_PREFIX);
}

static enum pmicctl_status failed(const struct sim_file *file, const struct diag *diag,
                                  const char *verb)
{
    return diag_error(diag, ERROR_CANNOT_WRITE, NULL,
                      "cannot %s the simulated board %s: %s; name a file that you can write, in a "
                      "folder that you can write",
                      verb, path_of(file), strerror(errno));
}

static enum pmicctl_status open_or_create(struct sim_file *file, const struct diag *diag)
{
    const int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK;
    const struct place place = {.file = path_of(file)};
    struct stat info;

    /* Before opening, because merely opening a device can act on it. */
    if (stat(place.file, &info) == 0 && !S_ISREG(info.st_mode))
        return diag_error(diag, ERROR_INVALID, &place,
                          "this is %s, not a simulated board; name a plain file",
                          S_ISDIR(info.st_mode) ? "a directory" : "a device, pipe or socket");
    file->fd = open(place.file, flags);
    file->placeholder = file->fd < 0 && errno == ENOENT;
    if (file->placeholder)
        file->fd = open(place.file, flags | O_CREAT, 0666);
    if (file->fd < 0)
        return failed(file, diag, file->placeholder ? "create" : "open");
    return PMICCTL_OK;
}

static bool is_current(const struct sim_file *file)
{
    struct stat held, named;

    return fstat(file->fd, &held) == 0 && stat(path_of(file), &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

static enum pmicctl_status lock(struct sim_file *file, const struct diag *diag)
{
    const int64_t deadline_us = clock_us(CLOCK_MONOTONIC) + LOCK_WAIT_S * UNIT;

    for (int64_t left_us = LOCK_WAIT_S * UNIT; left_us > 0;
         left_us = deadline_us - clock_us(CLOCK_MONOTONIC)) {
        TRY(open_or_create(file, diag));
        errno = -wait_for_lock(file->fd, left_us);
        if (errno == EWOULDBLOCK)
            break;
        if (errno)
            return failed(file, diag, "lock");
        if (is_current(file))
            return realpath(path_of(file), file->target) ? PMICCTL_OK : failed(file, diag, "find");
        close(file->fd);
        file->fd = -1;
    }
    return diag_error(diag, ERROR_BUS_LOCKED, NULL,
                      "the simulated board %s is still in use after %d s; wait for the other "
                      "command to finish",
                      path_of(file), LOCK_WAIT_S);
}

/* Reads one byte more than a board may have, so that the parser can tell when it is too large. */
static enum pmicctl_status load(const struct sim_file *file, const struct diag *diag,
                                struct sim **sim)
{
    char *bytes = malloc(SIM_MAX_FILE_BYTES + 1);
    size_t size = 0;
    ssize_t got;

    if (!bytes)
        return diag_no_memory(diag);
    while ((got = read(file->fd, bytes + size, SIM_MAX_FILE_BYTES + 1 - size)) > 0)
        size += (size_t)got;
    const enum pmicctl_status status =
        got < 0 ? failed(file, diag, "read") : sim_parse(path_of(file), bytes, size, diag, sim);

    free(bytes);
    if (*sim && size > 0)
        sim_pass_time(*sim, PAUSE_BETWEEN_COMMANDS_US);
    return status;
}

static enum pmicctl_status check_writable(const struct sim_file *file, const struct diag *diag)
{
    char folder[PATH_MAX];

    memcpy(folder, file->target, sizeof folder);
    if (eaccess(file->target, W_OK) != 0 || eaccess(dirname(folder), W_OK) != 0)
        return failed(file, diag, "write");
    return PMICCTL_OK;
}

static void close_file(struct sim_file *file)
{
    struct stat info;

    if (!file)
        return;
    /* target is set only under the lock. Another command may have filled the file meanwhile. */
    if (file->placeholder && file->target[0] && fstat(file->fd, &info) == 0 && info.st_size == 0)
        unlink(file->target);
    if (file->fd >= 0)
        close(file->fd);
    free(file);
}

void sim_free(struct sim *sim)
{
    if (!sim)
        return;
    close_file(sim->file);
    sim_plain_release(sim);
    free(sim);
}

static enum pmicctl_status take(struct sim_file *file, const struct diag *diag, struct sim **sim)
{
    TRY(lock(file, diag));
    TRY(load(file, diag, sim));
    return check_writable(file, diag);
}

enum pmicctl_status sim_open(const char *path, const struct diag *diag, struct sim **sim)
{
    const size_t name_size = sizeof SIM_FILE_PREFIX + strlen(path);

    *sim = NULL;
    if (!*path)
        return diag_error(diag, ERROR_INVALID, NULL,
                          "the simulated board's file has no name; write it like sim:board.json");
    struct sim_file *file = calloc(1, sizeof *file + name_size);

    if (!file)
        return diag_no_memory(diag);
    file->fd = -1;
    snprintf(file->bus_name, name_size, SIM_FILE_PREFIX "%s", path);
    const enum pmicctl_status status = take(file, diag, sim);

    if (status == PMICCTL_OK && *sim) {
        (*sim)->file = file;
        (*sim)->bus.name = file->bus_name;
        return PMICCTL_OK;
    }
    close_file(file);
    sim_free(*sim);
    *sim = NULL;
    return status;
}

/* The new file is locked before it takes the name, so the board is never seen unlocked. */
static bool fill(int fd, int old_fd, const char *text)
{
    struct stat old;

    if (fstat(old_fd, &old) != 0)
        return false;
    /* Only root can give a file away, and must, or one sudo would lock the owner out. */
    if (fchown(fd, old.st_uid, old.st_gid) != 0 && errno != EPERM && errno != EINVAL)
        return false;
    return fchmod(fd, old.st_mode & ACCESSPERMS) == 0 && flock(fd, LOCK_EX | LOCK_NB) == 0 &&
           dprintf(fd, "%s\n", text) >= 0 && fsync(fd) == 0;
}

static enum pmicctl_status replace(struct sim_file *file, const char *text, const struct diag *diag)
{
    char temporary[PATH_MAX + sizeof ".XXXXXX"];

    snprintf(temporary, sizeof temporary, "%s.XXXXXX", file->target);
    const int fd = mkostemp(temporary, O_CLOEXEC);

    if (fd < 0)
        return failed(file, diag, "save");
    if (!fill(fd, file->fd, text) || rename(temporary, file->target) != 0) {
        const enum pmicctl_status status = failed(file, diag, "save");

        unlink(temporary);
        close(fd);
        return status;
    }
    close(file->fd);
    file->fd = fd;
    return PMICCTL_OK;
}

enum pmicctl_status sim_save(struct sim *sim, const struct diag *diag)
{
    if (!sim->file)
        return PMICCTL_OK;
    char *text = sim_format(sim);
    const enum pmicctl_status status = text ? replace(sim->file, text, diag) : diag_no_memory(diag);

    free(text);
    return status;
}
