#include "device/device.h"

#include <errno.h>
#include <string.h>

#define POLL_US (5 * MILLI)

enum {
    /* A new read costs two address bytes and a register byte, so a shorter gap is read through. */
    WORTH_CROSSING = 3,
    PARITY_BIT = 0x80,
};

uint8_t device_address_of(const struct device *device, unsigned reg)
{
    if (reg < SECOND_PORT)
        return device->address;
    return device->live.chip->second_address(&device->live.image);
}

static enum pmicctl_status explain_failure(const struct device *device, const char *doing,
                                           unsigned reg, int error)
{
    const unsigned address = device_address_of(device, reg);

    if (error == -EBUSY)
        return diag_error(device->diag, ERROR_KERNEL_DRIVER, NULL,
                          "%s: a kernel driver owns address 0x%02x; unbind it, or use --force",
                          device->bus->name, address);
    if (error == -EOPNOTSUPP)
        return diag_error(device->diag, ERROR_BUS, NULL,
                          "%s: the adapter refuses a %s of the length that the %s needs, although "
                          "it offers it; use another adapter",
                          device->bus->name, doing, device->live.chip->part);
    return diag_error(device->diag, error == -ENXIO ? ERROR_NO_ACKNOWLEDGE : ERROR_TRANSFER, NULL,
                      "%s: cannot %s register 0x%02x of the %s at 0x%02x: %s", device->bus->name,
                      doing, reg % SECOND_PORT, device->live.chip->part, address,
                      error == -ENXIO ? "no acknowledge; check the chip's power, enable pin, "
                                        "wiring and address, or look for it with 'pmicctl detect'"
                                      : strerror(-error));
}

static bool wants_parity(const struct device *device)
{
    const struct chip *chip = device->live.chip;

    return chip->wants_parity && chip->wants_parity(&device->live.image);
}

/* A command's register byte must not change, so there the data byte evens the count. */
static void add_parity(const struct device *device, struct transfer *transfer)
{
    if (!__builtin_parity((unsigned)(transfer->address ^ transfer->reg ^ transfer->data[0])))
        return;
    if (chip_span(device->live.chip, transfer->reg)->access == REG_COMMAND)
        transfer->data[0] ^= 1;
    else
        transfer->reg |= PARITY_BIT;
}

enum pmicctl_status device_send(struct device *device, unsigned reg, const uint8_t *data,
                                size_t count)
{
    const struct chip *chip = device->live.chip;
    struct transfer transfer = {
        .address = device_address_of(device, reg), .reg = (uint8_t)reg, .count = (uint8_t)count};

    if (device->address == chip->read_only_address)
        return diag_error(device->diag, ERROR_UNSUPPORTED, NULL,
                          "the %s is read-only at 0x%02x; strap it to 0x%02x to change it",
                          chip->part, device->address, chip->addresses[0]);
    if (count > device->bus->max_write)
        return diag_error(device->diag, ERROR_ADAPTER, NULL,
                          "%s: the %s needs %zu bytes in one transfer, and this adapter sends at "
                          "most %zu; use an adapter that has I2C block writes",
                          device->bus->name, chip->part, count, device->bus->max_write);
    memcpy(transfer.data, data, count);
    if (wants_parity(device))
        add_parity(device, &transfer);
    if (device->rehearsal) {
        if (device->rehearsal->count == COUNT(device->rehearsal->items))
            return diag_no_memory(device->diag);
        device->rehearsal->items[device->rehearsal->count++] = transfer;
        return PMICCTL_OK;
    }
    const int error = bus_write(device->bus, device->diag, &transfer);

    return error ? explain_failure(device, "write", reg, error) : PMICCTL_OK;
}

enum pmicctl_status device_command(struct device *device, unsigned reg, uint8_t value)
{
    return device_send(device, reg, &value, 1);
}

static enum pmicctl_status read_once(struct device *device, unsigned reg, uint8_t *data,
                                     size_t count)
{
    const int error = bus_read(device->bus, device->diag, device_address_of(device, reg),
                               (uint8_t)reg, data, count);

    return error ? explain_failure(device, "read", reg, error) : PMICCTL_OK;
}

static bool is_all_ones(const uint8_t *data, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (data[i] != 0xff)
            return false;
    return true;
}

/* Reads a register that is known to hold a zero bit, if there is one, to see that it still does. */
static enum pmicctl_status expect_presence(struct device *device)
{
    const struct image *live = &device->live.image;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        uint8_t byte;

