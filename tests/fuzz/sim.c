/* A simulated board's file, and then traffic to whatever state it gave the chips. */
#include "fuzz.h"
#include "sim/board.h"

/* Every register is written with what it gave, so the input chooses the commands too. */
static void echo_registers(struct sim *sim, uint8_t address)
{
    struct bus *bus = sim_bus(sim);

    for (unsigned reg = 0; reg <= UINT8_MAX; reg++) {
        struct transfer echo = {.address = address, .reg = (uint8_t)reg, .count = 1 + reg % 9};

        bus->ops->read(bus, address, echo.reg, echo.data, echo.count);
        bus->ops->write(bus, &echo);
        bus->ops->sleep(bus, 20 * MILLI);
    }
    sim_read_meter(sim, address);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct sim *sim;
    enum sim_port port;

    if (!succeeded(sim_parse("board", data, size, &fuzz_diag, &sim)))
        return 0;
    for (unsigned address = 0; address <= SIM_MAX_ADDRESS; address++)
        if (sim_chip_at(sim, address, &port))
            echo_registers(sim, address);
    sim_get_pin(sim, PIN_FAULT);
    succeeded(sim_act(sim, "power-cycle", NULL, &fuzz_diag));
    sim_free(sim);
    return 0;
}
