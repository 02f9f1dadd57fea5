#include "engine/plan/violation.h"

#include <string.h>

#include "engine/plan/plan.h"

struct image image_after_load(const struct image *live, const struct image *loaded)
{
    struct image image = *live;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (loaded->known[reg]) {
            image.bytes[reg] = loaded->bytes[reg];
            image.known[reg] = true;
        }
    return image;
}

static enum pmicctl_answer keep_first(void *user, const struct pmicctl_event *event)
{
    struct message *violation = user;

    if (event->kind == PMICCTL_EVENT_ERROR && !violation->text[0])
        explain(violation, "%s", event->text);
    return PMICCTL_ANSWER_NONE;
}

bool violation_find(const struct entry *entry, const struct image *image, struct message *violation)
{
    const struct state state = {entry->chip, &entry->board, *image};
    struct plan plan = {.entry = entry, .before = state, .target = state};

    /* As if named, so that the words carry no advice on what else to set. */
    memset(&plan.named, true, sizeof plan.named);
    plan.involved = plan.named;
    *violation = (struct message){""};
    return plan_check_errors(&plan, &(struct diag){.listener = keep_first, .user = violation}) !=
           PMICCTL_OK;
}

bool violation_find_at_start(const struct entry *entry, const struct image *image,
                             struct message *violation)
{
    struct entry widened = *entry;

    entry_widen_for_start(&widened);
    return violation_find(&widened, image, violation);
}
