/* A chip's non-volatile memory, reached by the steps in its tables. */
#ifndef DEVICE_MEMORY_H
#define DEVICE_MEMORY_H

#include "device/device.h"

/* Sends the command. The caller waits for it to end. */
enum pmicctl_status device_store(struct device *device, const struct store *store);
/*
 * Reads the stored registers, and may overwrite the live ones. A chip whose memory loads_on_enable
 * has just been restarted.
 */
enum pmicctl_status device_load(struct device *device, struct image *stored);
/* Reads these registers between show_stored and show_live. */
enum pmicctl_status device_read_stored(struct device *device, const struct reg_set *wanted,
                                       struct image *stored);

#endif
