/* Trimming the gamma references to a luminance curve, as a step of any operation. */
#ifndef ENGINE_CALIBRATE_GAMMA_H
#define ENGINE_CALIBRATE_GAMMA_H

#include "engine/session/session.h"

struct gamma_hints {
    struct gamma_target target;
    double tolerance; /* as a part of the target luminance: 0.03 */
    int64_t settle_us;
    const char *list; /* the bank: "gamma" or "gamma_b" */
    /* An earlier trim, or NULL. Its ladder is kept if it is within the tolerance. */
    const struct image *stored;
};

struct gamma_found {
    unsigned readings; /* set after a failure too */
    /* These are set with PMICCTL_OK, and with PMICCTL_NO for a miss. */
    struct setting_set trims;
    double worst_error_percent; /* with its sign */
    bool kept_stored;
};

/* Whether the chip has a gamma list, and the profile does not switch it off. */
bool gamma_is_usable(const struct job *job);
/*
 * Starts the hints from the profile's optics and the options --target, --tolerance, --bank and
 * --settle, and reports what is missing. It needs no bus.
 */
enum pmicctl_status gamma_read_options(struct pmicctl *session, const struct job *job,
                                       struct gamma_hints *hints);
/* The settings that a calibration with these hints may move: all of the bank but its end pairs. */
struct setting_set gamma_trims(const struct job *job, const struct gamma_hints *hints);
/* Opens the meter and the display. The chip needs no power. */
enum pmicctl_status gamma_open_instruments(struct pmicctl *session, const struct job *job);
/*
 * For a job with its outputs on. It leaves the ladder in the live registers, or after a failure the
 * live settings as they were. It replaces the job's plan, and adds to its report.
 */
enum pmicctl_status gamma_calibrate(struct pmicctl *session, struct job *job,
                                    const struct gamma_hints *hints, struct gamma_found *found);

#endif
