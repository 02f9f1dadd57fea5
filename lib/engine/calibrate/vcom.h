/* Trimming VCOM by meter, as a step of any operation that has connected. */
#ifndef ENGINE_CALIBRATE_VCOM_H
#define ENGINE_CALIBRATE_VCOM_H

#include "engine/calibrate/trim.h"
#include "log/recent_trims.h"
#include "search/vcom_search.h"

/* Zeroed, it asks for a search with no wait, no pass mark and no idea where to start. */
struct vcom_hints {
    int64_t settle_us;
    bool has_max_flicker;
    double max_flicker;
    struct recent_trims recent; /* where to start; the proof is the same without */
    /*
     * An earlier trim. It is kept if it meets max_flicker, or with none if it is as good as the
     * best within the noise.
     */
    bool has_stored;
    uint32_t stored_code;
};

struct vcom_found {
    unsigned readings; /* set after a failure too */
    /* These are set with PMICCTL_OK, and with PMICCTL_NO for too much flicker. */
    struct pmicctl_value vcom;
    double flicker;
    bool kept_stored;
    /* These are for vcom_inspect(). */
    enum inversion scheme;
    struct vcom_result search;
};

struct vcom_inspected {
    unsigned readings; /* set after a failure too */
    double flicker;    /* set with PMICCTL_OK, and with PMICCTL_NO for too much flicker */
};

/* Whether the profile gives the chip's VCOM a use: it is not off, and is set, limited or wired. */
bool vcom_is_usable(const struct job *job);
/* Starts the hints from the options --settle and --max-flicker. It needs no bus. */
enum pmicctl_status vcom_read_options(struct pmicctl *session, struct vcom_hints *hints);
/* Reports a --from or --to that this job's VCOM cannot take. It needs no bus. */
enum pmicctl_status vcom_check_range_options(struct pmicctl *session, struct job *job);
/* Opens the meter, and the display if the rig has one. The chip needs no power. */
enum pmicctl_status vcom_open_instruments(struct pmicctl *session, const struct job *job);
/*
 * For a job that is open, with its outputs on. It leaves the trim in the live register, or after a
 * failure the live settings as they were. It replaces the job's plan, and adds to its report.
 */
enum pmicctl_status vcom_calibrate(struct pmicctl *session, struct job *job,
                                   const struct vcom_hints *hints, struct vcom_found *found);
/*
 * After vcom_calibrate() and a later change that may add flicker, such as a gamma trim. It shows
 * the flicker pattern, takes one reading at the live VCOM, and holds that to max_flicker.
 */
enum pmicctl_status vcom_recheck(struct pmicctl *session, const struct vcom_hints *hints,
                                 const struct vcom_found *found, struct vcom_inspected *inspected);
/*
 * For a job that is open, with its outputs on, after vcom_calibrate() has succeeded. It shows the
 * flicker pattern, reads the flicker at the live VCOM, and holds that to max_flicker. Then it reads
 * at a code that must flicker, which proves that the meter still sees the panel. That takes two
 * readings, and those that a slow meter needs to settle. The live settings end as they were.
 * It replaces the job's plan.
 */
enum pmicctl_status vcom_inspect(struct pmicctl *session, struct job *job,
                                 const struct vcom_hints *hints, const struct vcom_found *found,
                                 struct vcom_inspected *inspected);
/* As vcom_calibrate(), for a trim that has been started, with the instruments open. */
enum pmicctl_status vcom_trim(struct trim *trim, const struct vcom_hints *hints,
                              struct vcom_found *found);

#endif
