/* One attempt at a unit: what program's steps share, and the record that it leaves. */
#ifndef ENGINE_PROGRAM_UNIT_H
#define ENGINE_PROGRAM_UNIT_H

#include "engine/calibrate/gamma.h"
#include "engine/calibrate/vcom.h"
#include "engine/session/log_records.h"

enum step {
    STEP_CHECK,
    STEP_POWER,
    STEP_APPLY,
    STEP_FAULTS,
    STEP_VCOM,
    STEP_GAMMA,
    STEP_BURN,
    STEP_INSPECT,
    STEP_OFF,
    STEP_COUNT,
};

struct unit {
    struct pmicctl *session;
    struct diag caller;
    struct record_id id;
    struct job *vcom_job; /* the chip to trim, or NULL; likewise gamma_job */
    struct job *gamma_job;
    struct vcom_hints vcom_hints;
    struct gamma_hints gamma_hints;
    struct vcom_found vcom_found;
    bool log_is_unfit;
    bool rig_is_unfit;
    bool is_admitted;   /* neither its scan nor hooks.before has refused it */
    bool is_announced;  /* hooks.before let it pass, so hooks.after is due */
    bool must_finish;   /* it has been burned, so the caller can no longer stop it */
    bool has_restarted; /* that has been proved, so its pins do switch it */
    bool keeps_bus;     /* another unit may follow */

    enum step step;
    int64_t step_start_us;
    int64_t spent_us[STEP_COUNT];
    bool began[STEP_COUNT];
    char cause[512];    /* the first error */
    uint64_t heard[64]; /* digests of notes and warnings, since several steps judge the same */
    size_t heard_count;

    unsigned changes;
    struct unit_facts facts; /* for the record; the unit owns its objects */
};

/* Starts listening in on the session, until unit_end(). */
void unit_begin(struct unit *unit, struct pmicctl *session);
/* A step may be entered more than once, and its times add up. */
void unit_enter(struct unit *unit, enum step step);
/* Tells the caller what the step has done. */
void unit_say(struct unit *unit, const char *format, ...) PRINTF_LIKE(2, 3);
/* From now on the entry asks for the code that the setting has in this image. */
void unit_ask_code(struct entry *entry, const struct setting *setting, const struct image *image);
/* Logs the attempt, makes its record the output and returns its status. failed counts if it did. */
enum pmicctl_status unit_end(struct unit *unit, enum pmicctl_status status, enum step failed);

#endif
