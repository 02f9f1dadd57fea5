/* What a simulated chip is made of. A chip is one file that fills in a model; see models.c. */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include "sim/probe.h"

struct chip;

enum sim_port {
    SIM_MAIN,
    SIM_SECOND,
    SIM_PORT_COUNT,
};

enum {
    SIM_NOT_DRIVEN = -1,
};

/* A run of documented registers. Its key and its count are part of the file format. */
struct sim_block {
    const char *key;
    enum sim_port port;
    uint8_t first;
    uint8_t count;
    bool stored;            /* it has a non-volatile copy */
    const uint8_t *factory; /* NULL for zeros */
};

struct sim_fault {
    const char *name;
    enum sim_port port;
    uint8_t reg;
    uint8_t mask;           /* the bit that records it; 0 when only the pin shows it */
    bool needs_power_cycle; /* it always stands */
};

/* What the chips of a board have in common. */
struct sim_shared {
    bool pins[PIN_COUNT]; /* but for the fault pin, which is worked out from the chips */
    bool mtp_reload;      /* FFh=01h reloads the live registers, rather than selecting MTP */
    bool bank;            /* the pin that selects the second gamma bank */
    int64_t now_us;
    int64_t disabled_us; /* how long the enable pin has been low */
    struct sim_counts counts;
    char hazard[160];
    bool hazard_counted; /* for the transfer under way */
};

struct sim_chip {
    const struct sim_model *model;
    struct sim_shared *board;
    uint8_t address;
    uint8_t live[SIM_PORT_COUNT][UINT8_MAX + 1];
    uint8_t stored[SIM_PORT_COUNT][UINT8_MAX + 1];
    int64_t busy_us;   /* what is left of its memory's work */
    bool tripped;      /* a fault has come, and nothing has released it */
    uint32_t standing; /* faults that only a power cycle ends: a bit for each row of the model's */
    bool is_defective; /* their cause is on the unit, so they outlast the supply pin too */
    /* For hazards within one command, and so not in the file. */
    bool store_failed;
    const struct sim_part *parts; /* during a reading of volts; see sim_part() */
    int64_t sequenced_at_us;      /* when its power-on or power-off sequence ends */
};

/* One byte of a burst. reg is wide because a burst can run past FFh. false is a NACK. */
typedef bool sim_byte_writer(struct sim_chip *chip, enum sim_port port, unsigned reg,
                             uint8_t value);

struct sim_model {
    const char *name;
    const struct chip *tables; /* NULL but for a model made from a chip file; see plain_model.h */
    const struct sim_block *blocks;
    size_t block_count;
    const struct sim_fault *faults;
    size_t fault_count;
    uint32_t vcom_codes;
    bool needs_enable;     /* it does not answer while the enable pin is low */
    uint8_t mirror_offset; /* the live registers this far up show the stored ones; 0 for none */

    /* false is a NACK. */
    bool (*write)(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer);
    bool (*read)(struct sim_chip *chip, enum sim_port port, uint8_t reg, uint8_t *data,
                 size_t count);

    /* The rest may be NULL. */
    uint32_t (*vcom_code)(const struct sim_chip *chip);
    uint8_t (*second_address)(const struct sim_chip *chip);
    /* Redirects a register that is only another way to reach one on the main port. */
    void (*alias)(enum sim_port *port, unsigned *reg);
    /* Changes a new chip whose memory does not leave the factory holding the defaults. */
    void (*manufacture)(struct sim_chip *chip);
    /* Takes the place of sim_chip_reset(). */
    void (*power_up)(struct sim_chip *chip);
    void (*enable_changed)(struct sim_chip *chip);
    /* How often the live registers are reloaded from memory; 0 for never. */
    int64_t (*refresh_period_us)(const struct sim_chip *chip);
    /* Takes the place of tripped. */
    bool (*fault_pin)(const struct sim_chip *chip);
    /* How many codes of VCOM the other registers have added. */
    int (*vcom_shift)(const struct sim_chip *chip);
    /* What a gamma output, counted from 0, gives in 1024ths of full scale; or SIM_NOT_DRIVEN. */
    int (*gamma_code)(const struct sim_chip *chip, unsigned channel);
    /*
     * The volts on the pin of a rail, which has the name of its setting: by the datasheet's own
     * formula, and 0 while the registers or a fault hold it off. NAN for a rail that it lacks. The
     * board itself gives 0 for a chip that has no supply, or that needs enable and has none.
     */
    double (*volts)(const struct sim_chip *chip, const char *rail);
};

/* NULL when there is none of that name. */
const struct sim_model *sim_model_find(const char *name);

/* Records something forbidden. A transfer counts once, for the first thing wrong with it. */
void sim_hazard(struct sim_chip *chip, const char *format, ...) PRINTF_LIKE(2, 3);

/* Gives every register its factory value. */
void sim_chip_default(struct sim_chip *chip);
/* The same, and then loads whatever is stored. */
void sim_chip_reset(struct sim_chip *chip);
/* Copy a port's stored blocks from and to memory. */
void sim_chip_load(struct sim_chip *chip, enum sim_port port);
void sim_chip_store(struct sim_chip *chip, enum sim_port port);

/* Hands over a burst's bytes in order, until one is refused or makes the chip busy. */
bool sim_chip_write_each(struct sim_chip *chip, enum sim_port port, const struct transfer *transfer,
                         sim_byte_writer *write);
/* Plain accesses. An undocumented register is a hazard, ignores writes and reads as zero. */
void sim_chip_put(struct sim_chip *chip, enum sim_port port, unsigned reg, uint8_t value);
void sim_chip_get(struct sim_chip *chip, enum sim_port port, enum sim_memory memory, unsigned reg,
                  uint8_t *data, size_t count);

/* For a model's volts(): a board value from the profile, or NAN. */
double sim_part(const struct sim_chip *chip, const char *name);

/* One pin of a model. A list ends with a zeroed row. */
struct sim_rail {
    const char *name;
    bool is_on;
    double volts;
};

/* The rail's volts, 0 while it is off, or NAN when the list lacks it. */
double sim_rail_volts(const struct sim_rail *rails, const char *name);
/* Which of a list's pins the rail is, from 0: "gamma3" gives 2. -1 for another name. */
int sim_channel_of(const char *rail, const char *list, unsigned count);

/* The row of the model's fault with this name, or -1. */
int sim_fault_find(const struct sim_model *model, const char *name);
void sim_chip_raise(struct sim_chip *chip, size_t row, bool standing);
/* Releases the chip, which trips again at once if a fault stands. */
void sim_chip_release(struct sim_chip *chip);

#endif
