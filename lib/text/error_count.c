#include "text/error_count.h"

static enum pmicctl_answer pass_on(void *user, const struct pmicctl_event *event)
{
    struct error_count *count = user;
    unsigned seen = 0;

    if (event->kind == PMICCTL_EVENT_ERROR)
        seen = ++count->errors;
    if (event->kind == PMICCTL_EVENT_WARNING)
        seen = ++count->warnings;
    if (seen <= ERROR_COUNT_MAX_SHOWN)
        return diag_ask(count->outer, event);
    if (seen == ERROR_COUNT_MAX_SHOWN + 1 && event->kind == PMICCTL_EVENT_ERROR)
        diag_error(count->outer, ERROR_INVALID, &(struct place){.file = event->file},
                   "there are more errors than these %d; mend them and try again",
                   ERROR_COUNT_MAX_SHOWN);
    return PMICCTL_ANSWER_NONE;
}

const struct diag *error_count_start(struct error_count *count, const struct diag *outer)
{
    *count = (struct error_count){
        .outer = outer,
        .diag = {.listener = pass_on, .user = count, .tracing = outer->tracing},
    };
    return &count->diag;
}

enum pmicctl_status error_count_status(const struct error_count *count)
{
    return count->errors > 0 ? PMICCTL_INVALID : PMICCTL_OK;
}
