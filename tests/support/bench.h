/* A session on a simulated board, for tests that call the library and look behind the bus. */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include "sim/probe.h"
#include "support.h"

struct bench {
    struct pmicctl *session;
    struct sim *sim;
    uint8_t address;
    struct heard heard; /* of the last operation; it confirms burns */
};

extern struct bench bench;

/* Starts anew with a factory-new chip at its default address, and no rig. */
void bench_start(const char *chip);
/* Use it as a suite's .fini, with scratch_enter() as its .init. */
void bench_stop(void);
/* Gives the session a rig with every pin and a meter. */
void bench_wire_all(void);
/* Writes panel.yaml for the bench's chip. body is indented by four, as under "- chip:". */
const char *bench_profile(const char *body);

/* Empties what has been heard. Returns the session, to call an operation on. */
struct pmicctl *bench_next(void);
#define LIST(...) ((const char *[]){__VA_ARGS__, NULL})
#define bench_write(...) pmicctl_write(bench_next(), LIST(__VA_ARGS__), PMICCTL_TRACE)
#define bench_read(...) pmicctl_read(bench_next(), LIST(__VA_ARGS__), PMICCTL_TRACE)

#define assert_status(call, expected)                                                              \
    do {                                                                                           \
        const enum pmicctl_status got = (call);                                                    \
        cr_assert_eq(got, expected, "%s gave %d:\n%s", #call, got, bench.heard.messages);          \
    } while (0)
#define assert_no_hazard()                                                                         \
    cr_assert_null(sim_last_hazard(bench.sim), "%s:\n%s", sim_last_hazard(bench.sim),              \
                   bench.heard.trace)

/* From the last operation's first result; it must be there. */
const struct pmicctl_setting *bench_setting(const char *name);
/* The writes of the last operation's trace, one a line, without its reads, waits and pins. */
const char *bench_writes(void);
uint8_t bench_live(uint8_t reg);
uint8_t bench_stored(uint8_t reg);
void bench_poke(uint8_t reg, uint8_t value);
void bench_act(const char *action, const char *argument);

#endif
