#include "bus/i2cdev.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/wait.h"
#include "bus/adapter.h"
#include "bus/calls.h"

enum {
    LOCK_WAIT_S = 5,
    NO_ADDRESS = -1,
};

struct i2cdev {
    struct bus bus;
    struct adapter adapter;
    int fd;
    bool force;
    int address;
    unsigned long functions[DIRECTION_COUNT]; /* I2C_FUNCS, less what the adapter has turned down */
};

/* What drivers say for a NACK. Elsewhere a timeout is a stuck bus, and ENODEV a lost bridge. */
static const struct {
    int error;
    const char *name_start;
} nacks[] = {
    {EREMOTEIO, ""}, {EIO, ""}, {ETIMEDOUT, "CP2112"}, {ETIMEDOUT, "CH341"}, {ENODEV, "SMBus stub"},
};

static int unify_nack(const struct i2cdev *dev, int error)
{
    for (size_t i = 0; i < COUNT(nacks); i++)
        if (error == -nacks[i].error &&
            strncmp(dev->adapter.name, nacks[i].name_start, strlen(nacks[i].name_start)) == 0)
            return -ENXIO;
    /* From a transfer this means a busy wire; callers would take it for a kernel driver. */
    return error == -EBUSY ? -EAGAIN : error;
}

/* I2C_RDWR needs no I2C_SLAVE, but only I2C_SLAVE tells of a kernel driver. */
static int choose_address(struct i2cdev *dev, uint8_t address)
{
    if (dev->address == address)
        return 0;
    if (ioctl(dev->fd, dev->force ? I2C_SLAVE_FORCE : I2C_SLAVE, (unsigned long)address) != 0)
        return -errno;
    dev->address = address;
    return 0;
}

/* A signal makes the CP2112's driver restart the call after the bytes have gone out. */
static int make_call(int fd, const struct call *call, enum direction direction,
                     struct transfer *transfer)
{
    sigset_t all;
    sigset_t before;
    int error;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    error = direction == DIRECTION_READ ? call->read(fd, transfer) : call->write(fd, transfer);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

/* Changes nothing, and says so, when no call would be left in that direction. */
static bool set_functions(struct i2cdev *dev, enum direction direction, unsigned long functions)
{
    const size_t limit = call_limit(functions, direction);

    if (limit == 0)
        return false;
    dev->functions[direction] = functions;
    *(direction == DIRECTION_READ ? &dev->bus.max_read : &dev->bus.max_write) = limit;
    return true;
}

/*
 * EOPNOTSUPP comes before anything is on the wire, so going on to the next call is no retry. The
 * first revision of the CP2112 answers so to a plain read, and takes a block read.
 */
static int carry(struct i2cdev *dev, enum direction direction, struct transfer *transfer)
{
    const struct call *call;
    int error = choose_address(dev, transfer->address);

    if (error)
        return error;
    do {
        call = call_for(dev->functions[direction], direction, transfer->count);
        if (!call)
            return -EOPNOTSUPP;
        error = make_call(dev->fd, call, direction, transfer);
    } while (error == -EOPNOTSUPP &&
             set_functions(dev, direction, dev->functions[direction] & ~call->function[direction]));
    return unify_nack(dev, error);
}

static int i2cdev_write(struct bus *bus, const struct transfer *transfer)
{
    struct transfer copy = *transfer;

    return carry((struct i2cdev *)bus, DIRECTION_WRITE, &copy);
}

static int i2cdev_read(struct bus *bus, uint8_t address, uint8_t reg, uint8_t *data, size_t count)
{
    struct transfer transfer = {.address = address, .reg = reg, .count = (uint8_t)count};
    const int error =
        count > BUS_MAX_DATA ? -EOPNOTSUPP : carry((struct i2cdev *)bus, DIRECTION_READ, &transfer);

    if (!error)
        memcpy(data, transfer.data, count);
    return error;
}

static void i2cdev_sleep(struct bus *bus, int64_t duration_us)
{
    (void)bus;
    wait_us(duration_us);
}

static int64_t i2cdev_now_us(struct bus *bus)
{
    (void)bus;
    return clock_us(CLOCK_MONOTONIC);
}

static const struct bus_ops ops = {i2cdev_write, i2cdev_read, i2cdev_sleep, i2cdev_now_us};

/* In the place of a closed standard stream, the node would send the caller's text to a chip. */
static int open_above_stderr(const char *path)
{
    const int fd = open(path, O_RDWR | O_CLOEXEC);
    int moved;

    if (fd < 0 || fd > STDERR_FILENO)
        return fd;
    moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(fd);
    return moved;
}

static enum pmicctl_status open_node(struct i2cdev *dev, const struct diag *diag)
{
    unsigned long functions = 0;

