#include "engine/program/fault_step.h"

#include "engine/chip/faults.h"
#include "engine/chip/power.h"

enum pmicctl_status unit_expect_no_fault(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session)
        for (const struct pmicctl_fault *fault = job->result.public.faults; fault;
             fault = fault->next)
            status = diag_error(&session->diag, ERROR_FAULT, NULL, "the %s reports %s: %s",
                                job->entry.chip->part, fault->name, fault->meaning);
    return status;
}

enum pmicctl_status unit_read_faults(struct unit *unit)
{
    const enum pmicctl_status status = power_check_faults(unit->session, true);

    return status == PMICCTL_OK || status == PMICCTL_NO ? unit_expect_no_fault(unit->session)
                                                        : status;
}

enum pmicctl_status unit_check_faults(struct unit *unit)
{
    bool any_seen = false;

    TRY(unit_read_faults(unit));
    EACH_JOB (job, unit->session)
        any_seen = any_seen || faults_are_readable(unit->session, job);
    unit_say(unit, any_seen ? "none" : "cannot be seen with this chip and wiring");
    return PMICCTL_OK;
}
