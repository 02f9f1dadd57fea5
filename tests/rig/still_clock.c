#include "still_clock.h"

#include <sched.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "support.h"

static atomic_int *ticks;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's name */
int64_t __wrap_clock_us(clockid_t clock);
int __wrap_nanosleep(const struct timespec *duration, struct timespec *left);

int __wrap_nanosleep(const struct timespec *duration, struct timespec *left)
{
    (void)duration;
    (void)left;
    return sched_yield();
}

int64_t __wrap_clock_us(clockid_t clock)
{
    static int64_t now_us;

    (void)clock;
    if (ticks && *ticks > 0) {
        --*ticks;
        now_us += TICK_US;
    }
    return now_us;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

void clock_set_ticks(int count)
{
    if (!ticks)
        ticks =
            mmap(NULL, sizeof *ticks, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    cr_assert_neq(ticks, MAP_FAILED);
    *ticks = count;
}

void clock_tick_and_wait(void)
{
    ++*ticks;
    while (*ticks > 0)
        usleep(1000);
}
