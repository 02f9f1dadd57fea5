#include <signal.h>
#include <sys/time.h>

#include "base/wait.h"
#include "support.h"

static void ignore(int number)
{
    (void)number;
}

/* Only a lower bound, which no load on the machine can break. */
Test(wait, lasts_the_whole_time_whatever_signal_comes)
{
    const struct itimerval often = {.it_interval.tv_usec = 5000, .it_value.tv_usec = 5000};
    const int64_t start_us = clock_us(CLOCK_MONOTONIC);

    signal(SIGALRM, ignore);
    cr_assert_eq(setitimer(ITIMER_REAL, &often, NULL), 0);
    wait_us(50 * MILLI);
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    cr_assert_geq(clock_us(CLOCK_MONOTONIC) - start_us, 50 * MILLI);
}
