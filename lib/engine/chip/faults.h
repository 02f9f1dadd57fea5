/* One reading of a chip's faults. It may clear them, so whatever it finds goes in the report. */
#ifndef ENGINE_CHIP_FAULTS_H
#define ENGINE_CHIP_FAULTS_H

#include "engine/session/session.h"

struct fault_list {
    const struct fault *items[24];
    size_t count;
};

/* Whether the chip's faults can be known with this wiring. */
bool faults_are_readable(const struct pmicctl *session, const struct job *job);
/* If so, a dry run does not read them. */
bool faults_clear_on_reading(const struct chip *chip);
/* Whether what faults_read() finds may be a record of what a restart has ended. */
bool faults_may_be_past(const struct pmicctl *session, const struct job *job);
enum pmicctl_status faults_read(struct pmicctl *session, struct job *job, struct fault_list *found);
/* The same before a restart ends them: they are warnings, and no part of the result. */
enum pmicctl_status faults_peek(struct pmicctl *session, struct job *job, struct fault_list *found);
/* The same from the POWER_GOOD settings alone, which clears nothing. */
enum pmicctl_status faults_read_power(struct job *job, struct fault_list *found);
/* Whether, at the last reading, the rails were switched on and down, and a restart may help. */
bool faults_power_is_bad(const struct job *job);
/* Whether a fault just read leaves the outputs off: power-good bits overrule a flag. */
bool fault_stopped_outputs(const struct job *job, const struct fault *fault);
/* Reports the faults that the live image shows in these registers. */
struct fault_list faults_collect(struct job *job, const struct reg_set *registers);
void faults_warn(struct pmicctl *session, const struct job *job, const struct fault_list *faults);
/* Notes what the fault and power-good bits of an image from a file say. */
void faults_explain(const struct state *state, const struct place *place, const struct diag *diag);

#endif
