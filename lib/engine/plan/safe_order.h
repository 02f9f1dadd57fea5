/*
 * Which orders of a change's writes keep the panel's limits at every step. A limit that one end of
 * the change breaks may be broken as far on the way, and no further.
 */
#ifndef ENGINE_PLAN_SAFE_ORDER_H
#define ENGINE_PLAN_SAFE_ORDER_H

#include "device/state.h"
#include "profile/entry.h"

enum {
    MAX_WRITES = 64,             /* a set of them is a uint64_t; any more are not followed */
    MAX_CONSTRAINED_WRITES = 12, /* that bear on one limit */
    MAX_DEAD_ENDS = 512,
};

struct run {
    uint16_t first;
    uint16_t last;
};

/* Registers that are written together. All of one phase go before any of the next. */
struct write {
    struct run run;
    unsigned phase;
};

/* A limit that some order would break. */
struct constraint {
    uint64_t writes;
    /* A bit for each subset of them: once it is written, the limit holds, and can to the end. */
    uint8_t open[(1 << MAX_CONSTRAINED_WRITES) / 8];
};

struct safe_order {
    struct constraint constraints[MAX_SETTINGS + MAX_PAIRS];
    size_t constraint_count;
    uint64_t constrained;         /* the writes of all the constraints */
    uint64_t earlier[MAX_WRITES]; /* for each write, those of earlier phases */
    uint64_t dead_ends[MAX_DEAD_ENDS];
    size_t dead_end_count;
};

static inline uint64_t write_bit(size_t index)
{
    return index < MAX_WRITES ? UINT64_C(1) << index : 0;
}

static inline bool safe_order_covers(const struct pair_limit *limited)
{
    return limited->rail->section == SECTION_VOLTAGES && limit_is_given(&limited->limit);
}

void write_apply(struct run run, const struct state *from, struct state *onto);

/* entry may be NULL. */
void safe_order_prepare(struct safe_order *safe_order, const struct entry *entry,
                        const struct state *from, const struct state *goal,
                        const struct write *writes, size_t count);
/* Whether the limits hold once these writes are written, and can to the end. */
bool safe_order_can_finish(struct safe_order *safe_order, uint64_t written);

#endif
