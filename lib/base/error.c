#include "base/error.h"

static const struct {
    const char *id;
    enum pmicctl_status status;
} errors[ERROR_COUNT] = {
    [ERROR_DIFFERS] = {"differs", PMICCTL_NO},
    [ERROR_FAULT] = {"fault", PMICCTL_NO},
    [ERROR_FLICKER] = {"flicker", PMICCTL_NO},
    [ERROR_GAMMA] = {"gamma", PMICCTL_NO},
    [ERROR_RAIL] = {"rail", PMICCTL_NO},
    [ERROR_NOT_FOUND] = {"not_found", PMICCTL_NO},
    [ERROR_INVALID] = {"invalid_input", PMICCTL_INVALID},
    [ERROR_BAD_SERIAL] = {"bad_serial", PMICCTL_INVALID},
    [ERROR_BUS] = {"bus", PMICCTL_FAILED},
    [ERROR_BUS_LOCKED] = {"bus_locked", PMICCTL_FAILED},
    [ERROR_NO_ACKNOWLEDGE] = {"no_acknowledge", PMICCTL_FAILED},
    [ERROR_TRANSFER] = {"transfer", PMICCTL_FAILED},
    [ERROR_ALL_ONES] = {"reads_all_ones", PMICCTL_FAILED},
    [ERROR_UNSTABLE_READ] = {"unstable_read", PMICCTL_FAILED},
    [ERROR_READ_BACK] = {"read_back", PMICCTL_FAILED},
    [ERROR_CHIP_TIMEOUT] = {"chip_timeout", PMICCTL_FAILED},
    [ERROR_NOT_RESTORED] = {"not_restored", PMICCTL_FAILED},
    [ERROR_NOT_LOADED] = {"memory_not_loaded", PMICCTL_FAILED},
    [ERROR_STORE_NOT_SENT] = {"store_not_sent", PMICCTL_FAILED},
    [ERROR_NO_RESPONSE] = {"no_response", PMICCTL_FAILED},
    [ERROR_METER] = {"meter", PMICCTL_FAILED},
    [ERROR_DISPLAY] = {"display", PMICCTL_FAILED},
    [ERROR_PIN] = {"pin", PMICCTL_FAILED},
    [ERROR_RIG_COMMAND] = {"rig_command", PMICCTL_FAILED},
    [ERROR_LOG] = {"log", PMICCTL_FAILED},
    [ERROR_CANNOT_WRITE] = {"cannot_write", PMICCTL_FAILED},
    [ERROR_INTERRUPTED] = {"stopped", PMICCTL_FAILED},
    [ERROR_NO_MEMORY] = {"out_of_memory", PMICCTL_FAILED},
    [ERROR_RANGE] = {"range", PMICCTL_REFUSED},
    [ERROR_LIMIT] = {"limit", PMICCTL_REFUSED},
    [ERROR_RULE] = {"rule", PMICCTL_REFUSED},
    [ERROR_NOT_ALLOWED] = {"not_allowed", PMICCTL_REFUSED},
    [ERROR_IDENTITY] = {"identity", PMICCTL_REFUSED},
    [ERROR_ERASED] = {"erased", PMICCTL_REFUSED},
    [ERROR_ADDRESS_CLASH] = {"address_clash", PMICCTL_REFUSED},
    [ERROR_KERNEL_DRIVER] = {"kernel_driver", PMICCTL_REFUSED},
    [ERROR_ADAPTER] = {"adapter", PMICCTL_REFUSED},
    [ERROR_GAMMA_LADDER] = {"gamma_ladder", PMICCTL_REFUSED},
    [ERROR_FAULT_STANDS] = {"fault", PMICCTL_REFUSED},
    [ERROR_LAST_WRITE] = {"last_write", PMICCTL_REFUSED},
    [ERROR_NO_WRITES_LEFT] = {"no_writes_left", PMICCTL_REFUSED},
    [ERROR_UNIT_NOT_CHANGED] = {"unit_not_changed", PMICCTL_REFUSED},
    [ERROR_SERIAL_IN_USE] = {"serial_in_use", PMICCTL_REFUSED},
    [ERROR_TRIM_IN_USE] = {"trim_in_use", PMICCTL_REFUSED},
    [ERROR_NOT_CONFIRMED] = {"not_confirmed", PMICCTL_REFUSED},
    [ERROR_HOOK_REFUSED] = {"hook_refused", PMICCTL_REFUSED},
    [ERROR_STOPPED] = {"stopped", PMICCTL_REFUSED},
    [ERROR_BURN_FAILED] = {"burn_failed", PMICCTL_BURN_FAILED},
    [ERROR_UNPROVEN] = {"unproven", PMICCTL_UNAVAILABLE},
    [ERROR_UNSUPPORTED] = {"unsupported", PMICCTL_UNAVAILABLE},
    [ERROR_NOT_WIRED] = {"not_wired", PMICCTL_UNAVAILABLE},
    [ERROR_DRY_RUN] = {"dry_run", PMICCTL_UNAVAILABLE},
};

const char *error_id(enum error error)
{
    return errors[error].id;
}

enum pmicctl_status error_status(enum error error)
{
    return errors[error].status;
}
