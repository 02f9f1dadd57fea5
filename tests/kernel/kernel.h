/* What the stand-in's files share; kernel.c describes it. Errors are negative errnos. */
#ifndef TESTS_KERNEL_H
#define TESTS_KERNEL_H

#include <limits.h>
#include <sys/stat.h>

#include "sim/sim.h"

#define EXPORT __attribute__((visibility("default")))
/* The function that a stand-in hides. */
#define REAL(function, symbol) ((__typeof__(&(function)))dlsym(RTLD_NEXT, symbol))

/* kernel.c */

const char *setting(const char *name);
long setting_number(const char *name);
_Noreturn void give_up(const char *problem, const char *subject);

/* clock.c */

void next_sleep_is_real(void);

/* tree.c: the paths under /dev and /sys */

enum device_kind {
    DEVICE_NONE,
    DEVICE_BUS,
    DEVICE_GPIO_CHIP,
    DEVICE_GPIO_LINE,
};

struct device {
    enum device_kind kind;
    unsigned number;
    unsigned offset; /* of a line in its chip */
};

struct path {
    char text[PATH_MAX];
};

bool tree_owns(const char *path);
/* Where the path's file really is; "" when it does not exist. */
struct path tree_place(const char *path);
int tree_open(const char *path, int flags);
int tree_stat(const char *path, struct stat *info, int flags);
const char *tree_link_target(const char *path);
/* A descriptor for the line, or -EBUSY while any process has one. */
int tree_claim_line(struct device line);
struct device device_behind(int fd);
bool is_real_adapter(int folder, const char *path);

/* adapters.c */

enum {
    BOARD_BUS = 1,
};

enum quirk {
    QUIRK_READ_LAST = 1 << 0,   /* one read message, and it comes last */
    QUIRK_ONE_ADDRESS = 1 << 1, /* in a transfer */
    QUIRK_PAIR_ONLY = 1 << 2,   /* one message, or a write and a read at one address */
    QUIRK_NO_PAIR = 1 << 3,     /* one message, though SMBus reads work */
    QUIRK_SHORT_COUNT = 1 << 4, /* a NACK gives the number of messages done, and no errno */
    QUIRK_RESTARTS = 1 << 5,    /* a signal that is not blocked sends the write again */
    QUIRK_BAD_BLOCK_READ = 1 << 6,
    QUIRK_FLAT = 1 << 7, /* a plain memory answers in the place of each chip */
};

/* Limits are bytes in a message, and 0 is no limit. */
struct adapter_model {
    const char *key;
    const char *name;
    unsigned long functions;
    int address_nack; /* errno */
    int data_nack;    /* 0 when it passes for success */
    unsigned max_write;
    unsigned max_read;
    unsigned max_before_read;
    unsigned quirks;
};

/* NULL when there is no adapter. */
const struct adapter_model *adapter_model(void);
const char *adapter_name(unsigned bus);

/* i2c.c and gpio.c */

int i2c_ioctl(unsigned bus, unsigned request, void *argument);
int gpio_ioctl(struct device device, unsigned request, void *argument);
void gpio_closing(int fd);

/* wire.c: one transfer, as the journal shows it */

enum answer {
    ANSWER_ACK,
    ANSWER_ADDRESS_NACK,
    ANSWER_DATA_NACK,
};

enum answer wire_write(unsigned bus, uint8_t address, const uint8_t *bytes, size_t count);
/* With no reg it reads on from where the last transfer left off. */
enum answer wire_read(unsigned bus, uint8_t address, const uint8_t *reg, uint8_t *data,
                      size_t count);
void journal(const char *line);

/* board.c */

struct sim *board(void);
bool board_acknowledges(uint8_t address);
void board_save(void);
void board_sleep(int64_t duration_us);
/* The board's time that this process has spent. */
int64_t board_elapsed_us(void);

#endif
