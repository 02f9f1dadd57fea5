/* Builds the result that a caller gets for one chip. */
#ifndef ENGINE_SESSION_RESULT_H
#define ENGINE_SESSION_RESULT_H

#include "base/pool.h"
#include "device/device.h"
#include "profile/entry.h"

/* It points into itself, so it must stay where it was started. */
struct report {
    struct pmicctl_result result;
    const struct pmicctl_setting **next_setting;
    const struct pmicctl_register **next_register;
    const struct pmicctl_transfer **next_transfer;
    const struct pmicctl_fault **next_fault;
    const struct pmicctl_ramp **next_ramp;
    const struct pmicctl_gap **next_gap;
    const struct pmicctl_reading **next_reading;
    struct pool pool;
    bool starved; /* memory ran out, and something is missing; checked once, at the end */
};

void report_start(struct report *report, const struct entry *entry, const char *panel);
void report_release(struct report *report);
/* Drops the settings, transfers and outcome of a step, to make room for those of the next. */
void report_next_step(struct report *report);

struct pmicctl_value report_value(const struct state *state, const struct setting *setting);

/* What to say of one setting. Only state and setting are needed. */
struct row {
    const struct state *state;
    const struct setting *setting;
    const struct state *before;
    const struct ask *ask;
    unsigned marks;
    unsigned position;
    bool with_range;
};

void report_setting(struct report *report, struct row row);
void report_board_key(struct report *report, const struct board_key *key);
void report_register(struct report *report, struct pmicctl_register row);
void report_transfers(struct report *report, const struct transfers *transfers);
void report_fault(struct report *report, const struct fault *fault);
void report_ramp(struct report *report, struct pmicctl_ramp ramp);
void report_gap(struct report *report, struct pmicctl_gap gap);
void report_source(struct report *report, const char *text);
/* May return NULL. */
const struct pmicctl_reading *report_reading(struct report *report, struct pmicctl_reading reading);

#endif
