/* Puts the registers that differ in an order that is safe for the panel. */
#ifndef ENGINE_PLAN_ORDER_H
#define ENGINE_PLAN_ORDER_H

#include "engine/plan/plan.h"
#include "engine/plan/safe_order.h"

/*
 * A register differs when it is known in to, and in from is unknown or not the same. Neighbours
 * that follow each other in the order are one run. Returns the number of runs. entry has the
 * limits, and may be NULL.
 */
size_t order_writes(const struct entry *entry, const struct state *from, const struct image *to,
                    struct run runs[REG_COUNT]);
/* Whether the way, with the chip's detours, leaves a limit that both its ends keep; and which. */
bool order_breaks_limit(const struct plan *plan, struct pair_limit *broken);

/* The codes of one setting at which a change may stop on its way, ends included. */
struct stops {
    const struct setting *setting;
    uint32_t first_code;
    uint32_t last_code;
};

/*
 * A code that lies in two registers passes through a third on its way, and the limits hold for that
 * too. Gives from itself if the direct way keeps them, or else a stop such that both ways do.
 * Returns false when there is none. stops may be NULL.
 */
bool order_find_stop(const struct entry *entry, const struct state *from, const struct state *goal,
                     const struct stops *stops, struct state *stop);

#endif
