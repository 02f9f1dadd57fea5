/* One chip on a bus: reads and writes that keep its protocol, and what has been read so far. */
#ifndef DEVICE_DEVICE_H
#define DEVICE_DEVICE_H

#include "bus/bus.h"
#include "device/state.h"

struct entry;

struct transfers {
    struct transfer items[128];
    size_t count;
};

struct device {
    struct state live;
    uint8_t address;
    struct bus *bus;
    const struct diag *diag;
    bool careful;       /* read everything twice, because a burn will rest on it */
    bool may_be_erased; /* ones read twice are believed; a write is to prove life afterwards */
    bool live_selected; /* show_live has been sent, and nothing has undone it */
    bool has_drifted;   /* a register that was read again had changed by itself */
    int64_t started_us; /* when its outputs were last started, by the bus's clock */
    const struct entry *entry;   /* the engine orders its writes by these limits; may be NULL */
    struct transfers *rehearsal; /* when set, writes go here and not to the chip */
};

/* The address that a register is behind. */
uint8_t device_address_of(const struct device *device, unsigned reg);

/* One transfer, as it is but for parity. It is never retried. */
enum pmicctl_status device_send(struct device *device, unsigned reg, const uint8_t *data,
                                size_t count);
enum pmicctl_status device_command(struct device *device, unsigned reg, uint8_t value);
/* Reads whatever the chip has selected, in as many transfers as the adapter needs. */
enum pmicctl_status device_read(struct device *device, unsigned reg, uint8_t *data, size_t count);
/* A read that may well go unanswered, and says nothing of it. */
bool device_answers(struct device *device, uint8_t address, uint8_t reg, uint8_t *data,
                    size_t count);
/* A wait, which a rehearsal skips. */
void device_pause(struct device *device, int64_t duration_us);

/* Sends the steps, which may be NULL. After a failure it still waits, as the transfer may count. */
enum pmicctl_status device_run(struct device *device, const struct bus_step *steps);
/* Makes reads give the live registers, on a chip that can show its memory in their place. */
enum pmicctl_status device_select_live(struct device *device);

struct awaited {
    uint16_t reg;
    uint8_t mask;
    uint8_t value;
    int64_t limit_us;
    const char *failure; /* follows "the PART's " */
};

/* Polls until some bits have a value. A rehearsal finds them so. */
enum pmicctl_status device_await(struct device *device, struct awaited awaited);
/* Reads the wanted registers that the image lacks, in bursts. */
enum pmicctl_status device_read_image(struct device *device, const struct reg_set *wanted,
                                      struct image *image);

/* Completes the live image. It does not read again what it has: forget that first. */
enum pmicctl_status device_fetch(struct device *device, const struct reg_set *wanted);
void device_forget(struct device *device, const struct reg_set *registers);
/* Writes live registers from the image, in as few transfers as the chip and adapter allow. */
enum pmicctl_status device_write(struct device *device, const struct image *image, unsigned first,
                                 unsigned last);

#endif
