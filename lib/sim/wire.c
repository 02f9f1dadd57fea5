/* The board's bus: who answers a transfer, how long it takes, and the failures that tests seed. */
#include "sim/board.h"

#include <errno.h>
#include <string.h>

enum {
    CLOCK_US = 10, /* 100 kHz */
    BYTE_CLOCKS = 9,
    UNANSWERED_CLOCKS = 2 + BYTE_CLOCKS, /* start, address, stop */
};

/* Where a transfer went. chip is NULL if it reached none. */
struct route {
    struct sim_chip *chip;
    enum sim_port port;
    bool seeded; /* it fails, whatever the chip does */
};

static struct sim *board_of(struct bus *bus)
{
    return (struct sim *)bus;
}

static bool failure_is_due(struct sim *sim)
{
    if (sim->failure.count == 0)
        return false;
    if (sim->failure.skip > 0) {
        sim->failure.skip--;
        return false;
    }
    sim->failure.count--;
    return true;
}

static struct sim_chip *answering_chip(struct sim *sim, uint8_t address, enum sim_port *port)
{
    struct sim_chip *chip = sim_chip_at(sim, address, port);

    if (!chip || !sim_chip_is_awake(sim, chip))
        return NULL;
    if (chip->busy_us > 0) {
        sim_hazard(chip, "a transfer came %lld us before the memory was ready",
                   (long long)chip->busy_us);
        return NULL;
    }
    for (const struct sim_chip *other = sim->chips; other < sim->chips + sim->chip_count; other++)
        if (other != chip && sim_chip_has_address(other, SIM_SECOND, address))
            sim_hazard(chip, "the %s answers at 0x%02x too", other->model->name, address);
    return chip;
}

/* A chip answers or not as the transfer starts, and acts on it as it ends. */
static struct route carry(struct sim *sim, uint8_t address, size_t clocks)
{
    struct route route = {.seeded = failure_is_due(sim)};

    sim->shared.hazard_counted = false;
    if (!route.seeded || sim->failure.how == SIM_DELIVERED_BUT_FAILED)
        route.chip = answering_chip(sim, address, &route.port);
    if (!route.seeded && !route.chip)
        clocks = UNANSWERED_CLOCKS;
    sim->shared.counts.transfers++;
    sim->shared.counts.clocks += clocks;
    sim_pass_time(sim, (int64_t)clocks * CLOCK_US);
    return route;
}

static int outcome(const struct sim *sim, const struct route *route, bool acknowledged)
{
    if (route->seeded)
        return sim->failure.how == SIM_DROPPED_BUT_DONE ? 0 : -EIO;
    return acknowledged ? 0 : -ENXIO;
}

static int wire_write(struct bus *bus, const struct transfer *transfer)
{
    struct sim *sim = board_of(bus);

    if (transfer->count == 0 || transfer->count > bus->max_write)
        return -EINVAL;
    const struct route route =
        carry(sim, transfer->address, 2 + BYTE_CLOCKS * (2 + (size_t)transfer->count));
    const bool acknowledged =
        route.chip && route.chip->model->write(route.chip, route.port, transfer);
    const int error = outcome(sim, &route, acknowledged);

    if (route.chip && sim->watcher)
        sim->watcher(sim->watcher_user, transfer);
    return error;
}

static int wire_read(struct bus *bus, uint8_t address, uint8_t reg, uint8_t *data, size_t count)
{
    struct sim *sim = board_of(bus);

    if (count == 0 || count > bus->max_read)
        return -EINVAL;
    const struct route route = carry(sim, address, 3 + BYTE_CLOCKS * (3 + count));
    const bool acknowledged =
        route.chip && route.chip->model->read(route.chip, route.port, reg, data, count);

    if (route.seeded || !acknowledged)
        memset(data, 0xff, count);
    return outcome(sim, &route, acknowledged);
}

static void wire_sleep(struct bus *bus, int64_t duration_us)
{
    struct sim *sim = board_of(bus);
    const int64_t before_us = sim->shared.now_us;

    if (duration_us > 0)
        sim_pass_time(sim, duration_us);
    sim->shared.counts.slept_us += sim->shared.now_us - before_us;
}

static int64_t wire_now_us(struct bus *bus)
{
    return board_of(bus)->shared.now_us;
}

const struct bus_ops sim_bus_ops = {
    .write = wire_write,
    .read = wire_read,
    .sleep = wire_sleep,
    .now_us = wire_now_us,
};
