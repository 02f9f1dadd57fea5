/* The board's insides, shared by the files of this folder. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include "sim/model.h"

enum {
    SIM_MAX_CHIPS = 32,
    SIM_MAX_ADDRESS = 0x7f,
    SIM_MAX_FILE_BYTES = 256 * 1024,
};

/* The clock and the counts stop here, so that they cannot overflow and any JSON reader is exact. */
#define SIM_MAX_NUMBER (INT64_C(1) << 53)

struct sim {
    struct bus bus; /* first, so that the bus operations can find the board */
    struct sim_shared shared;
    struct sim_chip chips[SIM_MAX_CHIPS];
    size_t chip_count;
    uint64_t panel_seed;
    uint64_t noise;
    uint8_t metered_address; /* of the chip whose panel the meter looks at */
    struct {
        uint64_t skip;
        uint64_t count;
        enum sim_failure how;
    } failure;
    void (*watcher)(void *user, const struct transfer *transfer);
    void *watcher_user;
    struct sim_file *file; /* NULL when it lives in memory */
};

extern const struct bus_ops sim_bus_ops;

/* A factory-new chip, whatever answers there already; NULL when the board is full. */
struct sim_chip *sim_add_chip(struct sim *sim, const struct sim_model *model, uint8_t address);
/* The chip that has this address, or NULL. A main address comes before a second one. */
struct sim_chip *sim_chip_at(struct sim *sim, uint8_t address, enum sim_port *port);
bool sim_chip_has_address(const struct sim_chip *chip, enum sim_port port, uint8_t address);
void sim_pass_time(struct sim *sim, int64_t duration_us);
void sim_power_cycle(struct sim *sim);

/* The board as the text of its file, for the caller to free(); NULL when memory runs out. */
char *sim_format(const struct sim *sim);

#endif
