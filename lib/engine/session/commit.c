#include "engine/session/commit.h"

#include "engine/plan/order.h"

static enum pmicctl_status write_leg(struct device *device, const struct image *to,
                                     struct reg_set *written)
{
    struct run runs[REG_COUNT];
    const size_t count = order_writes(&device->live, to, runs);

    for (size_t i = 0; i < count; i++) {
        for (unsigned reg = runs[i].first; reg <= runs[i].last; reg++)
            written->has[reg] = true;
        TRY(device_write(device, to, runs[i].first, runs[i].last));
    }
    return PMICCTL_OK;
}

static enum pmicctl_status write_all(struct device *device, const struct image *target,
                                     struct reg_set *written)
{
    const struct chip *chip = device->live.chip;
    struct image via[MAX_DETOURS];
    const size_t count = chip->detour ? chip->detour(&device->live.image, target, via) : 0;

    for (size_t i = 0; i < count; i++)
        TRY(write_leg(device, &via[i], written));
    return write_leg(device, target, written);
}

/* Whatever an image has been through, it never goes to the chip with a wrong checksum. */
static struct image sealed(const struct device *device, const struct image *image)
{
    struct image copy = *image;

    chip_seal(device->live.chip, &copy);
    return copy;
}

enum pmicctl_status commit_rehearse(const struct device *device, const struct image *target,
                                    struct transfers *transfers)
{
    const struct image image = sealed(device, target);
    struct device understudy = *device;
    struct reg_set written = {{false}};

    understudy.rehearsal = transfers;
    return write_all(&understudy, &image, &written);
}

enum pmicctl_status commit(struct device *device, const struct image *target)
{
    const struct image image = sealed(device, target);
    struct reg_set written = {{false}};

    TRY(write_all(device, &image, &written));
    device_forget(device, &written);
    TRY(device_fetch(device, &written));

    const int reg = chip_first_difference(device->live.chip, &image, &device->live.image);

    if (reg < 0)
        return PMICCTL_OK;
    return diag_error(device->diag, PMICCTL_FAILED, NULL,
                      "%s: register 0x%02x of the %s at 0x%02x reads back as 0x%02x, not 0x%02x; "
                      "%s",
                      device->bus->name, (unsigned)reg % SECOND_PORT, device->live.chip->part,
                      device_address_of(device, (unsigned)reg), device->live.image.bytes[reg],
                      image.bytes[reg],
                      device->live.chip->enable.start_us
                          ? "it may be switched off, and 'sequence on' starts it"
                          : "check the wiring, and that nothing else writes to it");
}

enum pmicctl_status commit_reread(struct device *device, const struct image *target)
{
    struct reg_set registers;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        registers.has[reg] = target->known[reg] && chip_is_writable(device->live.chip, reg);
    device_forget(device, &registers);
    device->live_selected = false;
    return device_fetch(device, &registers);
}

static enum pmicctl_status restore_once(struct device *device, const struct image *earlier)
{
    TRY(commit_reread(device, earlier));
    return commit(device, earlier);
}

enum pmicctl_status commit_restore(struct device *device, const struct image *earlier)
{
    const struct diag *diag = device->diag;
    struct diag outer = *diag;
    const struct diag soft = diag_softened(&outer);

    device->diag = &soft;
    const enum pmicctl_status status = restore_once(device, earlier);

    device->diag = diag;
    return status == PMICCTL_OK ? status : restore_once(device, earlier);
}
