#include "device/memory.h"

enum pmicctl_status device_store(struct device *device, const struct store *store)
{
    device->live_selected = false;
    return device_run(device, store->send);
}

/*
 * live_selected stays false, so the next live read selects again. One lost transfer then cannot
 * make stored values pass for live ones.
 */
enum pmicctl_status device_read_stored(struct device *device, const struct reg_set *wanted,
                                       struct image *stored)
{
    const struct memory *memory = device->live.chip->memory;
    const struct reg_set fillers = chip_registers(device->live.chip, REG_FILLER);
    struct reg_set registers = *wanted;

    /* A raw read may name the fillers, which a small adapter's bursts would not cross. */
    for (unsigned reg = 0; memory->show_live && reg < REG_COUNT; reg++)
        registers.has[reg] |= fillers.has[reg];
    device->live_selected = false;
    enum pmicctl_status status = device_run(device, memory->show_stored);

    if (status == PMICCTL_OK)
        status = device_read_image(device, &registers, stored);
    return first_failure(status, device_run(device, memory->show_live));
}

enum pmicctl_status device_load(struct device *device, struct image *stored)
{
    const struct memory *memory = device->live.chip->memory;
    const struct reg_set wanted = chip_registers(device->live.chip, REG_STORED);

    if (memory->load)
        return memory->load(device, stored);
    return memory->loads_on_enable ? device_read_image(device, &wanted, stored)
                                   : device_read_stored(device, &wanted, stored);
}
