#include "sim/board.h"

/* The register's byte, or NULL when no chip has the address. */
static uint8_t *byte_at(struct sim *sim, uint8_t address, enum sim_memory memory, unsigned reg,
                        struct sim_chip **chip)
{
    enum sim_port port;

    *chip = sim_chip_at(sim, address, &port);
    if (!*chip)
        return NULL;
    if ((*chip)->model->alias)
        (*chip)->model->alias(&port, &reg);
    return memory == SIM_STORED ? &(*chip)->stored[port][reg] : &(*chip)->live[port][reg];
}

uint8_t sim_peek(struct sim *sim, uint8_t address, enum sim_memory memory, uint8_t reg)
{
    struct sim_chip *chip;
    const uint8_t *byte = byte_at(sim, address, memory, reg, &chip);

    return byte ? *byte : 0xff;
}

void sim_poke(struct sim *sim, uint8_t address, enum sim_memory memory, uint8_t reg, uint8_t value)
{
    struct sim_chip *chip;
    uint8_t *byte = byte_at(sim, address, memory, reg, &chip);

    if (!byte)
        return;
    *byte = value;
    if (memory == SIM_STORED && chip->model->mirror_offset)
        chip->live[SIM_MAIN][(uint8_t)(reg + chip->model->mirror_offset)] = value;
}

struct sim_counts sim_counts(const struct sim *sim)
{
    return sim->shared.counts;
}

const char *sim_last_hazard(const struct sim *sim)
{
    return sim->shared.hazard[0] ? sim->shared.hazard : NULL;
}

void sim_fail(struct sim *sim, uint64_t skip, uint64_t count, enum sim_failure how)
{
    sim->failure.skip = skip;
    sim->failure.count = count;
    sim->failure.how = how;
}

void sim_watch(struct sim *sim, void (*watcher)(void *user, const struct transfer *transfer),
               void *user)
{
    sim->watcher = watcher;
    sim->watcher_user = user;
}
