/* Moving VCOM about for a calibration: inside every bound, and with a way back. */
#ifndef ENGINE_CALIBRATE_TRIM_H
#define ENGINE_CALIBRATE_TRIM_H

#include "engine/session/session.h"

struct trim {
    struct pmicctl *session;
    struct job *job;
    const struct setting *vcom;
    uint32_t first_code; /* the codes that may be tried, ends included */
    uint32_t last_code;
};

/* Opens the one chip and finds the range. It changes nothing. */
enum pmicctl_status trim_open(struct pmicctl *session, struct trim *trim);
/* Sets VCOM, with whatever would move it by itself switched off. */
enum pmicctl_status trim_try(struct trim *trim, uint32_t code);
/* Leaves VCOM at this code, and reports the change. */
enum pmicctl_status trim_keep(struct trim *trim, uint32_t code);
struct pmicctl_value trim_value(const struct trim *trim, uint32_t code);

#endif
