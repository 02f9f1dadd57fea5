/*
 * The least that a program needs of i2c-dev, for timing it. The kernel stand-in loads and saves a
 * board in each process, which would be charged to a script once a register.
 *
 * Any bus is the file BENCH_MEMORY: 256 registers for each of 128 addresses. Writes last until the
 * process ends. With BENCH_STATUS, it copies /proc/self/status there as it ends.
 */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#undef _FORTIFY_SOURCE

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum {
    I2C_MAJOR = 89,
    I2C_IOCTL_TYPE = 0x07,
    ADDRESSES = 128,
    REGISTERS = 256,
};

static uint8_t (*memory)[REGISTERS];
static uint8_t slave;
static uint8_t pointer;

static bool is_bus(const char *path)
{
    return strncmp(path, "/dev/i2c-", strlen("/dev/i2c-")) == 0;
}

/* Nothing here cares for the mode of a new file. */
int open64(const char *path, int flags, ...)
{
    if (!is_bus(path))
        return openat64(AT_FDCWD, path, flags, 0666);
    const char *file = getenv("BENCH_MEMORY");
    const int fd = openat(AT_FDCWD, file ? file : "", O_RDONLY);

    memory = mmap(NULL, ADDRESSES * sizeof *memory, PROT_READ | PROT_WRITE, MAP_PRIVATE, fd, 0);
    return fd;
}

int open(const char *path, int flags, ...) __attribute__((alias("open64")));

int stat64(const char *path, struct stat64 *info)
{
    if (!is_bus(path))
        return fstatat64(AT_FDCWD, path, info, 0);
    *info = (struct stat64){.st_mode = S_IFCHR, .st_rdev = makedev(I2C_MAJOR, 0)};
    return 0;
}

static void move(unsigned address, bool reading, uint8_t *data, size_t count)
{
    for (size_t i = 0; i < count; i++, pointer++)
        if (reading)
            data[i] = memory[address][pointer];
        else
            memory[address][pointer] = data[i];
}

static int plain_transfer(const struct i2c_rdwr_ioctl_data *request)
{
    for (const struct i2c_msg *message = request->msgs; message < request->msgs + request->nmsgs;
         message++) {
        const bool reading = message->flags & I2C_M_RD;

        if (!reading)
            pointer = message->buf[0];
        move(message->addr, reading, message->buf + !reading, message->len - !reading);
    }
    return (int)request->nmsgs;
}

static int smbus_transfer(const struct i2c_smbus_ioctl_data *call)
{
    const bool reading = call->read_write == I2C_SMBUS_READ;
    uint8_t *block = call->data->block;

    pointer = call->command;
    if (call->size == I2C_SMBUS_BYTE_DATA || call->size == I2C_SMBUS_WORD_DATA)
        move(slave, reading, block, call->size == I2C_SMBUS_BYTE_DATA ? 1 : 2);
    else
        move(slave, reading, block + 1, block[0]);
    return 0;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list args;

    va_start(args, request);
    void *argument = va_arg(args, void *);

    va_end(args);
    if (_IOC_TYPE(request) != I2C_IOCTL_TYPE)
        return (int)syscall(SYS_ioctl, fd, request, argument);
    switch (request) {
    case I2C_RDWR:
        return plain_transfer(argument);
    case I2C_SMBUS:
        return smbus_transfer(argument);
    case I2C_FUNCS:
        *(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
        return 0;
    case I2C_SLAVE:
        slave = (uint8_t)(uintptr_t)argument;
        return 0;
    default:
        return 0;
    }
}

/* The peak that wait4() reports includes the parent's memory from before the exec. */
__attribute__((destructor)) static void keep_status(void)
{
    const char *path = getenv("BENCH_STATUS");
    char text[4096];

    if (!path)
        return;
    const ssize_t size = read(open("/proc/self/status", O_RDONLY), text, sizeof text);

    if (size <= 0 || write(open(path, O_WRONLY | O_CREAT | O_TRUNC), text, (size_t)size) != size)
        abort();
}
