/* One simulated board for each test, and raw transfers on its bus. */
#ifndef TESTS_SIM_BENCH_H
#define TESTS_SIM_BENCH_H

#include <errno.h>

#include "sim/probe.h"
#include "support.h"

extern struct sim *board;

/* Replaces the board with a new one that holds this chip. */
void bench_fit(const char *chip, uint8_t address);
/* Frees the board. Use it as a suite's .fini. */
void bench_clear(void);

/* Bytes are written as in a datasheet: "9e a6". try_put() returns what the bus does. */
int try_put(uint8_t address, uint8_t reg, const char *bytes);
/* The bytes, or "NACK", until the next call. */
const char *get(uint8_t address, uint8_t reg, size_t count);
void pass_us(int64_t duration_us);
int64_t now_us(void);
void act(const char *action, const char *argument);
void toggle_enable(int64_t low_us);
/* Whether the chip stays silent for exactly this long. Its one early try counts as a hazard. */
bool is_busy_for(uint8_t address, uint8_t reg, int64_t duration_us);

#define put(address, reg, bytes) cr_assert_eq(try_put(address, reg, bytes), 0)
#define assert_nack(address, reg, bytes) cr_assert_eq(try_put(address, reg, bytes), -ENXIO)
#define assert_reads(address, reg, bytes)                                                          \
    do {                                                                                           \
        const char *answer = get(address, reg, (strlen(bytes) + 1) / 3);                           \
        cr_assert(strcmp(answer, bytes) == 0, "read %s, expected %s", answer, bytes);              \
    } while (0)
#define assert_no_hazard() cr_assert_null(sim_last_hazard(board), "%s", sim_last_hazard(board))
#define assert_hazards(count, last)                                                                \
    do {                                                                                           \
        cr_assert_eq(sim_counts(board).hazards, count);                                            \
        assert_contains(sim_last_hazard(board), last);                                             \
    } while (0)

#endif
