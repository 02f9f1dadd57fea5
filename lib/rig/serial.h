/* A serial port to an instrument that answers each line with one. */
#ifndef RIG_SERIAL_H
#define RIG_SERIAL_H

#include "base/diag.h"

struct serial {
    const char *path;
    int fd;
    bool is_open;
};

struct exchange_terms {
    int64_t limit_us;
    const char *doing;   /* when set, progress is reported, and the listener can stop the wait */
    int64_t expected_us; /* for the progress; 0 when it is not known */
};

struct serial_line {
    char text[160];
};

/* At 38400 baud, 7 bits, even parity and 2 stop bits, and locked. Close it after a failure too. */
enum pmicctl_status serial_open(struct serial *port, bool has_handshake, const struct diag *diag);
/* Drops whatever came unasked, sends the line and waits for the reply. Each ends in CR. */
enum pmicctl_status serial_ask(const struct serial *port, const char *line,
                               const struct exchange_terms *terms, const struct diag *diag,
                               struct serial_line *reply);
void serial_close(struct serial *port);

#endif
