#include "base/signals.h"

#include <stddef.h>

sigset_t signals_hold(void)
{
    sigset_t all;
    sigset_t earlier;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &earlier);
    return earlier;
}

void signals_release(const sigset_t *earlier)
{
    pthread_sigmask(SIG_SETMASK, earlier, NULL);
}
