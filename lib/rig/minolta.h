/* Konica Minolta's colour analysers. This follows public drivers, and has met no instrument. */
#ifndef RIG_MINOLTA_H
#define RIG_MINOLTA_H

#include "rig/meter.h"
#include "rig/serial.h"

struct minolta_model;

/* Set the first three, and zero the rest. One serves both measures. */
struct minolta {
    const struct minolta_model *model;
    struct serial port;
    int64_t timeout_us; /* for any reply; 0 for each command's own */
    bool is_remote;
    bool has_mode;
    enum measure mode;
    unsigned warned; /* the warnings that have been passed on */
};

/* NULL for a name that is no model's. */
const struct minolta_model *minolta_find(const char *name);
struct meter minolta_meter(struct minolta *minolta);

#endif
