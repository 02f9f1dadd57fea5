/* The stand-ins for libc's sleeps and its monotonic clock. */
#include <dlfcn.h>
#include <errno.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "kernel.h"

#if __TIMESIZE == 32 && defined __USE_TIME_BITS64
#define GETTIME_CALL SYS_clock_gettime64
#define REAL_NANOSLEEP REAL(clock_nanosleep, "__clock_nanosleep_time64")
#else
#define GETTIME_CALL SYS_clock_gettime
#define REAL_NANOSLEEP REAL(clock_nanosleep, "clock_nanosleep")
#endif

static bool in_earnest;

void next_sleep_is_real(void)
{
    in_earnest = true;
}

/* A test framework's own threads keep real time. */
static bool is_virtual(void)
{
    return gettid() == getpid() && setting("KERNEL_BOARD");
}

/* Not through dlsym, which frees memory: a sanitizer's allocator reads the clock. */
static int real_gettime(clockid_t clock, struct timespec *now)
{
    return (int)syscall(GETTIME_CALL, clock, now);
}

static int64_t to_us(const struct timespec *time)
{
    return time->tv_sec * UNIT + (time->tv_nsec + 999) / 1000;
}

EXPORT int clock_gettime(clockid_t clock, struct timespec *now)
{
    static int64_t zero_us;
    int64_t now_us;

    if (clock != CLOCK_MONOTONIC || !is_virtual())
        return real_gettime(clock, now);
    if (zero_us == 0 && real_gettime(clock, now) == 0)
        zero_us = to_us(now) - board_elapsed_us();
    now_us = zero_us + board_elapsed_us();
    *now = (struct timespec){.tv_sec = (time_t)(now_us / UNIT), .tv_nsec = now_us % UNIT * 1000};
    return 0;
}

EXPORT int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left)
{
    struct timespec from = {0};

    if (!is_virtual())
        return REAL_NANOSLEEP(clock, flags, time, left);
    if (in_earnest) {
        in_earnest = false;
        return REAL_NANOSLEEP(clock, flags, time, left);
    }
    if (flags & TIMER_ABSTIME)
        clock_gettime(clock, &from);
    if (to_us(time) > to_us(&from))
        board_sleep(to_us(time) - to_us(&from));
    return 0;
}

EXPORT int nanosleep(const struct timespec *duration, struct timespec *left)
{
    const int error = clock_nanosleep(CLOCK_MONOTONIC, 0, duration, left);

    if (error)
        errno = error;
    return error ? -1 : 0;
}

EXPORT int usleep(useconds_t duration_us)
{
    return nanosleep(
        &(struct timespec){.tv_sec = duration_us / UNIT, .tv_nsec = duration_us % UNIT * 1000},
        NULL);
}

EXPORT unsigned sleep(unsigned seconds)
{
    struct timespec left = {.tv_sec = seconds};

    return nanosleep(&left, &left) == 0 ? 0 : (unsigned)left.tv_sec;
}
