#include "engine/session/setting_names.h"

#include <string.h>

static enum pmicctl_status unknown_name(struct pmicctl *session, const char *name)
{
    struct guess guess = {.typed = name};

    EACH_JOB (job, session)
        chip_offer_names(job->entry.chip, &guess);
    const char *hint = guess_hint(&guess, "; 'pmicctl describe CHIP' lists them");

    if (session->op.job_count > 1)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "none of the chips has a setting \"%.80s\"%s", name, hint);
    return diag_error(&session->diag, ERROR_INVALID, NULL, "the %s has no setting \"%.80s\"%s",
                      session->op.jobs->entry.chip->part, name, hint);
}

/* One chip's avdd comes before another's vpos, which a panel sheet would call so too. */
static bool pick(const struct pmicctl *session, const struct job *job, const char *name,
                 struct setting_set *settings)
{
    EACH_JOB (other, session)
        if (chip_own_setting(other->entry.chip, name) && !chip_own_setting(job->entry.chip, name))
            return false;
    return chip_pick(job->entry.chip, name, settings);
}

static bool leave_out(const struct pmicctl *session, struct job *job, const char *name)
{
    struct setting_set left_out = {{false}};
    const bool found = pick(session, job, name, &left_out);

    for (size_t i = 0; i < MAX_SETTINGS; i++)
        if (left_out.has[i])
            job->entry.asks[i] = (struct ask){0};
    return found;
}

enum pmicctl_status session_apply_exceptions(struct pmicctl *session)
{
    for (const char *rest = session->options[PMICCTL_OPTION_EXCEPT]; rest && *rest;) {
        const size_t length = strcspn(rest, ",");
        bool found = false;
        char name[81];

        snprintf(name, sizeof name, "%.*s", (int)length, rest);
        EACH_JOB (job, session)
            found = leave_out(session, job, name) || found;
        if (!found)
            return unknown_name(session, name);
        rest += length + (rest[length] == ',');
    }
    return PMICCTL_OK;
}

enum pmicctl_status session_find_setting(struct pmicctl *session, const char *name,
                                         struct job **found, struct setting_set *settings)
{
    *found = NULL;
    EACH_JOB (job, session) {
        if (!pick(session, job, name, settings))
            continue;
        if (*found)
            return diag_error(&session->diag, ERROR_INVALID, NULL,
                              "both the %s and the %s have %s; pick one with %s",
                              (*found)->entry.chip->part, job->entry.chip->part, name,
                              (*found)->entry.chip == job->entry.chip ? "--address" : "--chip");
        *found = job;
    }
    return *found ? PMICCTL_OK : unknown_name(session, name);
}
