/* Puts the registers that differ in an order that is safe for the panel. */
#ifndef ENGINE_PLAN_ORDER_H
#define ENGINE_PLAN_ORDER_H

#include "device/state.h"

struct run {
    uint16_t first;
    uint16_t last;
};

/*
 * A register differs when it is known in to, and in from is unknown or not the same. Neighbours
 * that follow each other in the order are one run. Returns the number of runs.
 */
size_t order_writes(const struct state *from, const struct image *to, struct run runs[REG_COUNT]);

#endif
