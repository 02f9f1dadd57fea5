/* What the log knows of one unit. It reads in bounded memory, and decides nothing. */
#ifndef LOG_WITNESS_H
#define LOG_WITNESS_H

#include "log/serial.h"
#include "profile/profile.h"

struct witness_chip {
    const struct chip *chip;
    uint8_t address;
    struct image image;  /* what its memory was left with; empty when the log does not know */
    struct image before; /* what it may hold instead, after a burn that was cut off or unproven */
    bool was_burned;     /* under this serial, so it did not arrive as it was left */
    struct setting_set trims; /* the settings that were trimmed, and not burned over since */
};

struct witness {
    /*
     * An attempt passed, or came as far as the burn. One that ended earlier does not count, or a
     * serial that was refused for being new would be accepted at its second scan.
     */
    bool seen;
    bool passed; /* at any time */
    struct serial_number serial;
    char time[sizeof "2026-12-20T10:00:00Z"]; /* of the last record that counts */
    size_t chip_count;
    struct witness_chip chips[MAX_CHIPS];
};

/* Who asks. Only log may be NULL. Simulated and real stations do not see each other's units. */
struct witness_query {
    const char *log;
    const char *serial;
    const char *panel;
    const char *station;
    const char *host;
    const char *bus;
    bool simulated;
};

/*
 * The caller zeroes the witness, and sets chip_count and each chip and address. A log that does not
 * exist yet knows nothing.
 */

/* The same serial on another panel is another unit. */
enum pmicctl_status witness_of_serial(const struct witness_query *query, struct witness *witness,
                                      const struct diag *diag);
/* The last unit that came as far as the burn on this station. */
enum pmicctl_status witness_of_last_unit(const struct witness_query *query, struct witness *witness,
                                         const struct diag *diag);

/* Whether the memory is as the log says that it was left. False when either is not known. */
bool witness_chip_holds(const struct witness_chip *known, const struct image *stored);

#endif
