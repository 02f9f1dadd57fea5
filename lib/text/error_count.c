#include "profile/tally.h"

static enum pmicctl_answer count(void *user, const struct pmicctl_event *event)
{
    struct tally *tally = user;
    unsigned seen = 0;

    if (event->kind == PMICCTL_EVENT_ERROR)
        seen = ++tally->errors;
    if (event->kind == PMICCTL_EVENT_WARNING)
        seen = ++tally->warnings;
    if (seen <= TALLY_MAX_SHOWN)
        return diag_ask(tally->outer, event);
    if (seen == TALLY_MAX_SHOWN + 1 && event->kind == PMICCTL_EVENT_ERROR)
        diag_error(tally->outer, PMICCTL_INVALID, &(struct place){.file = event->file},
                   "there are more errors than these %d; mend them and try again", TALLY_MAX_SHOWN);
    return PMICCTL_ANSWER_NONE;
}

const struct diag *tally_start(struct tally *tally, const struct diag *outer)
{
    *tally = (struct tally){
        .outer = outer,
        .diag = {.listener = count, .user = tally, .tracing = outer->tracing},
    };
    return &tally->diag;
}

enum pmicctl_status tally_status(const struct tally *tally)
{
    return tally->errors > 0 ? PMICCTL_INVALID : PMICCTL_OK;
}
