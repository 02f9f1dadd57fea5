/*
 * A stand-in for the kernel's I2C and GPIO devices, backed by a simulated board. It is preloaded
 * into unmodified programs (pmicctl, i2c-tools, the libgpiod tools), and needs no root:
 *
 *     export LD_PRELOAD=$build/tests/kernel/kernel.so KERNEL_BOARD=$PWD/board
 *     KERNEL_CHIPS=lp6281h@0x20 i2cget -y 1 0x20 0x00
 *
 * The variables are read at each use, and an empty one counts as unset.
 *
 *   KERNEL_BOARD         The board's file, as in --bus sim:FILE. The device nodes are kept beside
 *                        it, in FILE.kernel/. Without it there are no devices, and time is real.
 *   KERNEL_CHIPS         Chips to fit where the board has none: "bm81028@0x40,lp6299@0x74".
 *   KERNEL_ADAPTER       A row of adapters.c; pi4 by default. "none" leaves i2c-dev with no
 *                        adapter, and "unloaded" takes i2c-dev away.
 *   KERNEL_JOURNAL       A file that gets a line for each transfer on the wire and each pin driven:
 *                        "w2@0x20 0xff 0x00", "w1@0x20 0x00 r2", "... # failed", "# vprog on".
 *   KERNEL_ALL_FF        Every address acknowledges, nothing arrives, and all reads give FFh.
 *   KERNEL_DRIVER        An address that a kernel driver owns: "0x20".
 *   KERNEL_TWIN          Bus 0 has the same name as bus 1.
 *   KERNEL_DENY          Opening a device gives EACCES.
 *   KERNEL_ERRNO         Every transfer fails with this errno, given as a number.
 *   KERNEL_LOCKED_MS     The bus's flock is held until the process has slept so long.
 *   KERNEL_LINES_FLOAT   A GPIO output falls low when it is released, as on a mainline kernel.
 *   KERNEL_WEAK_PULL_UP  The fault line reads low, unless its bias is set to pull up.
 *   KERNEL_SIGNAL        A signal's number. It is raised once, right after the first write whose
 *   KERNEL_SIGNAL_AFTER  journal line starts with this text.
 *
 * The board is on bus 1; bus 0 is empty. gpio.c lists the GPIO lines and their wiring.
 *
 * Sleeps advance the board's clock and take no time. CLOCK_MONOTONIC moves with sleeps and
 * transfers alone; the other clocks are real. Only a wait for a flock that another process really
 * holds is slept in earnest. No time passes between processes. The board's file is saved and
 * unlocked whenever the process sleeps, drives a pin, starts a child, gets KERNEL_SIGNAL, closes
 * the bus or exits.
 *
 * No real device can be reached: their paths lead here or nowhere, and no I2C or GPIO ioctl is
 * passed on.
 *
 * This file holds the stand-ins for libc's file calls.
 */
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "kernel.h"

enum {
    I2C_IOCTL_TYPE = 0x07,
    GPIO_IOCTL_TYPE = 0xb4,
};

/* Lets a test make sure that it is not about to use the real kernel. */
EXPORT const bool kernel_stand_in = true;

static int bus_fd = -1;

/* AddressSanitizer otherwise refuses to start behind a preloaded library. */
EXPORT const char *__asan_default_options(void)
{
    return "verify_asan_link_order=0";
}

const char *setting(const char *name)
{
    const char *value = getenv(name);

    return value && *value ? value : NULL;
}

long setting_number(const char *name)
{
    const char *value = setting(name);

    return value ? strtol(value, NULL, 0) : 0;
}

void give_up(const char *problem, const char *subject)
{
    fprintf(stderr, "kernel stand-in: %s: %s\n", subject, problem);
    _exit(99);
}

static int as_libc(int result)
{
    if (result >= 0)
        return result;
    errno = -result;
    return -1;
}

static mode_t mode_among(int flags, va_list args)
{
    return flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(args, mode_t) : 0;
}

static int open_at(int folder, const char *path, int flags, mode_t mode)
{
    if (tree_owns(path))
        return as_libc(tree_open(path, flags));
    if (is_real_adapter(folder, path))
        return as_libc(-ENODEV);
    return (int)syscall(SYS_openat, folder, path, flags | O_LARGEFILE, mode);
}

EXPORT int openat(int folder, const char *path, int flags, ...)
{
    va_list args;
    int fd;

    va_start(args, flags);
    fd = open_at(folder, path, flags, mode_among(flags, args));
    va_end(args);
    return fd;
}

