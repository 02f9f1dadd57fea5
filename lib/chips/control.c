#include "chips/control.h"

/* LP6281H "Read MTP Blanking Time"; RTQ6749 17.7.4. */
#define MTP_READ_WAIT_US (10 * MILLI)

enum pmicctl_status control_select_live(struct device *device)
{
    if (!device->live_selected)
        TRY(device_command(device, CONTROL, SELECT_LIVE));
    device->live_selected = true;
    return PMICCTL_OK;
}

/*
 * live_selected stays false, so the next live read selects again. One lost transfer then cannot
 * make stored values pass for live ones.
 */
enum pmicctl_status control_load(struct device *device, const struct reg_set *wanted,
                                 struct image *stored)
{
    struct reg_set registers = chip_registers(device->live.chip, REG_FILLER);
    enum pmicctl_status status = device_command(device, CONTROL, SELECT_MTP);

    /* A raw read may name the fillers, which a small adapter's bursts would not cross. */
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        registers.has[reg] |= wanted->has[reg];
    device->live_selected = false;
    bus_sleep(device->bus, device->diag, MTP_READ_WAIT_US);
    if (status == PMICCTL_OK)
        status = device_read_image(device, &registers, stored);
    return first_failure(status, device_command(device, CONTROL, SELECT_LIVE));
}

enum pmicctl_status control_store_all(struct device *device)
{
    device->live_selected = false;
    return device_command(device, CONTROL, STORE_ALL);
}
