/* Builds the result that a caller gets for one chip. */
#ifndef ENGINE_SESSION_RESULT_H
#define ENGINE_SESSION_RESULT_H

#include "base/pool.h"
#include "device/device.h"
#include "profile/entry.h"

/* It points into itself, so it must stay where it was started. */
struct result {
    struct pmicctl_result public; /* what the caller is given */
    const struct pmicctl_setting **next_setting;
    const struct pmicctl_register **next_register;
    const struct pmicctl_transfer **next_transfer;
    const struct pmicctl_fault **next_fault;
    const struct pmicctl_ramp **next_ramp;
    const struct pmicctl_gap **next_gap;
    const struct pmicctl_reading **next_reading;
    struct pool pool;
    bool out_of_memory; /* memory ran out, and something is missing; checked once, at the end */
};

void result_start(struct result *result, const struct entry *entry, const char *panel);
void result_release(struct result *result);
/* Drops the settings, transfers and outcome of a step, to make room for those of the next. */
void result_next_step(struct result *result);
/* Takes them back from a copy that was made before. No more may be added then. */
void result_return_to_step(struct result *result, const struct pmicctl_result *earlier);

struct pmicctl_value result_value(const struct state *state, const struct setting *setting);

/* What to say of one setting. Only state and setting are needed. */
struct setting_row {
    const struct state *state;
    const struct setting *setting;
    const struct state *before;
    const struct ask *ask;
    unsigned marks;
    unsigned position;
    bool with_range;
};

void result_add_setting(struct result *result, struct setting_row row);
void result_add_board_key(struct result *result, const struct board_key *key);
void result_add_register(struct result *result, struct pmicctl_register row);
void result_add_transfers(struct result *result, const struct transfers *transfers);
void result_add_fault(struct result *result, const struct fault *fault);
void result_add_ramp(struct result *result, struct pmicctl_ramp ramp);
void result_add_gap(struct result *result, struct pmicctl_gap gap);
void result_set_source(struct result *result, const char *text);
/* May return NULL. */
const struct pmicctl_reading *result_add_reading(struct result *result,
                                                 struct pmicctl_reading reading);

#endif
