#include "engine/session/session.h"

#include <stdlib.h>
#include <string.h>

#include "engine/session/connect.h"

const char *pmicctl_version(void)
{
    return PMICCTL_VERSION;
}

const char *pmicctl_outcome_name(enum pmicctl_outcome outcome)
{
    static const char *const names[] = {
        [PMICCTL_OUTCOME_NONE] = "none",
        [PMICCTL_OUTCOME_UNCHANGED] = "unchanged",
        [PMICCTL_OUTCOME_PLANNED] = "planned",
        [PMICCTL_OUTCOME_WRITTEN] = "written",
        [PMICCTL_OUTCOME_RESTORED] = "restored",
        [PMICCTL_OUTCOME_UNKNOWN] = "unknown",
        [PMICCTL_OUTCOME_ALREADY_STORED] = "already_stored",
        [PMICCTL_OUTCOME_VERIFIED] = "verified",
        [PMICCTL_OUTCOME_UNPROVEN] = "unproven",
        [PMICCTL_OUTCOME_BURN_FAILED] = "burn_failed",
    };

    return (size_t)outcome < COUNT(names) ? names[outcome] : "none";
}

static enum pmicctl_answer pass_on(void *user, const struct pmicctl_event *event)
{
    struct pmicctl *session = user;

    if (!session->op.error_id)
        session->op.error_id = event->error_id;
    return diag_ask(&session->caller, event);
}

struct pmicctl *pmicctl_new(pmicctl_listener *listener, void *user)
{
    struct pmicctl *session = calloc(1, sizeof *session);

    if (!session)
        return NULL;
    session->diag = (struct diag){.listener = pass_on, .user = session};
    session->caller = (struct diag){.listener = listener, .user = user};
    return session;
}

static void release_jobs(struct job *job)
{
    while (job) {
        struct job *next = job->next;

        result_release(&job->result);
        free(job);
        job = next;
    }
}

static void release_operation(struct pmicctl *session)
{
    struct operation *op = &session->op;

    release_jobs(op->jobs);
    release_jobs(op->unselected);
    profile_release(&op->profile);
    profile_release(&op->context);
    rig_release(&op->rig);
    pool_release(&op->pool);
    free(op->output);
    *op = (struct operation){0};
}

void pmicctl_free(struct pmicctl *session)
{
    if (!session)
        return;
    release_operation(session);
    for (size_t i = 0; i < OPTION_COUNT; i++)
        free(session->options[i]);
    session_free_board(session);
    catalogue_release(&session->catalogue);
    free(session);
}

enum pmicctl_status pmicctl_set(struct pmicctl *session, enum pmicctl_option option,
                                const char *value)
{
    if (!session)
        return PMICCTL_INVALID;
    if ((size_t)option >= OPTION_COUNT)
        return diag_error(&session->diag, ERROR_INVALID, NULL, "libpmicctl %s has no option %d",
                          PMICCTL_VERSION, (int)option);
    char *copy = value ? strdup(value) : NULL;

    if (value && !copy)
        return diag_no_memory(&session->diag);
    free(session->options[option]);
    session->options[option] = copy;
    if (option == PMICCTL_OPTION_RIG)
        session->pins_are_safe = false;
    return PMICCTL_OK;
}

const struct pmicctl_result *pmicctl_results(const struct pmicctl *session)
{
    return session ? session->op.results : NULL;
}

const char *pmicctl_error_id(const struct pmicctl *session)
{
    return session ? session->op.error_id : error_id(ERROR_INVALID);
}

const char *pmicctl_output(const struct pmicctl *session, size_t *size)
{
    if (size)
        *size = session ? session->op.output_size : 0;
    return session ? session->op.output : NULL;
}

enum pmicctl_status session_begin(struct pmicctl *session, unsigned flags)
{
    if (!session)
        return PMICCTL_INVALID;
    release_operation(session);
    session->op.flags = flags;
    session->diag.tracing = flags & PMICCTL_TRACE;
    return PMICCTL_OK;
}

enum pmicctl_status session_expect(struct pmicctl *session, const void *argument, const char *what)
{
    if (argument)
        return PMICCTL_OK;
    diag_error(&session->diag, ERROR_INVALID, NULL, "no %s is given: the argument is NULL", what);
    return PMICCTL_INVALID;
}

const struct pmicctl_result *session_results(struct pmicctl *session)
{
    const struct pmicctl_result **link = &session->op.results;

    EACH_JOB (job, session)
        if (job->reported) {
            *link = &job->result.public;
            link = &job->result.public.next;
        }
    *link = NULL;
    return session->op.results;
}

/* A failure that no one chip has taken on itself is that of all. */
static void share_status(struct pmicctl *session, enum pmicctl_status status)
{
    EACH_JOB (job, session)
        if (job->result.public.status != PMICCTL_OK)
            return;
    EACH_JOB (job, session)
        job->result.public.status = status;
}

enum pmicctl_status session_end(struct pmicctl *session, enum pmicctl_status status)
{
    share_status(session, status);
    status = first_failure(status, session_disconnect(session));
    EACH_JOB (job, session)
        if (job->result.out_of_memory)
            status = first_failure(status, diag_no_memory(&session->diag));
    /* It may have been a pin that failed, so the next operation sets the safe levels anew. */
    if (status == PMICCTL_FAILED || status == PMICCTL_BURN_FAILED)
        session->pins_are_safe = false;
    if (status == PMICCTL_OK)
        session->op.error_id = NULL;
    session_results(session);
    return status;
}

enum pmicctl_status session_end_answer(struct pmicctl *session, enum pmicctl_status status,
                                       enum error no)
{
    if (status == PMICCTL_NO && !session->op.error_id)
        session->op.error_id = error_id(no);
    return session_end(session, status);
}

FILE *session_open_output(struct pmicctl *session)
{
    return open_memstream(&session->op.output, &session->op.output_size);
}

enum pmicctl_status session_close_output(struct pmicctl *session, FILE *out)
{
    const bool failed = ferror(out);

    return fclose(out) || failed ? diag_no_memory(&session->diag) : PMICCTL_OK;
}
