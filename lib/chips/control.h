/* The register FFh that several makers' chips share: it selects what reads see, and stores. */
#ifndef CHIPS_CONTROL_H
#define CHIPS_CONTROL_H

#include "chips/table.h"

enum {
    CONTROL = 0xff,
    SELECT_LIVE = 0x00,
    SELECT_MTP = 0x01,
    STORE_ALL = 0x80,
};

/* The wait is LP6281H "Read MTP Blanking Time", and RTQ6749 17.7.4. */
#define CONTROL_SHOW_STORED STEP_LIST(WRITE(CONTROL, SELECT_MTP), WAIT(10 * MILLI))
#define CONTROL_SHOW_LIVE STEP_LIST(WRITE(CONTROL, SELECT_LIVE))
#define CONTROL_STORE_ALL STEP_LIST(WRITE(CONTROL, STORE_ALL))

#endif
