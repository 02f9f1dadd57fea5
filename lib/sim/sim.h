/*
 * A simulated board: chips on a bus, their pins, and a panel with a flicker meter. It keeps
 * virtual time, and it shares no table with the back ends, so that each checks the other.
 */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "base/pin.h"
#include "bus/bus.h"

/* The bus's name, for a board in memory and for one in a file. */
#define SIM_BUS "sim"
#define SIM_FILE_PREFIX SIM_BUS ":"

struct sim;

/* The FILE of "sim:FILE", or NULL for any other name. */
const char *sim_path_in(const char *bus_name);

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
bool sim_is_empty(const struct sim *sim);

/* The board owns its bus. */
struct bus *sim_bus(struct sim *sim);
void sim_set_pin(struct sim *sim, enum pin pin, bool asserted);
bool sim_get_pin(struct sim *sim, enum pin pin);
/* One noisy reading of the panel whose VCOM the chip at this address drives; NaN if none. */
double sim_read_meter(struct sim *sim, uint8_t address);

/* "power-cycle"; "fault" with NAME or NAME=standing; "pin" with NAME=LEVEL. */
enum pmicctl_status sim_act(struct sim *sim, const char *action, const char *argument,
                            const struct diag *diag);

#endif