        if (!live->known[reg] || live->bytes[reg] == 0xff ||
            chip_span(device->live.chip, reg)->access == REG_CLEARS)
            continue;
        TRY(read_once(device, reg, &byte, 1));
        if (byte != 0xff)
            break;
        return diag_error(device->diag, ERROR_ALL_ONES, NULL,
                          "%s: the %s at 0x%02x has begun to read as 0xff, as an empty bus does "
                          "behind some adapters; check its power and wiring",
                          device->bus->name, device->live.chip->part, device->address);
    }
    return PMICCTL_OK;
}

/*
 * Some adapters report a lost read as done. It then holds what an idle bus gives: all ones. Those
 * are believed only when read twice, with a sign of life between that one outage would also hide.
 */
static enum pmicctl_status read_burst(struct device *device, unsigned reg, uint8_t *data,
                                      size_t count)
{
    uint8_t looks[2][BUS_MAX_DATA];

    TRY(read_once(device, reg, data, count));
    if (chip_span(device->live.chip, reg)->access == REG_CLEARS ||
        !(device->careful || is_all_ones(data, count)))
        return PMICCTL_OK;
    /* A sensor or an auto-refresh may change a value once, so two of three reads settle it. */
    for (size_t look = 0; look < COUNT(looks); look++) {
        memcpy(looks[look], data, count);
        if (is_all_ones(data, count) && !device->may_be_erased)
            TRY(expect_presence(device));
        TRY(read_once(device, reg, data, count));
        if (memcmp(data, looks[0], count) == 0 || memcmp(data, looks[look], count) == 0)
            return PMICCTL_OK;
    }
    return diag_error(device->diag, ERROR_UNSTABLE_READ, NULL,
                      "%s: register 0x%02x of the %s at 0x%02x reads differently each time; check "
                      "the wiring and the pull-ups",
                      device->bus->name, reg % SECOND_PORT, device->live.chip->part,
                      device_address_of(device, reg));
}

enum pmicctl_status device_read(struct device *device, unsigned reg, uint8_t *data, size_t count)
{
    const size_t most = device->bus->max_read;

    for (size_t done = 0; done < count; done += most)
        TRY(read_burst(device, reg + (unsigned)done, data + done,
                       count - done < most ? count - done : most));
    return PMICCTL_OK;
}

bool device_answers(struct device *device, uint8_t address, uint8_t reg, uint8_t *data,
                    size_t count)
{
    const size_t most = device->bus->max_read;

    for (size_t done = 0; done < count; done += most)
        if (bus_read(device->bus, device->diag, address, (uint8_t)(reg + done), data + done,
                     count - done < most ? count - done : most) != 0)
            return false;
    return true;
}

void device_pause(struct device *device, int64_t duration_us)
{
    if (!device->rehearsal)
        bus_sleep(device->bus, device->diag, duration_us);
}

static enum pmicctl_status send_step(struct device *device, const struct bus_step *step)
{
    const uint8_t *live = device->live.image.bytes;
    const uint8_t command_bits = chip_span(device->live.chip, step->reg)->command_bits;

    if (step->kind == BUS_STEP_SET_BITS)
        return device_command(device, step->reg,
                              (uint8_t)((live[step->reg] & ~command_bits) | step->bytes[0]));
    return device_send(device, step->reg,
                       step->kind == BUS_STEP_COPY ? &live[step->from] : step->bytes, step->count);
}

/* The steps that go with a transfer of these registers. */
static enum pmicctl_status run_for(struct device *device, const struct bus_step *steps,
                                   unsigned first, unsigned last)
{
    enum pmicctl_status status = PMICCTL_OK;

    for (const struct bus_step *step = steps; step && step->kind; step++) {
        if (step->is_for_one && (step->for_reg < first || step->for_reg > last))
            continue;
        if (step->kind == BUS_STEP_WAIT) {
            device_pause(device, step->wait_us);
        } else {
            TRY(status);
            status = send_step(device, step);
        }
    }
    return status;
}

enum pmicctl_status device_run(struct device *device, const struct bus_step *steps)
{
    return run_for(device, steps, 0, REG_COUNT - 1);
}

enum pmicctl_status device_select_live(struct device *device)
{
    const struct memory *memory = device->live.chip->memory;

    if (memory && !device->live_selected)
        TRY(device_run(device, memory->show_live));
    device->live_selected = true;
    return PMICCTL_OK;
}

