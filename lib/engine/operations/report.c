/* Answering for a lot, or for one unit, from logs. */
#include <string.h>

#include "engine/session/log_records.h"
#include "lot/filter.h"
#include "lot/read.h"
#include "lot/summary.h"

static enum pmicctl_status write_summary(struct pmicctl *session, struct lot *lot,
                                         bool with_history)
{
    json_t *summary = lot_summary(lot, with_history, &session->diag);

    if (summary && !lot->out_of_memory)
        session->op.output = json_dumps(summary, JSON_COMPACT | JSON_REAL_PRECISION(12));
    json_decref(summary);
    if (!session->op.output)
        return diag_no_memory(&session->diag);
    session->op.output_size = strlen(session->op.output);
    return PMICCTL_OK;
}

static enum pmicctl_status report(struct pmicctl *session, const char *const *logs, struct lot *lot)
{
    const char *profile = session->options[PMICCTL_OPTION_PROFILE];
    struct lot_filter filter;

    TRY(session_take_serial(session, session->options[PMICCTL_OPTION_SERIAL]));
    const char *serial = session->op.serial;

    if (!logs || !logs[0])
        return diag_error(&session->diag, ERROR_INVALID, NULL, "no log is named; give one");
    TRY(lot_filter_parse(&filter, session->options[PMICCTL_OPTION_SINCE],
                         session->options[PMICCTL_OPTION_UNTIL],
                         session->options[PMICCTL_OPTION_STATION], &session->diag));
    if (profile)
        TRY(profile_load(profile, &session->catalogue, &session->diag, &session->op.context));
    TRY(lot_read(lot, logs, serial, &session->op.context, &session->diag));
    TRY(lot_filter_apply(&filter, lot, &session->diag));
    if (serial && lot->count == 0)
        return diag_error(
            &session->diag, ERROR_NOT_FOUND, NULL,
            "no attempt has the serial \"%.80s\"; check it, the logs and the other options",
            serial);
    if (session_has_flag(session, PMICCTL_CSV))
        lot_send_rows(lot, &session->diag);
    return write_summary(session, lot, serial);
}

enum pmicctl_status pmicctl_report(struct pmicctl *session, const char *const *logs, unsigned flags)
{
    TRY(session_begin(session, flags));
    struct lot lot = {.catalogue = &session->catalogue};
    const enum pmicctl_status status = report(session, logs, &lot);

    lot_release(&lot);
    return session_end(session, status);
}
