/* The register FFh that several makers' chips share: it selects what reads see, and stores. */
#ifndef CHIPS_CONTROL_H
#define CHIPS_CONTROL_H

#include "device/device.h"

enum {
    CONTROL = 0xff,
    SELECT_LIVE = 0x00,
    SELECT_MTP = 0x01,
    STORE_ALL = 0x80,
};

enum pmicctl_status control_select_live(struct device *device);
/* Reads these registers from the MTP, and leaves the live ones selected. */
enum pmicctl_status control_load(struct device *device, const struct reg_set *wanted,
                                 struct image *stored);
enum pmicctl_status control_store_all(struct device *device);

#endif
