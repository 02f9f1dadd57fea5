/* The pins that a rig can be wired to. A pin is asserted while its function is active. */
#ifndef BASE_PIN_H
#define BASE_PIN_H

#include <stdbool.h>

enum pin {
    PIN_WRITE_PROTECT,
    PIN_VPROG,
    PIN_ENABLE,
    PIN_FAULT,
    PIN_SUPPLY, /* the whole board's power */
    PIN_START,  /* a button, or the fixture's lid */
    PIN_BUSY,   /* this and the next two drive lamps or a PLC */
    PIN_PASS,
    PIN_FAIL,
    PIN_COUNT,
};

const char *pin_name(enum pin pin);
/* Whether pmicctl reads the pin. It drives the others. */
bool pin_is_input(enum pin pin);

#endif
