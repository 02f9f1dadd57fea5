#include "base/signals.h"

#include "base/base.h"

sigset_t signals_hold(void)
{
    static const int held[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGPIPE, SIGTTOU};
    sigset_t mask;
    sigset_t earlier;

    sigemptyset(&mask);
    for (size_t i = 0; i < COUNT(held); i++)
        sigaddset(&mask, held[i]);
    pthread_sigmask(SIG_BLOCK, &mask, &earlier);
    return earlier;
}

void signals_release(const sigset_t *earlier)
{
    pthread_sigmask(SIG_SETMASK, earlier, NULL);
}
