#include "engine/session/log_records.h"

#include <time.h>
#include <unistd.h>

#include "base/wait.h"
#include "engine/session/connect.h"
#include "log/blame.h"
#include "log/images.h"
#include "log/utc.h"
#include "log/writer.h"

struct host_name {
    char text[256];
};

static struct host_name host_name(void)
{
    struct host_name name = {""};

    gethostname(name.text, sizeof name.text - 1);
    return name;
}

static const char *bus_name(const struct pmicctl *session)
{
    const char *name = session->op.bus ? session->op.bus->name : session_bus_name(session);

    return name ? name : "";
}

const char *session_log_path(const struct pmicctl *session)
{
    const char *option = session->options[PMICCTL_OPTION_LOG];

    return option ? option : session->op.rig.log;
}

struct station_name session_station_name(const struct pmicctl *session)
{
    const char *given = session->op.rig.name;

    return given ? station_name(given, "") : station_name(host_name().text, bus_name(session));
}

enum pmicctl_status session_take_serial(struct pmicctl *session, const char *given)
{
    session->op.serial = NULL;
    if (!given)
        return PMICCTL_OK;
    TRY(serial_clean(given, &session->op.clean_serial, &session->diag));
    session->op.serial = session->op.clean_serial.text;
    return PMICCTL_OK;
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

static json_t *chip_files(const struct pmicctl *session)
{
    json_t *files = json_object();

    EACH_JOB (job, session)
        if (job->entry.chip->sha256)
            json_object_set_new(files, job->entry.chip->name, json_string(job->entry.chip->sha256));
    return files;
}

struct record session_start_record(const struct pmicctl *session, const struct job *job,
                                   enum record_kind kind, const struct record_id *id)
{
    const struct profile *profile = session_profile(session);
    const struct bus *bus = session->op.bus;
    struct record record = {.kind = kind,
                            .id = id->text,
                            .simulated = bus_is_simulated(bus_name(session)),
                            .chip = job ? job->entry.chip->name : NULL,
                            .serial = session->op.serial,
                            .profile_file = profile->path,
                            .panel = profile->panel,
                            .profile_sha256 = profile->digest.hex,
                            .revision = profile->revision,
                            .writes_left = job ? job->result.public.writes_left : -1,
                            .unit_id = session->op.unit_id,
                            .rework = session_has_flag(session, PMICCTL_REWORK),
                            .no_panel = session_has_flag(session, PMICCTL_NO_PANEL),
                            .source = json_array()};
    char address[8] = "";

    if (job)
        snprintf(address, sizeof address, "0x%02x", job->entry.address);
    record.address = record_keep_text(&record, address);
    record.time = record_keep_text(&record, log_time_text(time(NULL)).text);
    record.station = record_keep_text(&record, session_station_name(session).text);
    record.host = record_keep_text(&record, host_name().text);
    record.bus = record_keep_text(&record, bus_name(session));
    record.adapter = record_keep_text(&record, bus ? bus->adapter : NULL);
    record.chip_files = record_keep(&record, chip_files(session));
    return record;
}

static struct bounds bounds_of(const struct limit *limit)
{
    return (struct bounds){limit->min.given ? (int32_t)limit->min.micro : INT32_MIN,
                           limit->max.given ? (int32_t)limit->max.micro : INT32_MAX};
}

/* Of the chip that the record names, or else of the first that has such a setting. */
static const struct limit *find_limit(const struct pmicctl *session, const struct record *record,
                                      const char *name)
{
    const struct limit *found = NULL;

    EACH_JOB (job, session) {
        const struct entry *entry = &job->entry;
        const struct setting *setting = chip_setting(entry->chip, name);

        if (setting && (!found || record_is_of_chip(record, entry->chip, entry->address)))
            found = &entry->limits[chip_index(entry->chip, setting)];
    }
    return found;
}

static json_t *limits_of_trims(const struct pmicctl *session, const struct record *record)
{
    json_t *limits = json_object();
    const char *name;
    json_t *volts;

    json_object_foreach (record->facts.trims, name, volts) {
        const struct limit *limit = find_limit(session, record, name);

        if (limit && limit_is_given(limit))
            json_object_set_new(limits, name, record_limit(bounds_of(limit)));
    }
    return limits;
}

static bool has_read_a_chip(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (job->opened)
            return true;
    return false;
}

void session_end_record(const struct pmicctl *session, struct record *record,
                        enum pmicctl_status status)
{
    record->status = (int)status;
    record->passed = status == PMICCTL_OK;
    record->error_id = record->passed ? NULL : session->op.error_id;
    record->limits = record_keep(record, limits_of_trims(session, record));
    record->station_error = record_is_station_error(record, has_read_a_chip(session));
}

enum pmicctl_status session_append_record(struct pmicctl *session, const struct record *record)
{
    const char *path = session_log_path(session);

    if (!path)
        return PMICCTL_OK;
    json_t *json = record_to_json(record);
    const enum pmicctl_status status = log_append(path, json, &session->diag);

    json_decref(json);
    return status;
}

typedef enum pmicctl_status witness_reader(const struct witness_query *query,
                                           struct witness *witness, const struct diag *diag);

static enum pmicctl_status ask(struct pmicctl *session, witness_reader *read_log,
                               struct witness *witness)
{
    const struct station_name station = session_station_name(session);
    const struct host_name host = host_name();
    const char *panel = session_profile(session)->panel;
    const struct witness_query query = {.log = session_log_path(session),
                                        .serial = session->op.serial ? session->op.serial : "",
                                        .panel = panel ? panel : "",
                                        .station = station.text,
                                        .host = host.text,
                                        .bus = bus_name(session),
                                        .simulated = bus_is_simulated(bus_name(session))};

    *witness = (struct witness){0};
    EACH_JOB (job, session)
        witness->chips[witness->chip_count++] =
            (struct witness_chip){.chip = job->entry.chip, .address = job->entry.address};
    return read_log(&query, witness, &session->diag);
}

enum pmicctl_status session_witness_of_serial(struct pmicctl *session, struct witness *witness)
{
    return ask(session, witness_of_serial, witness);
}

enum pmicctl_status session_witness_of_last_unit(struct pmicctl *session, struct witness *witness)
{
    return ask(session, witness_of_last_unit, witness);
}
