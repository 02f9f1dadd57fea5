#include "engine/calibrate/settle.h"

#include "engine/session/instruments.h"

#define MAX_SETTLE_US (60 * UNIT)
#define SETTLE_STEP_US (50 * MILLI)

enum pmicctl_status settle_read_option(struct pmicctl *session, int64_t *settle_us)
{
    const char *text = session_option(session, PMICCTL_OPTION_SETTLE);
    const char *problem = text ? quantity_parse(text, PMICCTL_UNIT_SECOND, settle_us) : NULL;

    if (problem || *settle_us < 0)
        return diag_error(&session->diag, ERROR_INVALID, NULL, "--settle: \"%.80s\" %s", text,
                          problem ? problem : "is negative");
    if (*settle_us > MAX_SETTLE_US)
        return diag_error(&session->diag, ERROR_RANGE, NULL, "--settle is at most 60 s");
    return PMICCTL_OK;
}

enum pmicctl_status calibration_stopped(struct pmicctl *session)
{
    return diag_error(&session->diag, ERROR_STOPPED, NULL, "the calibration was stopped");
}

enum pmicctl_status settle_and_read(struct pmicctl *session, int64_t settle_us,
                                    enum measure measure, double *reading)
{
    return settle_and_read_as(session, "calibrating", settle_us, measure, reading);
}

enum pmicctl_status settle_and_read_as(struct pmicctl *session, const char *doing,
                                       int64_t settle_us, enum measure measure, double *reading)
{
    for (int64_t left_us = settle_us;; left_us -= SETTLE_STEP_US) {
        if (!diag_progress(&session->diag, doing, 0))
            return calibration_stopped(session);
        if (left_us <= 0)
            break;
        bus_sleep(session->op.bus, &session->diag,
                  left_us < SETTLE_STEP_US ? left_us : SETTLE_STEP_US);
    }
    const enum pmicctl_status status = instruments_read(session, measure, reading);

    return diag_progress(&session->diag, doing, 0) ? status : calibration_stopped(session);
}
