/* For Criterion tests that run with the stand-in preloaded: give them kernel_env in meson. */
#ifndef TESTS_KERNEL_FIXTURE_H
#define TESTS_KERNEL_FIXTURE_H

#include "support.h"

/* A suite's .init: a scratch folder with a new board and journal. It fails on the real kernel. */
void kernel_enter(void);
/* Sets one of the variables that kernel.c describes. */
void kernel_set(const char *variable, const char *value);
/* The journal's lines since the last call. */
const char *kernel_journal(void);

#endif
