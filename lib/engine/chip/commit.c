#include "engine/chip/commit.h"

#include "device/register_bits.h"
#include "engine/plan/order.h"
#include "engine/plan/timeline.h"

static bool minds_its_sequence(const struct chip *chip)
{
    const struct setting *setting = chip->settings;

    while (setting->name && !(setting->traits & BETWEEN_SEQUENCES))
        setting++;
    return setting->name;
}

/* What follows may be this command's next transfer, or the next command's first. */
static void follow_switch(struct device *device, bool on)
{
    const struct state *live = &device->live;

    if (on)
        device->started_us = bus_now_us(device->bus);
    if (minds_its_sequence(live->chip))
        bus_sleep(device->bus, device->diag, on ? timeline_on_us(live) : timeline_off_us(live));
}

static enum pmicctl_status write_run(struct device *device, const struct image *to, struct run run)
{
    const struct setting *outputs = chip_setting(device->live.chip, "outputs");
    const bool was_off = state_is_off(&device->live, outputs);
    const enum pmicctl_status status = device_write(device, to, run.first, run.last);

    if (!device->rehearsal && was_off != state_is_off(&device->live, outputs))
        follow_switch(device, was_off);
    return status;
}

int commit_first_write(const struct state *from, const struct image *to)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (register_needs_write(from->chip, &from->image, to, reg))
            return (int)reg;
    return -1;
}

static enum pmicctl_status read_back(struct device *device, const struct image *image,
                                     const struct reg_set *written)
{
    if (device->rehearsal)
        return PMICCTL_OK;
    device_forget(device, written);
    TRY(device_fetch(device, written));
    const int reg = commit_first_write(&device->live, image);

    if (reg < 0)
        return PMICCTL_OK;
    return diag_error(device->diag, ERROR_READ_BACK, NULL,
                      "%s: register 0x%02x of the %s at 0x%02x reads back as 0x%02x, not 0x%02x; "
                      "%s",
                      device->bus->name, (unsigned)reg % SECOND_PORT, device->live.chip->part,
                      device_address_of(device, (unsigned)reg), device->live.image.bytes[reg],
                      image->bytes[reg],
                      device->live.chip->enable.role == ENABLE_STARTS
                          ? "it may be switched off, and 'sequence on' starts it"
                          : "check the wiring, and that nothing else writes to it");
}

static enum pmicctl_status write_leg(struct device *device, const struct image *to,
                                     struct reg_set *written)
{
    struct run runs[REG_COUNT];
    const size_t count = order_writes(device->entry, &device->live, to, runs);

    for (size_t i = 0; i < count; i++) {
        for (unsigned reg = runs[i].first; reg <= runs[i].last; reg++)
            written->has[reg] = true;
        TRY(write_run(device, to, runs[i]));
    }
    return PMICCTL_OK;
}

/*
 * The first leg of a detour makes the others safe, so it is read back at once. Whatever an image
 * has been through, it never goes to the chip with a wrong checksum.
 */
enum pmicctl_status commit(struct device *device, const struct image *target)
{
    const struct chip *chip = device->live.chip;
    struct image sealed = *target;
    struct image via[MAX_DETOURS];
    struct reg_set written = {{false}};

    chip_seal(chip, &sealed);
    const size_t count = chip->detour ? chip->detour(&device->live.image, &sealed, via) : 0;

    for (size_t i = 0; i < count; i++) {
        TRY(write_leg(device, &via[i], &written));
        if (i == 0)
            TRY(read_back(device, &via[i], &written));
    }
    TRY(write_leg(device, &sealed, &written));
    return read_back(device, &sealed, &written);
}

enum pmicctl_status commit_rehearse(const struct device *device, const struct image *target,
                                    struct transfers *transfers)
{
    struct device dry_device = *device;

    dry_device.rehearsal = transfers;
    return commit(&dry_device, target);
}

void commit_note_drift(struct device *device, struct image earlier)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        earlier.known[reg] &= device->live.image.known[reg];
    if (chip_first_difference(device->live.chip, &earlier, &device->live.image) >= 0)
        device->has_drifted = true;
}

enum pmicctl_status commit_reread(struct device *device, const struct image *target)
{
    const struct image earlier = device->live.image;
    struct reg_set registers;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        registers.has[reg] = target->known[reg] && chip_is_writable(device->live.chip, reg);
    device_forget(device, &registers);
    device->live_selected = false;
    TRY(device_fetch(device, &registers));
    commit_note_drift(device, earlier);
    return PMICCTL_OK;
}

/* found is NULL once it has been filled in. */
static enum pmicctl_status restore_once(struct device *device, const struct image *earlier,
                                        struct image **found)
{
    TRY(commit_reread(device, earlier));
    if (*found)
        **found = device->live.image;
    *found = NULL;
    return commit(device, earlier);
}

enum pmicctl_status commit_restore_from(struct device *device, const struct image *earlier,
                                        struct image *found)
{
    const struct diag *diag = device->diag;
    struct diag outer = *diag;
    const struct diag soft = diag_softened(&outer);

    device->diag = &soft;
    const enum pmicctl_status status = restore_once(device, earlier, &found);

    device->diag = diag;
    return status == PMICCTL_OK ? status : restore_once(device, earlier, &found);
}

enum pmicctl_status commit_restore(struct device *device, const struct image *earlier)
{
    return commit_restore_from(device, earlier, NULL);
}
