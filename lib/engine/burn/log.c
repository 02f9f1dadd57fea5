/* The two records that a burn leaves in the log. */
#include <time.h>
#include <unistd.h>

#include "base/wait.h"
#include "engine/burn/burn.h"
#include "exchange/record.h"
#include "rig/log.h"

const char *burn_log_path(const struct pmicctl *session)
{
    const char *option = session->options[PMICCTL_OPTION_LOG];

    return option ? option : session->op.rig.log;
}

/* JSON takes only UTF-8, and a path or a scanner's serial may be anything. */
static json_t *text_or_null(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char ascii[256];

    if (string)
        return string;
    snprintf(ascii, sizeof ascii, "%s", text);
    for (char *at = ascii; *at; at++)
        if ((unsigned char)*at > 0x7f)
            *at = '?';
    return json_string(ascii);
}

static json_t *utc_now(void)
{
    const time_t now = time(NULL);
    struct tm utc;
    char text[32];

    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &utc));
    return json_string(text);
}

static json_t *describe_profile(const struct profile *profile)
{
    if (!profile->path)
        return json_null();
    return json_pack("{s:o, s:o, s:s}", "file", text_or_null(profile->path), "panel",
                     text_or_null(profile->panel), "sha256", profile->digest.hex);
}

static json_t *start_record(const struct pmicctl *session, struct burn *burn, const char *kind,
                            const struct image *after)
{
    const struct pmicctl_result *result = &burn->job->report.result;
    const struct device *device = &burn->job->device;
    char host[256] = "";
    char address[8];

    gethostname(host, sizeof host - 1);
    snprintf(address, sizeof address, "0x%02x", result->address);
    if (!burn->id[0])
        snprintf(burn->id, sizeof burn->id, "%llx-%x-%02x", (long long)clock_us(CLOCK_REALTIME),
                 (unsigned)getpid(), result->address);
    /* clang-format off */
    return json_pack("{s:i, s:s, s:s, s:o, s:o, s:o, s:s, s:s, s:o, s:o, s:o, s:o, s:o}",
        "format", RECORD_FORMAT,
        "record", kind,
        "id", burn->id,
        "time", utc_now(),
        "host", text_or_null(host),
        "bus", text_or_null(device->bus->name),
        "chip", result->chip,
        "address", address,
        "serial", text_or_null(session->options[PMICCTL_OPTION_SERIAL]),
        "profile", describe_profile(session_profile(session)),
        "before", record_image(device, &burn->before),
        "after", record_image(device, after),
        "writes_left", result->writes_left < 0 ? json_null() : json_integer(result->writes_left));
    /* clang-format on */
}

static enum pmicctl_status append(struct pmicctl *session, json_t *record)
{
    const enum pmicctl_status status =
        record ? log_append(burn_log_path(session), record, &session->diag)
               : diag_no_memory(&session->diag);

    json_decref(record);
    return status;
}

enum pmicctl_status burn_log_intent(struct pmicctl *session, struct burn *burn)
{
    if (!burn_log_path(session))
        return PMICCTL_OK;
    return append(session, start_record(session, burn, "intent", &burn->expected));
}

enum pmicctl_status burn_log_result(struct pmicctl *session, struct burn *burn)
{
    const struct pmicctl_result *result = &burn->job->report.result;

    if (!burn_log_path(session))
        return PMICCTL_OK;
    json_t *record =
        start_record(session, burn, "result", burn->stores[0] ? &burn->after : &burn->before);

    json_object_set_new(record, "outcome", json_string(pmicctl_outcome_name(result->outcome)));
    json_object_set_new(record, "status", json_integer(result->status));
    return append(session, record);
}
