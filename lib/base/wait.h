/* Real time, and waits that a signal cannot cut short. */
#ifndef BASE_WAIT_H
#define BASE_WAIT_H

#include <time.h>

#include "base/base.h"

int64_t clock_us(clockid_t clock);
void wait_us(int64_t duration_us);
/* Takes flock(2) on the file. Returns 0 or a negative errno, -EWOULDBLOCK when the time is up. */
int wait_for_lock(int fd, int64_t limit_us);

#endif
