#include "engine/program/hooks.h"

#include <stdlib.h>
#include <string.h>

#include "rig/command.h"

/* With no serial the argument is empty, so that a hook always gets as many. */
static enum pmicctl_status run(struct pmicctl *session, struct command hook, const char *serial,
                               const struct diag *diag)
{
    const char *const added[] = {serial ? serial : "", NULL};

    if (!hook.words || session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    hook.timeout_us = session->op.rig.timeout_us;
    hook.added = added;
    return command_run(&hook, diag, NULL);
}

/* However the command failed, it has not let the unit pass, and scripts get one word for that. */
static enum pmicctl_answer report_as_refusal(void *user, const struct pmicctl_event *event)
{
    const struct diag *diag = user;

    if (!event->error_id || strcmp(event->error_id, error_id(ERROR_RIG_COMMAND)) != 0)
        return diag_ask(diag, event);
    diag_error(diag, ERROR_HOOK_REFUSED, NULL, "%s", event->text);
    return PMICCTL_ANSWER_NONE;
}

enum pmicctl_status hook_before(struct pmicctl *session, const char *serial)
{
    const struct diag diag = {report_as_refusal, &session->diag, session->diag.tracing};
    const struct command hook = {
        .owner = "hooks.before", .words = session->op.rig.hooks.before, .doing = "asking the line"};

    return run(session, hook, serial, &diag) == PMICCTL_OK ? PMICCTL_OK
                                                           : error_status(ERROR_HOOK_REFUSED);
}

/* It cannot be stopped, because the line must hear of a unit that was stopped too. */
void hook_after(struct pmicctl *session, const char *serial)
{
    const struct diag diag = diag_softened(&session->diag);
    char *line;

    if (!session->op.output || asprintf(&line, "%s\n", session->op.output) < 0) {
        diag_no_memory(&diag);
        return;
    }
    const struct command hook = {
        .owner = "hooks.after", .words = session->op.rig.hooks.after, .input = line};

    run(session, hook, serial, &diag);
    free(line);
}
