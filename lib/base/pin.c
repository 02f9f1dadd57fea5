#include "base/pin.h"

const char *pin_name(enum pin pin)
{
    static const char *const names[PIN_COUNT] = {
        [PIN_WRITE_PROTECT] = "write_protect",
        [PIN_VPROG] = "vprog",
        [PIN_ENABLE] = "enable",
        [PIN_FAULT] = "fault",
        [PIN_SUPPLY] = "supply",
        [PIN_START] = "start",
        [PIN_BUSY] = "busy",
        [PIN_PASS] = "pass",
        [PIN_FAIL] = "fail",
    };

    return names[pin];
}

bool pin_is_input(enum pin pin)
{
    return pin == PIN_FAULT || pin == PIN_START;
}
