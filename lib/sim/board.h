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

#define SIM_MAX_RAILS_PPM (2 * UNIT)
#define SIM_MAX_BUSY_US UNIT

/* What the board's display shows. */
struct sim_screen {
    bool is_driven; /* if not, someone else shows the panel's own flicker pattern */
    bool flickers;
    enum inversion scheme;
    uint32_t level;
};

struct sim {
    struct bus bus; /* first, so that the bus operations can find the board */
    struct sim_shared shared;
    struct sim_chip chips[SIM_MAX_CHIPS];
    size_t chip_count;
    bool stuck[PIN_COUNT];
    bool start_toggles; /* at each reading, as if an operator worked the button */
    uint32_t rails_ppm; /* what every rail gives, as a part of what it should */
    uint64_t panel_seed;
    uint32_t lot_ppm;  /* where in the range the best VCOM of its lot lies; 0 for a panel alone */
    bool panel_is_odd; /* it is not of that lot */
    bool is_removed;   /* the fixture is empty */
    uint64_t noise;
    enum inversion inversion;
    uint32_t levels[SIM_TAPS]; /* the grey that each pair sets, from gamma 1 and 14 inward */
    bool levels_are_fixed;
    struct sim_screen screen;
    uint8_t metered[MEASURE_COUNT]; /* the address of the chip that is taken to cause each */
    struct {
        uint64_t skip;
        uint64_t count;
        enum sim_failure how;
    } failure;
    void (*watcher)(void *user, const struct transfer *transfer);
    void *watcher_user;
    struct sim_plain *plain_models;
    struct sim_file *file; /* NULL when it lives in memory */
};

extern const struct bus_ops sim_bus_ops;

/* A factory-new chip, whatever answers there already; NULL when the board is full. */
struct sim_chip *sim_add_chip(struct sim *sim, const struct sim_model *model, uint8_t address);
/* Puts a factory-new chip of this model in another's place. */
void sim_chip_renew(struct sim_chip *chip, const struct sim_model *model);
/* The chip that has this address, or NULL. A main address comes before a second one. */
struct sim_chip *sim_chip_at(struct sim *sim, uint8_t address, enum sim_port *port);
bool sim_chip_has_address(const struct sim_chip *chip, enum sim_port port, uint8_t address);
/* Whether the chip has power and is awake. It may yet be busy. */
bool sim_chip_is_awake(const struct sim *sim, const struct sim_chip *chip);
void sim_pass_time(struct sim *sim, int64_t duration_us);
void sim_power_cycle(struct sim *sim);

/* Puts in another panel of the same lot. */
void sim_next_panel(struct sim *sim);
/* The panels after it are of the lot again. */
void sim_fit_odd_panel(struct sim *sim, uint64_t seed);
/* Exchanges every chip for one that is new, or one whose memory is all ones. */
void sim_renew_chips(struct sim *sim, bool erased);

enum pmicctl_status sim_act_panel(struct sim *sim, const char *argument, const struct diag *diag);

struct sim_lighting {
    double lit;       /* the part of the sub-pixels that the screen lights */
    double imbalance; /* 1 when those have one polarity, and 0 when they cancel */
};

struct sim_lighting sim_screen_lighting(const struct sim *sim);

/* The board as the text of its file, for the caller to free(); NULL when memory runs out. */
char *sim_format(const struct sim *sim);

#endif
