#include "engine/operations/dump.h"

#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"
#include "engine/session/job.h"
#include "engine/session/selection.h"
#include "profile/dump.h"

enum pmicctl_status dump_jobs(struct pmicctl *session, const char *source)
{
    FILE *out = session_open_output(session);

    if (!out)
        return diag_no_memory(&session->diag);
    dump_heading(out, source, session_profile(session));
    EACH_JOB (job, session) {
        const struct state *state = &job->plan.target;

        dump_chip(out, &job->entry, state, &session->diag);
        for (const struct setting *setting = state->chip->settings; setting->name; setting++)
            if (setting_is_primary(setting) && field_is_known(&setting->field, &state->image))
                report_setting(&job->report, (struct row){state, .setting = setting});
        job->reported = true;
    }
    return session_close_output(session, out);
}

static enum pmicctl_status dump(struct pmicctl *session)
{
    bool any_blank = false;

    TRY(selection_from_options(session));
    TRY(session_connect(session));
    EACH_JOB (job, session) {
        bool blank = false;

        TRY(job_read_or_default(session, job, registers_for_everything(job->entry.chip),
                                &job->plan.target, &blank));
        any_blank = any_blank || blank;
    }
    if (!session_has_flag(session, PMICCTL_STORED))
        return dump_jobs(session, "The live settings, from pmicctl dump");
    return dump_jobs(session, any_blank ? "The stored settings, with factory defaults for a blank "
                                          "memory, from pmicctl dump --mtp"
                                        : "The stored settings, from pmicctl dump --mtp");
}

enum pmicctl_status pmicctl_dump(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, dump(session));
}
