/*
 * A clock that stands still until a test moves it, so that a time limit runs out only where the
 * test means it to. A program that is linked with --wrap=clock_us and --wrap=nanosleep reads this
 * clock, and its sleeps end at once.
 */
#ifndef TESTS_RIG_STILL_CLOCK_H
#define TESTS_RIG_STILL_CLOCK_H

#include "base/base.h"

#define TICK_US (200 * MILLI)

/* Each of the next count readings is a tick later. Call it before a fork, to share the clock. */
void clock_set_ticks(int count);
/* For a child process: adds a tick, and returns once the parent has read it. */
void clock_tick_and_wait(void);

#endif
