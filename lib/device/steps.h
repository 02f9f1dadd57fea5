/*
 * A chip's commands as data: the transfers and waits that select, store or load. pmicctl sends
 * them, and recognises them in other tools' captures, from the same rows.
 */
#ifndef DEVICE_STEPS_H
#define DEVICE_STEPS_H

#include "base/base.h"

enum bus_step_kind {
    BUS_STEP_END,
    BUS_STEP_WRITE,    /* count bytes to reg, in one transfer */
    BUS_STEP_SET_BITS, /* reg's live byte, with the bits of bytes[0] set */
    BUS_STEP_COPY,     /* count live bytes, from the register "from" on, to reg */
    BUS_STEP_WAIT,
};

enum {
    MAX_STEP_BYTES = 8,
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order in which it is read */
struct bus_step {
    enum bus_step_kind kind;
    uint16_t reg;
    uint8_t count;
    uint8_t bytes[MAX_STEP_BYTES];
    uint8_t ignored_bits; /* of a write's last byte: the chip acts whatever they are */
    uint16_t from;
    int64_t wait_us;
    /* Around transfers of registers, a step may be for those that include one register. */
    bool is_for_one;
    uint16_t for_reg;
};

#endif
