/* How a chip behaves that does just what its file says. */
#ifndef SIM_PLAIN_BEHAVIOUR_H
#define SIM_PLAIN_BEHAVIOUR_H

#include "device/chip.h"
#include "sim/model.h"

/* Its second port has no address. These bytes of it hold what the chip remembers of commands. */
enum plain_state {
    PLAIN_SHOWS_STORED,
    PLAIN_STORE_STEP, /* each of these counts the steps of one list that have come so far */
    PLAIN_SHOW_STORED_STEP,
    PLAIN_SHOW_LIVE_STEP,
    PLAIN_STATE_BYTES,
};

/* Gives the model all but its blocks and faults. */
void sim_plain_behave(struct sim_model *model, const struct chip *tables);

#endif
