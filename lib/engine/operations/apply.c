/* Writing a profile to the live registers. */
#include "engine/chip/change.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"

static enum pmicctl_status apply(struct pmicctl *session, const char *path)
{
    TRY(selection_from_checked_profile(session, path));
    TRY(session_connect(session));
    TRY(change_plan(session));
    EACH_JOB (job, session)
        if (!change_touches(job))
            diag_note(&session->diag, &job->entry.place, "there is nothing to set on the %s",
                      job->entry.chip->part);
    return change_make(session);
}

enum pmicctl_status pmicctl_apply(struct pmicctl *session, const char *profile, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, apply(session, profile));
}
