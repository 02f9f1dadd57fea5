/* A test's view into a simulated board: nothing here passes over its bus or takes its time. */
#ifndef SIM_PROBE_H
#define SIM_PROBE_H

#include "sim/sim.h"

enum sim_memory {
    SIM_LIVE,
    SIM_STORED, /* by the live register's number, wherever the chip keeps or mirrors it */
};

/* address is any that a chip answers at, a second one too. */
uint8_t sim_peek(struct sim *sim, uint8_t address, enum sim_memory memory, uint8_t reg);
void sim_poke(struct sim *sim, uint8_t address, enum sim_memory memory, uint8_t reg, uint8_t value);

void sim_set_pin(struct sim *sim, enum pin pin, bool asserted);
/* A stuck pin keeps its level, whoever sets it, as a welded relay does. */
void sim_stick_pin(struct sim *sim, enum pin pin, bool stuck);
bool sim_get_pin(struct sim *sim, enum pin pin);
/* One noisy reading of the panel whose VCOM the chip at this address drives; NaN if none. */
double sim_read_meter(struct sim *sim, uint8_t address);

/* Counted since the board was made, and kept in its file. */
struct sim_counts {
    uint64_t transfers;
    uint64_t clocks; /* 9 a byte, address bytes too, and 1 a start, repeated start or stop */
    int64_t slept_us;
    uint64_t stores;  /* store commands that reached a chip, whether or not they took */
    uint64_t hazards; /* things that a datasheet forbids; see sim_last_hazard() */
};

struct sim_counts sim_counts(const struct sim *sim);
/* The last forbidden thing done since the board was made or opened, or NULL. */
const char *sim_last_hazard(const struct sim *sim);

enum sim_failure {
    SIM_NOT_DELIVERED,
    SIM_DELIVERED_BUT_FAILED,
    SIM_DROPPED_BUT_DONE, /* a read gives FFh, as an idle bus does */
};

/* Fails count transfers in a row, after letting skip more pass. */
void sim_fail(struct sim *sim, uint64_t skip, uint64_t count, enum sim_failure how);

/* Is called after each write that reaches a chip, to see the states on the way. */
void sim_watch(struct sim *sim, void (*watcher)(void *user, const struct transfer *transfer),
               void *user);

enum {
    SIM_TAPS = 7, /* pairs of gamma references */
};

/* Swaps the panel for the one that this seed gives. Its scheme and levels stay. */
void sim_seed_panel(struct sim *sim, uint64_t seed);
/* Flicker without noise, were the chip's VCOM field to hold this code. */
double sim_true_flicker(struct sim *sim, uint8_t address, uint32_t code);
/* A new board's is dot. Under frame inversion every pattern flickers alike, as on real glass. */
void sim_set_inversion(struct sim *sim, enum inversion scheme);
/* The greys that the pairs set, whatever a profile says. Rising ones make it normally white. */
void sim_fix_levels(struct sim *sim, const uint16_t levels[SIM_TAPS]);
/* In cd/m2 and without noise, at the chip's live gamma codes; NaN if it has none. */
double sim_true_luminance(struct sim *sim, uint8_t address, uint32_t level);
/* The same at a tap whose two codes lie this far apart. */
double sim_luminance_at_span(const struct sim *sim, uint32_t span_codes);
/* One reading, with 0.5% of noise, of what the display shows. */
double sim_read_luminance(struct sim *sim, uint8_t address);

#endif
