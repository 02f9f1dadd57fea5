/* The table of what differs, for diff and verify. */
#ifndef CMD_DIFFERENCES_H
#define CMD_DIFFERENCES_H

#include "cli.h"

struct comparison {
    const char *before; /* the titles of the two columns */
    const char *after;
    bool shows_asked; /* the second column is as the profile spells it */
    bool verbose;     /* what only follows another setting gets its own row too */
};

struct tally {
    size_t compared;
    size_t differing;
    size_t following; /* some of those that differ */
    size_t registers; /* compared, for their bits that no setting holds */
    size_t differing_registers;
};

struct tally differences_print(const struct pmicctl_result *result,
                               const struct comparison *comparison);

#endif
