#include "engine/session/log_records.h"

#include <time.h>
#include <unistd.h>

#include "base/wait.h"
#include "engine/session/connect.h"
#include "log/images.h"
#include "log/reader.h"
#include "log/writer.h"

const char *session_log_path(const struct pmicctl *session)
{
    const char *option = session->options[PMICCTL_OPTION_LOG];

    return option ? option : session->op.rig.log;
}

void session_warn_of_lost_serial(struct pmicctl *session)
{
    if (session->op.serial && !session_log_path(session))
        diag_warn(&session->diag, NULL,
                  "there is no log, so the serial number is recorded nowhere; give --log FILE");
}

struct record_id record_new_id(uint8_t address)
{
    struct record_id id;

    snprintf(id.text, sizeof id.text, "%llx-%x-%02x", (long long)clock_us(CLOCK_REALTIME),
             (unsigned)getpid(), address);
    return id;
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
    return json_pack("{s:o, s:o, s:s}", "file", log_string(profile->path), "panel",
                     log_string(profile->panel), "sha256", profile->digest.hex);
}

json_t *session_start_record(const struct pmicctl *session, const struct job *job, const char *kind,
                             const struct record_id *id)
{
    const struct bus *bus = session->op.bus;
    const int writes_left = job ? job->result.public.writes_left : -1;
    char host[256] = "";
    char address[8];

    gethostname(host, sizeof host - 1);
    snprintf(address, sizeof address, "0x%02x", job ? job->entry.address : 0);
    /* clang-format off */
    return json_pack("{s:i, s:s, s:s, s:o, s:o, s:o, s:s?, s:s?, s:o, s:o, s:o}",
        "format", RECORD_FORMAT,
        "record", kind,
        "id", id->text,
        "time", utc_now(),
        "host", log_string(host),
        "bus", log_string(bus ? bus->name : session_bus_name(session)),
        "chip", job ? job->entry.chip->name : NULL,
        "address", job ? address : NULL,
        "serial", log_string(session->op.serial),
        "profile", describe_profile(session_profile(session)),
        "writes_left", writes_left < 0 ? json_null() : json_integer(writes_left));
    /* clang-format on */
}

json_t *record_add(json_t *record, json_t *keys)
{
    if (json_object_update_new(record, keys) == 0)
        return record;
    json_decref(record);
    return NULL;
}

enum pmicctl_status session_append_record(struct pmicctl *session, const json_t *record)
{
    if (!session_log_path(session))
        return PMICCTL_OK;
    return record ? log_append(session_log_path(session), record, &session->diag)
                  : diag_no_memory(&session->diag);
}
