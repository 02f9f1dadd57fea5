/* Seeded cases for the properties: a chip on the bench, and states drawn at random. */
#ifndef TESTS_ENGINE_DRAW_H
#define TESTS_ENGINE_DRAW_H

#include "fixture.h"
#include "profile/entry.h"

#define EACH_CASE(rounds)                                                                          \
    for (const struct chip *const *chip = test_chips(); *chip; chip++)                             \
        for (unsigned seed = 1; seed <= (rounds) && start_case(*chip, seed); seed++)
#define assert_case(condition)                                                                     \
    cr_assert(condition, "%s, seed %u: %s\n%s%s", (*chip)->name, seed, #condition,                 \
              bench.heard.messages, bench.heard.trace)

/* The case's chip and board values. */
extern struct entry context;

/* Odd seeds have board values, in the session and in context. */
bool start_case(const struct chip *chip, unsigned seed);
/* The line of a profile that gives them. */
const char *board_of(const struct chip *chip);
uint32_t random_below(uint32_t end);
bool is_settable(const struct setting *setting);
/* Every code is a defined one. */
struct state any_state(void);
/* ...and no rule is broken. */
struct state valid_state(void);

#endif
