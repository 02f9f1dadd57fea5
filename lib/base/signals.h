/* Holds off every signal, so that none cuts a change short. They arrive when it is over. */
#ifndef BASE_SIGNALS_H
#define BASE_SIGNALS_H

#include <signal.h>

/* Returns the mask to give back to signals_release(). */
sigset_t signals_hold(void);
void signals_release(const sigset_t *earlier);

#endif