    dev->fd = open_above_stderr(dev->bus.name);
    if (dev->fd < 0 && errno == EACCES)
        return diag_error(diag, ERROR_BUS, NULL,
                          "bus %s: permission denied; join group i2c with 'sudo usermod -aG i2c "
                          "$USER' and log in again",
                          dev->bus.name);
    if (dev->fd < 0 || ioctl(dev->fd, I2C_FUNCS, &functions) != 0)
        return diag_error(diag, ERROR_BUS, NULL, "bus %s: %s; check that 'i2cdetect -l' lists it",
                          dev->bus.name, strerror(errno));
    if (!set_functions(dev, DIRECTION_WRITE, functions) ||
        !set_functions(dev, DIRECTION_READ, functions))
        return diag_error(diag, ERROR_BUS, NULL,
                          "bus %s: this adapter cannot both read and write registers; use another",
                          dev->bus.name);
    return PMICCTL_OK;
}

static enum pmicctl_status lock_node(const struct i2cdev *dev, const struct diag *diag)
{
    const int error = wait_for_lock(dev->fd, LOCK_WAIT_S * UNIT);

    if (error == -EWOULDBLOCK)
        return diag_error(diag, ERROR_BUS_LOCKED, NULL,
                          "bus %s: still locked by another program after %d s; let it finish, or "
                          "find it with 'lslocks'",
                          dev->bus.name, LOCK_WAIT_S);
    if (error)
        return diag_error(diag, ERROR_BUS, NULL, "bus %s: cannot lock it: %s", dev->bus.name,
                          strerror(-error));
    return PMICCTL_OK;
}

static enum pmicctl_status attach(struct i2cdev *dev, const char *spec, const struct diag *diag)
{
    TRY(adapter_find(spec, diag, &dev->adapter));
    dev->bus.name = dev->adapter.path;
    dev->bus.adapter = dev->adapter.name;
    TRY(open_node(dev, diag));
    return lock_node(dev, diag);
}

enum pmicctl_status i2cdev_open(const char *spec, bool force, const struct diag *diag,
                                struct bus **bus)
{
    struct i2cdev *dev = malloc(sizeof *dev);
    enum pmicctl_status status;

    *bus = NULL;
    if (!dev)
        return diag_no_memory(diag);
    *dev = (struct i2cdev){.bus.ops = &ops, .fd = -1, .force = force, .address = NO_ADDRESS};
    status = attach(dev, spec, diag);
    if (status == PMICCTL_OK)
        *bus = &dev->bus;
    else
        i2cdev_close(&dev->bus);
    return status;
}

void i2cdev_close(struct bus *bus)
{
    struct i2cdev *dev = (struct i2cdev *)bus;

    if (dev && dev->fd >= 0)
        close(dev->fd);
    free(dev);
}

static int ask_functions(unsigned number, unsigned long *functions)
{
    struct adapter adapter;
    char spec[16];

    snprintf(spec, sizeof spec, "%u", number);
    if (adapter_find(spec, &(struct diag){0}, &adapter) != PMICCTL_OK)
        return ENODEV;
    const int fd = open_above_stderr(adapter.path);
    const int error = fd < 0 || ioctl(fd, I2C_FUNCS, functions) != 0 ? errno : 0;

    if (fd >= 0)
        close(fd);
    return error;
}

void i2cdev_abilities(unsigned number, char *text, size_t size)
{
    unsigned long functions = 0;
    const int error = ask_functions(number, &functions);
    const size_t most = call_limit(functions, DIRECTION_WRITE);

    if (error)
        snprintf(text, size, "not known: %s", error == EACCES ? "join group i2c" : strerror(error));
    else if (most == 0 || call_limit(functions, DIRECTION_READ) == 0)
        snprintf(text, size, "cannot read and write registers");
    else if (functions & I2C_FUNC_I2C)
        snprintf(text, size, "I2C");
    else
        snprintf(text, size, "SMBus only; writes %zu byte%s at once", most, most > 1 ? "s" : "");
}