enum pmicctl_status device_await(struct device *device, struct awaited awaited)
{
    uint8_t byte = 0;

    if (device->rehearsal)
        return PMICCTL_OK;
    for (int64_t waited_us = 0; waited_us < awaited.limit_us; waited_us += POLL_US) {
        device_pause(device, POLL_US);
        TRY(device_read(device, awaited.reg, &byte, 1));
        if ((byte & awaited.mask) == awaited.value)
            return PMICCTL_OK;
    }
    return diag_error(device->diag, ERROR_CHIP_TIMEOUT, NULL,
                      "register 0x%02x is still 0x%02x after %s: the %s's %s", awaited.reg, byte,
                      quantity_label(awaited.limit_us, PMICCTL_UNIT_SECOND).text,
                      device->live.chip->part, awaited.failure);
}

static bool may_cross(const struct chip *chip, unsigned reg)
{
    return !chip->no_bursts && chip_is_readable(chip, reg) &&
           chip_span(chip, reg)->access != REG_CLEARS;
}

static unsigned end_of_burst(const struct device *device, const struct reg_set *wanted,
                             const struct image *image, unsigned first)
{
    unsigned last = first;

    for (unsigned reg = first + 1; reg < REG_COUNT && reg - last <= WORTH_CROSSING + 1; reg++) {
        if (!may_cross(device->live.chip, reg) || reg - first >= device->bus->max_read)
            break;
        if (wanted->has[reg] && !image->known[reg])
            last = reg;
    }
    return last;
}

enum pmicctl_status device_read_image(struct device *device, const struct reg_set *wanted,
                                      struct image *image)
{
    for (unsigned first = 0; first < REG_COUNT; first++) {
        if (!wanted->has[first] || image->known[first])
            continue;
        const unsigned last = end_of_burst(device, wanted, image, first);

        /* A key comes before any read. A second address has a selector of its own, if any. */
        if (image == &device->live.image || first < SECOND_PORT)
            TRY(run_for(device, device->live.chip->before_read, first, last));
        if (image == &device->live.image && first < SECOND_PORT)
            TRY(device_select_live(device));
        TRY(device_read(device, first, &image->bytes[first], last - first + 1));
        for (unsigned reg = first; reg <= last; reg++)
            image->known[reg] = true;
    }
    return PMICCTL_OK;
}

enum pmicctl_status device_fetch(struct device *device, const struct reg_set *wanted)
{
    return device_read_image(device, wanted, &device->live.image);
}

void device_forget(struct device *device, const struct reg_set *registers)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (registers->has[reg])
            device->live.image.known[reg] = false;
}

/* A group that cannot be split is never cut, even where the adapter will then refuse it. */
static unsigned end_of_transfer(const struct device *device, unsigned first, unsigned last)
{
    const bool singly = device->live.chip->no_bursts || wants_parity(device);
    const unsigned most = singly ? 1 : (unsigned)device->bus->max_write;
    const struct span *own = chip_span(device->live.chip, first);

    if (own->checksummed || own->alone)
        return own->last;
    if (last - first < most)
        return last;
    const unsigned cut = first + most;
    const struct span *span = chip_span(device->live.chip, cut);
    const unsigned group_start = span_group_start(span, cut);

    if (group_start > first)
        return group_start - 1;
    return span->splits ? cut - 1 : group_start + span->group - 1;
}

enum pmicctl_status device_write(struct device *device, const struct image *image, unsigned first,
                                 unsigned last)
{
    while (first <= last) {
        const unsigned end = end_of_transfer(device, first, last);
        const struct span *span = chip_span(device->live.chip, first);
        uint8_t data[BUS_MAX_DATA] = {0};

        for (unsigned reg = first; reg <= end; reg++)
            data[reg - first] =
                image->bytes[reg] & (uint8_t)~chip_span(device->live.chip, reg)->command_bits;
        TRY(run_for(device, device->live.chip->before_write, first, end));
        const enum pmicctl_status status = span->put
                                               ? span->put(device, data[0])
                                               : device_send(device, first, data, end - first + 1);

        TRY(first_failure(status, run_for(device, device->live.chip->after_write, first, end)));
        for (; first <= end; first++) {
            device->live.image.bytes[first] = image->bytes[first];
            device->live.image.known[first] = true;
        }
    }
    return PMICCTL_OK;
}
