/* A new board, and the interfaces by which the rest of the library uses it. */
#include "sim/board.h"

#include <stdlib.h>

/* This panel is at its best a little below the middle of the VCOM codes. */
#define DEFAULT_PANEL_SEED 112

struct sim *sim_new(void)
{
    struct sim *sim = calloc(1, sizeof *sim);

    if (!sim)
        return NULL;
    sim->bus = (struct bus){
        .ops = &sim_bus_ops, .name = SIM_BUS, .max_write = BUS_MAX_DATA, .max_read = BUS_MAX_DATA};
    sim->shared.pins[PIN_ENABLE] = true;
    sim_seed_panel(sim, DEFAULT_PANEL_SEED);
    return sim;
}

struct bus *sim_bus(struct sim *sim)
{
    return &sim->bus;
}
