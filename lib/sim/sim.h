/*
 * A simulated board: chips on a bus, their pins, and a panel with a display and a meter. It
 * keeps virtual time, and it shares no table with the back ends, so that each checks the other.
 */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "bus/bus.h"
#include "bus/sim_name.h"
#include "rig/display.h"
#include "rig/meter.h"
#include "rig/pins.h"

struct chip;
struct sim;

/* An empty board that lives in memory; NULL when memory runs out. */
struct sim *sim_new(void);
/* The board in a file, or an empty one if there is no such file. Locked until sim_free(). */
enum pmicctl_status sim_open(const char *path, const struct diag *diag, struct sim **sim);
/* The board that a file with these bytes holds, tied to no file. name is for messages. */
enum pmicctl_status sim_parse(const char *name, const void *bytes, size_t size,
                              const struct diag *diag, struct sim **sim);
/* Replaces the file atomically. A board with no file needs no saving, and that succeeds. */
enum pmicctl_status sim_save(struct sim *sim, const struct diag *diag);
void sim_free(struct sim *sim);

/* Fits a factory-new chip, unless some chip answers at that address already. */
void sim_fit(struct sim *sim, const char *chip, uint8_t address);
/* The same, with a plain model made from the chip's file if none is written by hand. */
void sim_fit_chip(struct sim *sim, const struct chip *chip, uint8_t address);
bool sim_is_empty(const struct sim *sim);

/* The board owns its bus. */
struct bus *sim_bus(struct sim *sim);
/* Its pins stand in for those that a rig has wired, so that no command runs. */
struct pin_driver sim_pin_driver(struct sim *sim);
/* Its meter, turned to the panel that the chip at this address drives. It takes no time. */
struct meter sim_meter(struct sim *sim, uint8_t address, enum measure measure);
struct display sim_display(struct sim *sim);
/* Makes the panel one whose gamma pairs set these greys, unless its own have been fixed. */
void sim_suit_levels(struct sim *sim, const uint16_t *levels, size_t count);

/* A supply or a resistor around a chip, in volts or ohms. A list ends with a zeroed one. */
struct sim_part {
    const char *name;
    double value;
};

/* The volts on a rail's pin, without noise; NAN if the chip has no such pin. parts may be NULL. */
double sim_read_volts(struct sim *sim, uint8_t address, const char *rail,
                      const struct sim_part *parts);

/* One of the actions of pmicctl-sim(5). */
enum pmicctl_status sim_act(struct sim *sim, const char *action, const char *argument,
                            const struct diag *diag);

#endif
