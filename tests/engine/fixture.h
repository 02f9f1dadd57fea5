/* What the engine's tests share, on top of the bench. */
#ifndef TESTS_ENGINE_FIXTURE_H
#define TESTS_ENGINE_FIXTURE_H

#include <stdio.h>

#include "bench.h"
#include "chips/catalogue.h"
#include "device/state.h"

#define BENCH_SUITE(name) TestSuite(name, .init = scratch_enter, .fini = bench_stop)
#define assert_said(part) assert_contains(bench.heard.messages, part)
#define assert_no_store() cr_assert_eq(sim_counts(bench.sim).stores, 0, "%s", bench.heard.trace)

/* The chips that have an example profile, and every way for a transfer to fail. */
extern const char *const five_chips[5];
extern const enum sim_failure three_ways[3];

/* A path in profiles/, until the next call. */
const char *example(const char *name);
void set_option(enum pmicctl_option option, const char *value);
/* Gives the session a profile option that has this body. */
void set_context(const char *body);
const struct pmicctl_result *result(void);
enum pmicctl_status apply(const char *profile);
enum pmicctl_status burn(const char *profile, unsigned flags);
void power_cycle(void);
int64_t board_time_us(void);
/* Lets time pass until the board's clock shows this. */
void sleep_until_ms(int64_t time_ms);

/* A chip's writable registers, from behind the bus. Its memory has only the stored ones. */
struct image peek_chip(const char *chip, enum sim_memory memory);
/* The same for the bench's chip. */
struct image peek(enum sim_memory memory);
void poke_image(enum sim_memory memory, const struct image *image);
/* Whether the registers that both know agree, bit for bit but for status and command bits. */
bool image_matches(const char *chip, const struct image *a, const struct image *b);
bool holds(enum sim_memory memory, const struct image *image);
const struct chip *bench_chip(void);
uint32_t code_in(enum sim_memory memory, const char *setting);

/* One saved board, to run many cases from. */
void board_save(void);
void board_restore(void);
/* The last operation ended before the failure that sim_fail() seeded was due. */
bool failure_was_too_late(void);

/* Each of the parts is in the last operation's trace, after the one before. */
void assert_trace_runs(const char *const *parts);

#endif
