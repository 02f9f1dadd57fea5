/* What a chip cannot tell about the board that it sits on: supplies, resistors, a thermistor. */
#ifndef DEVICE_BOARD_H
#define DEVICE_BOARD_H

#include "base/base.h"

enum {
    MAX_BOARD_KEYS = 8,
    MAX_NTC_POINTS = 48,
};

struct board_key {
    const char *name;
    enum pmicctl_unit unit;
    int64_t min;
    int64_t max;
    const char *help;
};

/* The one key whose value is a table, of resistance by temperature. */
#define BOARD_NTC "ntc"

struct ntc_point {
    int64_t temperature_uc;
    int64_t resistance_uohm;
};

/* Values are in the order of the chip's keys. */
struct board {
    bool given[MAX_BOARD_KEYS];
    int64_t micro[MAX_BOARD_KEYS];
    struct ntc_point ntc[MAX_NTC_POINTS]; /* from cold to hot, and at least two when given */
    size_t ntc_count;
};

#endif
