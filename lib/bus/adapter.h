/* Finds the device node that a user means by a bus. */
#ifndef BUS_ADAPTER_H
#define BUS_ADAPTER_H

#include <limits.h>

#include "base/diag.h"

enum {
    ADAPTER_NAME_SIZE = 48, /* as in the kernel's struct i2c_adapter */
};

struct adapter {
    char path[PATH_MAX];
    char name[ADAPTER_NAME_SIZE]; /* empty when sysfs does not tell */
};

/* spec is "1", "i2c-1", a path that starts with '/' or '.', or a name. It opens no device. */
enum pmicctl_status adapter_find(const char *spec, const struct diag *diag,
                                 struct adapter *adapter);
/* Visits each by number, from sysfs alone. Returns false when i2c-dev is not loaded. */
bool adapter_each(void (*visit)(void *user, unsigned number, const char *name), void *user);
const char *adapter_advice_for_none(bool driver_loaded);
/* Whether the name is that of a chipset's controller, which has the computer's own parts on it. */
bool adapter_is_pc_smbus(const char *name);

#endif
