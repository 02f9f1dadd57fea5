#include "base/pin.h"

const char *pin_name(enum pin pin)
{
    static const char *const names[PIN_COUNT] = {
        [PIN_WRITE_PROTECT] = "write_protect",
        [PIN_VPROG] = "vprog",
        [PIN_ENABLE] = "enable",
        [PIN_FAULT] = "fault",
    };

    return names[pin];
}
