/*
 * The devices' paths lead into a folder beside the board's file. Each device is a plain file that
 * holds its identity, so descriptors can be copied and locked as the real ones can.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "kernel.h"

#define I2C_CLASS "/sys/class/i2c-dev"
#define GPIO_BUS "/sys/bus/gpio"
#define GPIO_LINK "/dev/gpiochip4"
#define MAGIC "kernel stand-in"

enum {
    I2C_MAJOR = 89,
    GPIO_MAJOR = 254,
};

struct identity {
    char magic[sizeof MAGIC];
    struct device device;
};

static const struct node {
    const char *path;
    struct device device;
    const char *folder;
    const char *attribute; /* the one file of sysfs that programs read about it */
} nodes[] = {
    {"/dev/i2c-0", {DEVICE_BUS, 0, 0}, I2C_CLASS "/i2c-0", I2C_CLASS "/i2c-0/name"},
    {"/dev/i2c-1", {DEVICE_BUS, 1, 0}, I2C_CLASS "/i2c-1", I2C_CLASS "/i2c-1/name"},
    {"/dev/gpiochip0",
     {DEVICE_GPIO_CHIP, 0, 0},
     GPIO_BUS "/devices/gpiochip0",
     GPIO_BUS "/devices/gpiochip0/dev"},
    {"/dev/gpiochip1",
     {DEVICE_GPIO_CHIP, 1, 0},
     GPIO_BUS "/devices/gpiochip1",
     GPIO_BUS "/devices/gpiochip1/dev"},
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_i2c(const char *path)
{
    return starts_with(path, "/dev/i2c") || starts_with(path, I2C_CLASS);
}

bool tree_owns(const char *path)
{
    return is_i2c(path) || starts_with(path, "/dev/gpiochip") || starts_with(path, GPIO_BUS);
}

static struct path inside(const char *path)
{
    struct path place;

    snprintf(place.text, sizeof place.text, "%s.kernel%s", setting("KERNEL_BOARD"), path);
    return place;
}

/* Processes that race here write the same bytes. */
static int make_file(const char *path, struct device device)
{
    const struct identity identity = {MAGIC, device};
    const struct path place = inside(path);
    const int fd = open(place.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);

    if (fd < 0 || pwrite(fd, &identity, sizeof identity, 0) != sizeof identity)
        give_up(strerror(errno), place.text);
    return fd;
}

static void plant(void)
{
    static const char *const folders[] = {"",         "/empty",     "/dev",
                                          "/sys",     "/sys/class", I2C_CLASS,
                                          "/sys/bus", GPIO_BUS,     GPIO_BUS "/devices"};

    if (access(inside(GPIO_LINK).text, F_OK) == 0)
        return;
    for (size_t i = 0; i < COUNT(folders); i++)
        mkdir(inside(folders[i]).text, 0777);
    for (const struct node *node = nodes; node < nodes + COUNT(nodes); node++) {
        mkdir(inside(node->folder).text, 0777);
        close(make_file(node->path, node->device));
        close(make_file(node->attribute, (struct device){.kind = DEVICE_NONE}));
    }
    /* As on Raspberry Pi OS. It comes last, and so marks the tree as whole. */
    if (symlink("gpiochip0", inside(GPIO_LINK).text) != 0 && errno != EEXIST)
        give_up(strerror(errno), GPIO_LINK);
}

struct path tree_place(const char *path)
{
    const struct path nowhere = {""};

    if (!setting("KERNEL_BOARD"))
        return nowhere;
    plant();
    if (!is_i2c(path) || adapter_model())
        return inside(path);
    if (strcmp(path, I2C_CLASS) == 0 && strcmp(setting("KERNEL_ADAPTER"), "none") == 0)
        return inside("/empty");
    return nowhere;
}

static int open_attribute(struct device device)
{
    const int fd = memfd_create("attribute", MFD_CLOEXEC);

    if (fd < 0)
        return -errno;
    if (device.kind == DEVICE_BUS)
        dprintf(fd, "%s\n", adapter_name(device.number));
    else
        dprintf(fd, "%d:%u\n", GPIO_MAJOR, device.number);
    lseek(fd, 0, SEEK_SET);
    return fd;
}

int tree_open(const char *path, int flags)
{
    const struct path place = tree_place(path);
    int fd;

    if (access(place.text, F_OK) != 0)
        return -errno;
    if (starts_with(path, "/dev/") && setting("KERNEL_DENY"))
        return -EACCES;
    for (const struct node *node = nodes; node < nodes + COUNT(nodes); node++)
        if (strcmp(path, node->attribute) == 0)
            return open_attribute(node->device);
    /* Read-only, so that a stray write fails and the identity stays. */
    fd = open(place.text, O_RDONLY | (flags & O_CLOEXEC));
    return fd < 0 ? -errno : fd;
}

int tree_stat(const char *path, struct stat *info, int flags)
{
    const struct path place = tree_place(path);
    struct device device;
    int fd;

    if (fstatat(AT_FDCWD, place.text, info, flags) != 0)
        return -errno;
    if (!S_ISREG(info->st_mode))
        return 0;
    fd = open(place.text, O_RDONLY | O_CLOEXEC);
    device = device_behind(fd);
    close(fd);
    if (device.kind != DEVICE_NONE) {
        info->st_mode = S_IFCHR | 0660;
        info->st_rdev = makedev(device.kind == DEVICE_BUS ? I2C_MAJOR : GPIO_MAJOR, device.number);
    }
    return 0;
}

/* libgpiod follows these to make sure of a chip. */
const char *tree_link_target(const char *path)
{
    char subsystem[32];

    snprintf(subsystem, sizeof subsystem, "/sys/dev/char/%d:", GPIO_MAJOR);
    if (starts_with(path, subsystem))
        return GPIO_BUS;
    return strcmp(path, GPIO_LINK) == 0 ? "/dev/gpiochip0" : NULL;
}

int tree_claim_line(struct device line)
{
    char name[32];
    int fd;

    snprintf(name, sizeof name, "/line-%u-%u", line.number, line.offset);
    fd = make_file(name, line);
    if (syscall(SYS_flock, fd, LOCK_EX | LOCK_NB) == 0)
        return fd;
    close(fd);
    return -EBUSY;
}

struct device device_behind(int fd)
{
    struct identity identity;
    struct stat file;

    if (fstat(fd, &file) == 0 && S_ISREG(file.st_mode) &&
        pread(fd, &identity, sizeof identity, 0) == sizeof identity &&
        memcmp(identity.magic, MAGIC, sizeof MAGIC) == 0)
        return identity.device;
    return (struct device){.kind = DEVICE_NONE};
}

/* Reached by some other name. Unlike a GPIO chip, it would act on a plain read or write. */
bool is_real_adapter(int folder, const char *path)
{
    struct stat file;

    return fstatat(folder, path, &file, 0) == 0 && S_ISCHR(file.st_mode) &&
           major(file.st_rdev) == I2C_MAJOR;
}
