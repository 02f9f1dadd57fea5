/*
 * Which orders of a change's writes keep the panel's limits at every step. A limit that one end of
 * the change breaks may be broken as far on the way, and no further.
 */
#ifndef ENGINE_PLAN_SAFE_ORDER_H
#define ENGINE_PLAN_SAFE_ORDER_H

#include "device/state.h"
#include "profile/entry.h"

enum {
    MAX_PIECES = 64,       /* a set of them is a uint64_t; any more are not followed */
    MAX_GUARD_PIECES = 12, /* that bear on one limit */
    MAX_DEAD_ENDS = 512,
};

struct run {
    uint16_t first;
    uint16_t last;
};

/* Registers that are written together. All of one turn go before any of the next. */
struct piece {
    struct run run;
    unsigned turn;
};

/* A limit that some order would break. */
struct guard {
    uint64_t pieces;
    /* A bit for each subset of them: once it is written, the limit holds, and can to the end. */
    uint8_t open[(1 << MAX_GUARD_PIECES) / 8];
};

struct passage {
    struct guard guards[MAX_SETTINGS + MAX_PAIRS];
    size_t guard_count;
    uint64_t guarded;             /* the pieces of all the guards */
    uint64_t earlier[MAX_PIECES]; /* for each piece, those of earlier turns */
    uint64_t dead_ends[MAX_DEAD_ENDS];
    size_t dead_end_count;
};

static inline uint64_t piece_bit(size_t index)
{
    return index < MAX_PIECES ? UINT64_C(1) << index : 0;
}

static inline bool passage_guards(const struct difference *limited)
{
    return limited->rail->section == SECTION_VOLTAGES && limit_is_given(&limited->limit);
}

void piece_lay(struct run run, const struct state *from, struct state *onto);

/* entry may be NULL. */
void passage_survey(struct passage *passage, const struct entry *entry, const struct state *from,
                    const struct state *goal, const struct piece *pieces, size_t count);
/* Whether the limits hold once these pieces are written, and can to the end. */
bool passage_is_open(struct passage *passage, uint64_t written);

#endif
