#include "bench.h"

#include <stdio.h>
#include <stdlib.h>

struct sim *board;

static const struct diag silent;

void bench_clear(void)
{
    sim_free(board);
    board = NULL;
}

void bench_fit(const char *chip, uint8_t address)
{
    bench_clear();
    board = sim_new();
    cr_assert_not_null(board);
    sim_fit(board, chip, address);
}

int try_put(uint8_t address, uint8_t reg, const char *bytes)
{
    struct transfer transfer = {.address = address, .reg = reg};

    for (char *end; *bytes; bytes = end)
        transfer.data[transfer.count++] = strtoul(bytes, &end, 16);
    return bus_write(sim_bus(board), &silent, &transfer);
}

const char *get(uint8_t address, uint8_t reg, size_t count)
{
    static char text[3 * BUS_MAX_DATA + 1];
    uint8_t data[BUS_MAX_DATA];
    const int error = bus_read(sim_bus(board), &silent, address, reg, data, count);

    if (error)
        return error == -ENXIO ? "NACK" : "error";
    for (size_t i = 0; i < count; i++)
        snprintf(text + 3 * i, 4, " %02x", data[i]);
    return text + 1;
}

void pass_us(int64_t duration_us)
{
    bus_sleep(sim_bus(board), &silent, duration_us);
}

int64_t now_us(void)
{
    return sim_bus(board)->ops->now_us(sim_bus(board));
}

void act(const char *action, const char *argument)
{
    cr_assert_eq(sim_act(board, action, argument, &silent), PMICCTL_OK, "%s refused", action);
}

void toggle_enable(int64_t low_us)
{
    sim_set_pin(board, PIN_ENABLE, false);
    pass_us(low_us);
    sim_set_pin(board, PIN_ENABLE, true);
}

bool is_busy_for(uint8_t address, uint8_t reg, int64_t duration_us)
{
    const int64_t unanswered_us = 110;
    const uint64_t hazards = sim_counts(board).hazards;

    pass_us(duration_us - unanswered_us);
    const bool silent_before = strcmp(get(address, reg, 1), "NACK") == 0;
    const bool silent_after = strcmp(get(address, reg, 1), "NACK") == 0;

    return silent_before && !silent_after && sim_counts(board).hazards == hazards + 1;
}
