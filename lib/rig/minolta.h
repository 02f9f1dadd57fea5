/* Konica Minolta's colour analysers. This follows public drivers, and has met no instrument. */
#ifndef RIG_MINOLTA_H
#define RIG_MINOLTA_H

#include "rig/meter.h"
#include "rig/serial.h"

struct minolta_model;

enum minolta_sync {
    MINOLTA_UNIVERSAL, /* for a frame rate that is not known */
    MINOLTA_EXTERNAL,
    MINOLTA_INTERNAL,
};

enum minolta_speed {
    MINOLTA_FAST,
    MINOLTA_SLOW,
    MINOLTA_AUTO,
};

/* The meter keeps these from its last user, so each run sets them. Zeroed ones are the default. */
struct minolta_settings {
    enum minolta_sync sync;
    int64_t rate_uhz; /* with MINOLTA_INTERNAL */
    enum minolta_speed speed;
    uint32_t channel; /* of calibration; 0 is the maker's */
};

/* Set the first four, and zero the rest. One serves both measures. */
struct minolta {
    const struct minolta_model *model;
    struct serial port;
    int64_t timeout_us; /* for any reply; 0 for each command's own */
    struct minolta_settings settings;
    bool is_remote;
    bool has_mode;
    enum measure mode;
    unsigned warned; /* the warnings that have been passed on */
};

/* NULL for a name that is no model's. */
const struct minolta_model *minolta_find(const char *name);
bool minolta_has_settings(const struct minolta_model *model);
struct meter minolta_meter(struct minolta *minolta);

#endif
