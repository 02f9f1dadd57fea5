/* Carries transfers to the board, to a flat memory or to nothing, and keeps the journal. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kernel.h"

enum {
    ADDRESSES = 128,
    REGISTERS = 256,
};

struct line {
    char text[32 + 5 * REGISTERS];
};

static uint8_t pointers[ADDRESSES];

void journal(const char *line)
{
    const char *path = setting("KERNEL_JOURNAL");
    FILE *file = path ? fopen(path, "ae") : NULL;

    if (path && (!file || fprintf(file, "%s\n", line) < 0 || fclose(file) != 0))
        give_up(strerror(errno), path);
}

static struct line describe_write(uint8_t address, const uint8_t *bytes, size_t count)
{
    struct line line;
    size_t used = (size_t)snprintf(line.text, sizeof line.text, "w%zu@0x%02x", count, address);

    for (size_t i = 0; i < count && i < REGISTERS; i++)
        used += (size_t)snprintf(line.text + used, sizeof line.text - used, " 0x%02x", bytes[i]);
    return line;
}

static enum answer record(struct line line, enum answer answer)
{
    const size_t used = strlen(line.text);

    if (answer != ANSWER_ACK)
        snprintf(line.text + used, sizeof line.text - used, " # failed");
    journal(line.text);
    return answer;
}

/* i2c-stub's memory starts as zeros, and is kept beside the device nodes. */
static bool flat_carry(struct transfer *transfer, bool reading)
{
    const off_t at = (off_t)transfer->address * REGISTERS + transfer->reg;
    const struct path place = tree_place("/flat");
    int fd;

    if (!board_acknowledges(transfer->address))
        return false;
    fd = open(place.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (reading)
        memset(transfer->data, 0, transfer->count);
    if ((reading ? pread(fd, transfer->data, transfer->count, at)
                 : pwrite(fd, transfer->data, transfer->count, at)) < 0)
        give_up(strerror(errno), place.text);
    close(fd);
    return true;
}

static bool carry(struct transfer *transfer, bool reading)
{
    struct bus *bus;

    if (adapter_model()->quirks & QUIRK_FLAT)
        return flat_carry(transfer, reading);
    bus = sim_bus(board());
    if (reading)
        return bus->ops->read(bus, transfer->address, transfer->reg, transfer->data,
                              transfer->count) == 0;
    return bus->ops->write(bus, transfer) == 0;
}

/* Moves the bytes at the address's pointer, in the pieces that the simulated bus takes. */
static bool carry_all(uint8_t address, const uint8_t *out, uint8_t *in, size_t count)
{
    for (size_t done = 0; done < count; done += BUS_MAX_DATA) {
        struct transfer piece = {.address = address,
                                 .reg = pointers[address],
                                 .count =
                                     count - done < BUS_MAX_DATA ? count - done : BUS_MAX_DATA};

        if (out)
            memcpy(piece.data, out + done, piece.count);
        if (!carry(&piece, !out))
            return false;
        if (in)
            memcpy(in + done, piece.data, piece.count);
        pointers[address] += piece.count;
    }
    return true;
}

static enum answer deliver(unsigned bus, uint8_t address, const uint8_t *bytes, size_t count)
{
    bool heard;

    if (setting("KERNEL_ALL_FF"))
        return ANSWER_ACK;
    if (bus != BOARD_BUS)
        return ANSWER_ADDRESS_NACK;
    if (count > 0)
        pointers[address] = bytes[0];
    heard = board_acknowledges(address);
    if (count < 2 ? heard : carry_all(address, bytes + 1, NULL, count - 1))
        return ANSWER_ACK;
    return heard ? ANSWER_DATA_NACK : ANSWER_ADDRESS_NACK;
}

/* Returns whether the signal was let through at once. */
static bool raise_if_asked(const char *line)
{
    static bool raised;
    const char *trigger = setting("KERNEL_SIGNAL_AFTER");
    const int number = (int)setting_number("KERNEL_SIGNAL");
    sigset_t blocked;

    if (raised || !trigger || strncmp(line, trigger, strlen(trigger)) != 0)
        return false;
    raised = true;
    board_save();
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    raise(number);
    return !sigismember(&blocked, number);
}

enum answer wire_write(unsigned bus, uint8_t address, const uint8_t *bytes, size_t count)
{
    const struct line line = describe_write(address, bytes, count);
    enum answer answer;

    do
        answer = record(line, deliver(bus, address, bytes, count));
    while (raise_if_asked(line.text) && adapter_model()->quirks & QUIRK_RESTARTS);
    return answer;
}

enum answer wire_read(unsigned bus, uint8_t address, const uint8_t *reg, uint8_t *data,
                      size_t count)
{
    struct line line;
    bool done = true;

    if (reg) {
        snprintf(line.text, sizeof line.text, "w1@0x%02x 0x%02x r%zu", address, *reg, count);
        pointers[address] = *reg;
    } else {
        snprintf(line.text, sizeof line.text, "r%zu@0x%02x", count, address);
    }
    if (setting("KERNEL_ALL_FF"))
        memset(data, 0xff, count);
    else
        done = bus == BOARD_BUS && carry_all(address, NULL, data, count);
    return record(line, done ? ANSWER_ACK : ANSWER_ADDRESS_NACK);
}
