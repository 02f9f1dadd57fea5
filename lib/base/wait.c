#include "base/wait.h"

#include <errno.h>
#include <sys/file.h>

#define LOCK_STEP_US (5 * MILLI)

int64_t clock_us(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return now.tv_sec * UNIT + now.tv_nsec / 1000;
}

void wait_us(int64_t duration_us)
{
    struct timespec left = {.tv_sec = (time_t)(duration_us / UNIT),
                            .tv_nsec = (long)(duration_us % UNIT * 1000)};

    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

/* It polls, because only a signal can bound a blocking flock, and signals are the caller's. */
int wait_for_lock(int fd, int64_t limit_us)
{
    for (int64_t waited_us = 0; flock(fd, LOCK_EX | LOCK_NB) != 0; waited_us += LOCK_STEP_US) {
        if (errno != EWOULDBLOCK || waited_us >= limit_us)
            return -errno;
        wait_us(LOCK_STEP_US);
    }
    return 0;
}