EXPORT int open(const char *path, int flags, ...)
{
    va_list args;
    int fd;

    va_start(args, flags);
    fd = open_at(AT_FDCWD, path, flags, mode_among(flags, args));
    va_end(args);
    return fd;
}

EXPORT int __open64_2(const char *path, int flags)
{
    return open(path, flags);
}

EXPORT FILE *fopen(const char *path, const char *mode)
{
    int fd;

    if (!tree_owns(path) && !is_real_adapter(AT_FDCWD, path))
        return REAL(fopen, "fopen64")(path, mode);
    fd = open(path, O_RDONLY | O_CLOEXEC);
    return fd < 0 ? NULL : fdopen(fd, "r");
}

EXPORT int stat(const char *path, struct stat *info)
{
    return tree_owns(path) ? as_libc(tree_stat(path, info, 0)) : fstatat(AT_FDCWD, path, info, 0);
}

EXPORT int lstat(const char *path, struct stat *info)
{
    return tree_owns(path) ? as_libc(tree_stat(path, info, AT_SYMLINK_NOFOLLOW))
                           : fstatat(AT_FDCWD, path, info, AT_SYMLINK_NOFOLLOW);
}

EXPORT int access(const char *path, int mode)
{
    return faccessat(AT_FDCWD, tree_owns(path) ? tree_place(path).text : path, mode, 0);
}

EXPORT char *realpath(const char *path, char *resolved)
{
    const char *target = path ? tree_link_target(path) : NULL;

    if (!target)
        return REAL(realpath, "realpath")(path, resolved);
    return resolved ? memcpy(resolved, target, strlen(target) + 1) : strdup(target);
}

EXPORT DIR *opendir(const char *path)
{
    return REAL(opendir, "opendir")(tree_owns(path) ? tree_place(path).text : path);
}

EXPORT int scandir(const char *path, struct dirent ***entries, int (*filter)(const struct dirent *),
                   int (*compare)(const struct dirent **, const struct dirent **))
{
    const bool ours = tree_owns(path) || strcmp(path, "/dev") == 0 || strcmp(path, "/dev/") == 0;

    return scandirat(AT_FDCWD, ours ? tree_place(path).text : path, entries, filter, compare);
}

EXPORT int ioctl(int fd, unsigned long request, ...)
{
    struct device device;
    va_list args;
    void *argument;

    va_start(args, request);
    argument = va_arg(args, void *);
    va_end(args);
    if (_IOC_TYPE(request) != I2C_IOCTL_TYPE && _IOC_TYPE(request) != GPIO_IOCTL_TYPE)
        return (int)syscall(SYS_ioctl, fd, request, argument);
    device = device_behind(fd);
    if (device.kind != DEVICE_BUS)
        return as_libc(gpio_ioctl(device, (unsigned)request, argument));
    bus_fd = fd;
    return as_libc(i2c_ioctl(device.number, (unsigned)request, argument));
}

EXPORT int flock(int fd, int operation)
{
    const int64_t held_us = setting_number("KERNEL_LOCKED_MS") * MILLI;
    int result;

    if (board_elapsed_us() < held_us && device_behind(fd).kind == DEVICE_BUS)
        return as_libc(-EWOULDBLOCK);
    result = (int)syscall(SYS_flock, fd, operation);
    if (result != 0 && errno == EWOULDBLOCK)
        next_sleep_is_real();
    return result;
}

EXPORT int close(int fd)
{
    gpio_closing(fd);
    if (fd == bus_fd) {
        bus_fd = -1;
        board_save();
    }
    return (int)syscall(SYS_close, fd);
}

EXPORT int posix_spawnp(pid_t *pid, const char *file, const posix_spawn_file_actions_t *files,
                        const posix_spawnattr_t *attributes, char *const argv[], char *const envp[])
{
    board_save();
    return REAL(posix_spawnp, "posix_spawnp")(pid, file, files, attributes, argv, envp);
}

__attribute__((constructor)) static void save_at_fork_and_exit(void)
{
    pthread_atfork(board_save, NULL, NULL);
    atexit(board_save);
}

/* The headers gave the functions above their large-file names. Others use the plain ones. */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmissing-attributes"
#endif
#define ALSO_NAMED(plain, large)                                                                   \
    EXPORT extern __typeof__(large) also_##plain __asm__(#plain) __attribute__((alias(#large)))

ALSO_NAMED(open, open64);
ALSO_NAMED(openat, openat64);
ALSO_NAMED(__open_2, __open64_2);
ALSO_NAMED(fopen, fopen64);
#ifdef __LP64__
ALSO_NAMED(stat, stat64);
ALSO_NAMED(lstat, lstat64);
ALSO_NAMED(scandir, scandir64);
#endif
