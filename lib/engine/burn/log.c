/* The two records that a burn leaves in the log. */
#include "engine/burn/burn.h"
#include "log/images.h"

static enum pmicctl_status append(struct pmicctl *session, struct burn *burn, const char *kind,
                                  const struct image *after, json_t *own_keys)
{
    const struct device *device = &burn->job->device;

    if (!burn->id.text[0])
        burn->id = record_new_id(device->address);
    json_t *record =
        record_add(session_start_record(session, burn->job, kind, &burn->id),
                   json_pack("{s:o, s:o, s:s*}", "before", record_image(device, &burn->before),
                             "after", record_image(device, after), "unit", session->op.unit_id));

    record = record_add(record, own_keys);
    const enum pmicctl_status status = session_append_record(session, record);

    json_decref(record);
    return status;
}

enum pmicctl_status burn_log_intent(struct pmicctl *session, struct burn *burn)
{
    return append(session, burn, "intent", &burn->expected, json_object());
}

enum pmicctl_status burn_log_result(struct pmicctl *session, struct burn *burn)
{
    const struct pmicctl_result *result = &burn->job->result.public;

    return append(session, burn, "result", burn->stores[0] ? &burn->after : &burn->before,
                  json_pack("{s:s, s:i}", "outcome", pmicctl_outcome_name(result->outcome),
                            "status", (int)result->status));
}
