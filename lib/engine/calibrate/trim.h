/* Moving VCOM about for a calibration: inside every bound, and with a way back. */
#ifndef ENGINE_CALIBRATE_TRIM_H
#define ENGINE_CALIBRATE_TRIM_H

#include "engine/calibrate/move.h"

/* One end of the range, as --from or --to gives it. Codes may run against volts. */
struct trim_bound {
    struct ask ask;
    bool is_upper;
};

struct trim {
    struct pmicctl *session;
    struct job *job;
    const struct setting *vcom;
    struct trim_bound bounds[2];
    uint32_t first_code; /* the codes that may be tried, ends included */
    uint32_t last_code;
    bool is_near_edge; /* an end of the range read hardly worse than the best */
};

/* Understands --from and --to. It needs no bus. */
enum pmicctl_status trim_prepare(struct trim *trim, struct pmicctl *session, struct job *job);
/* Reads the chip and finds the range. It changes nothing. */
enum pmicctl_status trim_start(struct trim *trim);
/* Sets VCOM, with whatever would move it by itself switched off. */
enum pmicctl_status trim_try(struct trim *trim, uint32_t code);
/* Returns to the settings that trim_start() found, and reports nothing but a failure. */
enum pmicctl_status trim_put_back(struct trim *trim);
/*
 * If the search's status is PMICCTL_OK, leaves VCOM at this code; otherwise puts everything back.
 * Either is reported. Returns the calibration's status.
 */
enum pmicctl_status trim_end(struct trim *trim, enum pmicctl_status status, uint32_t code);

struct pmicctl_value trim_value(const struct trim *trim, uint32_t code);
/* The step in codes, 1 or -1, that gives more volts. */
int64_t trim_up(const struct trim *trim);
/* The nearest code that may be tried. */
uint32_t trim_nearest(const struct trim *trim, int64_t code);

static inline bool trim_is_end(const struct trim *trim, uint32_t code)
{
    return code == trim->first_code || code == trim->last_code;
}

#endif
