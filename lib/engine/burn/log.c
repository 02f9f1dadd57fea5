/* The two records that a burn leaves in the log. */
#include "engine/burn/burn.h"
#include "log/images.h"

static enum pmicctl_status append(struct pmicctl *session, struct burn *burn, enum record_kind kind,
                                  const struct image *after)
{
    const struct device *device = &burn->job->device;
    const struct pmicctl_result *result = &burn->job->result.public;

    if (!burn->id.text[0])
        burn->id = record_new_id(device->address);
    struct record record = session_start_record(session, burn->job, kind, &burn->id);

    record.before = record_keep(&record, record_image(device, &burn->before));
    record.was_blank = burn->is_blank;
    record.after = record_keep(&record, record_image(device, after));
    record.outcome = pmicctl_outcome_name(result->outcome);
    session_end_record(session, &record, result->status);
    const enum pmicctl_status status = session_append_record(session, &record);

    record_release(&record);
    return status;
}

enum pmicctl_status burn_log_intent(struct pmicctl *session, struct burn *burn)
{
    return append(session, burn, RECORD_INTENT, &burn->expected);
}

enum pmicctl_status burn_log_result(struct pmicctl *session, struct burn *burn)
{
    return append(session, burn, RECORD_RESULT, burn->stores[0] ? &burn->after : &burn->before);
}
