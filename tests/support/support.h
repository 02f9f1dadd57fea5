/* What every test program shares: scratch files, and a listener that keeps what it hears. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <criterion/criterion.h>
#include <string.h>

#include "base/diag.h"
#include "chips/catalogue.h"

#define assert_contains(text, part)                                                                \
    cr_assert(strstr((text), (part)), "expected \"%s\" in:\n%s", (part), (text))
#define assert_lacks(text, part)                                                                   \
    cr_assert(!strstr((text), (part)), "did not expect \"%s\" in:\n%s", (part), (text))

/* Moves this test into a folder of its own, which goes when it ends. Use it as a suite's .init. */
void scratch_enter(void);
/* Writes a file and returns its path. */
const char *write_file(const char *path, const char *text);
const char *write_bytes(const char *path, const void *bytes, size_t size);
/* The file's text, until the next call. */
const char *read_file(const char *path);

/* The tests' own catalogue. A chip from a file is another struct in each session. */
extern struct catalogue test_catalogue;
/* By name, or NULL. */
const struct chip *chip_find(const char *name);
/* The back ends in C, and a chip file that has a canary and a simulator written by hand. Ends with
 * NULL. */
const struct chip *const *test_chips(void);

/* One line an event. Messages read "FILE:LINE:COLUMN: error: TEXT", less a place they lack. */
struct heard {
    char messages[1 << 15];
    char trace[1 << 16];
    enum pmicctl_answer answer; /* given to every event */
};

enum pmicctl_answer hear(void *heard, const struct pmicctl_event *event);
/* Empties the record, and returns a tracing diag that writes to it. */
struct diag listen_to(struct heard *heard);

#endif
