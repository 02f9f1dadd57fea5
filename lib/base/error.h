/* The kinds of failure. Each has an exit status, and a word that scripts depend on. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/base.h"

/* A cause that can end with either of two statuses has two rows with the same word. */
enum error {
    ERROR_DIFFERS,
    ERROR_FAULT,
    ERROR_FLICKER,
    ERROR_GAMMA,
    ERROR_RAIL,
    ERROR_NOT_FOUND,
    ERROR_INVALID,
    ERROR_BAD_SERIAL,
    ERROR_BUS,
    ERROR_BUS_LOCKED,
    ERROR_NO_ACKNOWLEDGE,
    ERROR_TRANSFER,
    ERROR_ALL_ONES,
    ERROR_UNSTABLE_READ,
    ERROR_READ_BACK,
    ERROR_CHIP_TIMEOUT,
    ERROR_NOT_RESTORED,
    ERROR_NOT_LOADED,
    ERROR_STORE_NOT_SENT,
    ERROR_NO_RESPONSE,
    ERROR_METER,
    ERROR_DISPLAY,
    ERROR_PIN,
    ERROR_RIG_COMMAND,
    ERROR_LOG,
    ERROR_CANNOT_WRITE,
    ERROR_INTERRUPTED,
    ERROR_NO_MEMORY,
    ERROR_RANGE,
    ERROR_LIMIT,
    ERROR_RULE,
    ERROR_NOT_ALLOWED,
    ERROR_IDENTITY,
    ERROR_ERASED,
    ERROR_ADDRESS_CLASH,
    ERROR_KERNEL_DRIVER,
    ERROR_ADAPTER,
    ERROR_GAMMA_LADDER,
    ERROR_FAULT_STANDS,
    ERROR_LAST_WRITE,
    ERROR_NO_WRITES_LEFT,
    ERROR_UNIT_NOT_CHANGED,
    ERROR_SERIAL_IN_USE,
    ERROR_TRIM_IN_USE,
    ERROR_NOT_CONFIRMED,
    ERROR_HOOK_REFUSED,
    ERROR_STOPPED,
    ERROR_BURN_FAILED,
    ERROR_UNPROVEN,
    ERROR_UNSUPPORTED,
    ERROR_NOT_WIRED,
    ERROR_DRY_RUN,
    ERROR_COUNT,
};

/* As pmicctl(1) lists it under ERROR IDS. A word that has been released never changes. */
const char *error_id(enum error error);
enum pmicctl_status error_status(enum error error);

#endif
