#include "bus/bus.h"

#include <stdio.h>
#include <string.h>

#define PROGRESS_STEP_US (50 * MILLI)

static void append_bytes(struct transfer_text *line, const uint8_t *data, size_t count)
{
    size_t used = strlen(line->text);

    for (size_t i = 0; i < count; i++)
        used += (size_t)snprintf(line->text + used, sizeof line->text - used, " 0x%02x", data[i]);
}

struct transfer_text transfer_text(const struct transfer *transfer)
{
    struct transfer_text line;

    snprintf(line.text, sizeof line.text, "w%u@0x%02x 0x%02x", transfer->count + 1U,
             transfer->address, transfer->reg);
    append_bytes(&line, transfer->data, transfer->count);
    return line;
}

int bus_write(struct bus *bus, const struct diag *diag, const struct transfer *transfer)
{
    const int error = bus->ops->write(bus, transfer);

    if (diag->tracing)
        diag_trace(diag, "%s%s", transfer_text(transfer).text, error ? " # failed" : "");
    return error;
}

int bus_read(struct bus *bus, const struct diag *diag, uint8_t address, uint8_t reg, uint8_t *data,
             size_t count)
{
    const int error = bus->ops->read(bus, address, reg, data, count);
    struct transfer_text answer = {""};

    if (diag->tracing && !error)
        append_bytes(&answer, data, count);
    diag_trace(diag, "w1@0x%02x 0x%02x r%zu #%s", address, reg, count,
               error ? " failed" : answer.text);
    return error;
}

static void trace_wait(const struct diag *diag, int64_t duration_us)
{
    diag_trace(diag, "# wait %lld ms", (long long)((duration_us + MILLI - 1) / MILLI));
}

void bus_sleep(struct bus *bus, const struct diag *diag, int64_t duration_us)
{
    if (duration_us <= 0)
        return;
    trace_wait(diag, duration_us);
    bus->ops->sleep(bus, duration_us);
}

void bus_wait(struct bus *bus, const struct diag *diag, int64_t duration_us, const char *doing)
{
    if (duration_us <= 0)
        return;
    trace_wait(diag, duration_us);
    for (int64_t done_us = 0; done_us < duration_us; done_us += PROGRESS_STEP_US) {
        const int64_t left_us = duration_us - done_us;

        diag_progress(diag, doing, (unsigned)(100 * done_us / duration_us));
        bus->ops->sleep(bus, left_us < PROGRESS_STEP_US ? left_us : PROGRESS_STEP_US);
    }
    diag_progress(diag, doing, 100);
}

int64_t bus_now_us(struct bus *bus)
{
    return bus->ops->now_us(bus);
}
