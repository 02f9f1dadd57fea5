/* An I2C bus, real or simulated, reduced to the two shapes of transfer that every adapter has. */
#ifndef BUS_BUS_H
#define BUS_BUS_H

#include "base/diag.h"

enum {
    BUS_MAX_DATA = 32, /* data bytes in a transfer, after the register byte */
};

/* One write: the register byte, then at least one data byte. */
struct transfer {
    uint8_t address;
    uint8_t reg;
    uint8_t count;
    uint8_t data[BUS_MAX_DATA];
};

struct bus;

/*
 * write and read return 0 or a negative errno: -ENXIO for each adapter's way of saying "not
 * acknowledged", -EBUSY when a kernel driver owns the address. Neither ever retries or splits.
 */
struct bus_ops {
    int (*write)(struct bus *bus, const struct transfer *transfer);
    int (*read)(struct bus *bus, uint8_t address, uint8_t reg, uint8_t *data, size_t count);
    void (*sleep)(struct bus *bus, int64_t duration_us); /* the whole time, whatever signal comes */
    int64_t (*now_us)(struct bus *bus);                  /* monotonic */
};

struct bus {
    const struct bus_ops *ops;
    const char *name;    /* for messages and the log: "/dev/i2c-1" */
    const char *adapter; /* the kernel's name for it; NULL or empty when there is none */
    size_t max_write;    /* data bytes that this adapter takes at once, 1 to BUS_MAX_DATA */
    size_t max_read;
};

struct transfer_text {
    char text[24 + 5 * BUS_MAX_DATA];
};

/* In i2ctransfer(8) notation: "w2@0x20 0xff 0x00". */
struct transfer_text transfer_text(const struct transfer *transfer);

/* The operations, traced. */
int bus_write(struct bus *bus, const struct diag *diag, const struct transfer *transfer);
int bus_read(struct bus *bus, const struct diag *diag, uint8_t address, uint8_t reg, uint8_t *data,
             size_t count);
void bus_sleep(struct bus *bus, const struct diag *diag, int64_t duration_us);
int64_t bus_now_us(struct bus *bus);
/* A sleep that reports progress, and that nothing can cut short. */
void bus_wait(struct bus *bus, const struct diag *diag, int64_t duration_us, const char *doing);

#endif
