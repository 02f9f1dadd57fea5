#include "fixture.h"

#include <dlfcn.h>
#include <stdlib.h>

/* The board's folder is about to go, and the stand-in must not look for it at exit. */
static void kernel_leave(void)
{
    unsetenv("KERNEL_BOARD");
}

void kernel_enter(void)
{
    cr_assert_not_null(dlsym(RTLD_DEFAULT, "kernel_stand_in"),
                       "the stand-in for the kernel is not preloaded; use meson test");
    scratch_enter();
    atexit(kernel_leave);
    kernel_set("KERNEL_BOARD", "board");
    kernel_set("KERNEL_JOURNAL", write_file("journal", ""));
}

void kernel_set(const char *variable, const char *value)
{
    cr_assert_eq(setenv(variable, value, 1), 0);
}

const char *kernel_journal(void)
{
    const char *lines = read_file("journal");

    write_file("journal", "");
    return lines;
}
