/* The i2c-dev calls that can carry a transfer. All put the same bytes on the wire. */
#ifndef BUS_CALLS_H
#define BUS_CALLS_H

#include "bus/bus.h"

enum direction {
    DIRECTION_WRITE,
    DIRECTION_READ,
    DIRECTION_COUNT,
};

struct call {
    size_t least; /* data bytes */
    size_t most;
    unsigned long function[DIRECTION_COUNT]; /* its I2C_FUNCS bit */
    /* These return 0 or a negative errno. I2C_SLAVE must have chosen the address. */
    int (*write)(int fd, const struct transfer *transfer);
    int (*read)(int fd, struct transfer *transfer);
};

/* The best call among the functions for so many data bytes, or NULL. */
const struct call *call_for(unsigned long functions, enum direction direction, size_t count);
/* The longest transfer that the functions carry, as they do every shorter one; 0 for none. */
size_t call_limit(unsigned long functions, enum direction direction);

#endif
