/* The chip pins that a rig can be wired to. Asserted means protected, powered, enabled, faulty. */
#ifndef BASE_PIN_H
#define BASE_PIN_H

enum pin {
    PIN_WRITE_PROTECT,
    PIN_VPROG,
    PIN_ENABLE,
    PIN_FAULT,
    PIN_COUNT,
};

const char *pin_name(enum pin pin);

#endif
