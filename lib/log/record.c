#include "log/record.h"

#include <limits.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "bus/sim_name.h"
#include "log/blame.h"

enum {
    /* A record has about a thousand, and parsed JSON can take eighty times its text. */
    MAX_RECORD_BYTES = 256 * 1024,
    MAX_VOLTS = 1000,
};

enum key_type {
    KEY_TEXT,
    KEY_FLAG,
    KEY_COUNT,
    KEY_NUMBER,
    KEY_IMAGE,
    KEY_OBJECT,
};

enum key_kinds {
    IN_RESULT = 1 << RECORD_RESULT,
    IN_BURN = 1 << RECORD_INTENT | IN_RESULT,
    IN_UNIT = 1 << RECORD_UNIT,
    IN_ALL = IN_BURN | IN_UNIT,
};

struct key {
    const char *name;
    size_t offset;
    enum key_type type;
    unsigned kinds;
};

#define AT(member) offsetof(struct record, member)

static const struct key keys[] = {
    {"id", AT(id), KEY_TEXT, IN_ALL},
    {"time", AT(time), KEY_TEXT, IN_ALL},
    {"station", AT(station), KEY_TEXT, IN_ALL},
    {"host", AT(host), KEY_TEXT, IN_ALL},
    {"bus", AT(bus), KEY_TEXT, IN_ALL},
    {"simulated", AT(simulated), KEY_FLAG, IN_ALL},
    {"chip", AT(chip), KEY_TEXT, IN_ALL},
    {"address", AT(address), KEY_TEXT, IN_ALL},
    {"serial", AT(serial), KEY_TEXT, IN_ALL},
    {"revision", AT(revision), KEY_TEXT, IN_ALL},
    {"writes_left", AT(writes_left), KEY_COUNT, IN_ALL},
    {"chip_files", AT(chip_files), KEY_OBJECT, IN_ALL},
    {"before", AT(before), KEY_IMAGE, IN_BURN},
    {"was_blank", AT(was_blank), KEY_FLAG, IN_BURN},
    {"after", AT(after), KEY_IMAGE, IN_BURN},
    {"unit", AT(unit_id), KEY_TEXT, IN_BURN},
    {"outcome", AT(outcome), KEY_TEXT, IN_RESULT},
    {"adapter", AT(adapter), KEY_TEXT, IN_UNIT},
    {"overrides", AT(facts.overrides), KEY_OBJECT, IN_UNIT},
    {"values", AT(facts.values), KEY_OBJECT, IN_UNIT},
    {"rework", AT(rework), KEY_FLAG, IN_UNIT},
    {"no_panel", AT(no_panel), KEY_FLAG, IN_ALL},
    {"burned", AT(facts.burned), KEY_FLAG, IN_UNIT},
    {"flicker", AT(facts.flicker), KEY_NUMBER, IN_UNIT},
    {"max_flicker", AT(facts.max_flicker), KEY_NUMBER, IN_UNIT},
    {"readings", AT(facts.readings), KEY_COUNT, IN_UNIT},
    {"gamma_error", AT(facts.gamma_error_percent), KEY_NUMBER, IN_UNIT},
    {"gamma_tolerance", AT(facts.gamma_tolerance_percent), KEY_NUMBER, IN_UNIT},
    {"trims", AT(facts.trims), KEY_OBJECT, IN_UNIT},
    {"limits", AT(limits), KEY_OBJECT, IN_UNIT},
    {"measured", AT(facts.measured), KEY_OBJECT, IN_UNIT},
    {"steps_ms", AT(facts.steps_ms), KEY_OBJECT, IN_UNIT},
    {"passed", AT(passed), KEY_FLAG, IN_UNIT},
    {"step", AT(facts.step), KEY_TEXT, IN_UNIT},
    {"cause", AT(facts.cause), KEY_TEXT, IN_UNIT},
    {"error_id", AT(error_id), KEY_TEXT, IN_RESULT | IN_UNIT},
    {"station_error", AT(station_error), KEY_FLAG, IN_RESULT | IN_UNIT},
    {"status", AT(status), KEY_COUNT, IN_RESULT | IN_UNIT},
    {0},
};

static const struct key profile_keys[] = {
    {"file", AT(profile_file), KEY_TEXT, IN_ALL},
    {"panel", AT(panel), KEY_TEXT, IN_ALL},
    {"sha256", AT(profile_sha256), KEY_TEXT, IN_ALL},
    {0},
};

const char *record_kind_name(enum record_kind kind)
{
    static const char *const names[] = {
        [RECORD_INTENT] = "intent", [RECORD_RESULT] = "result", [RECORD_UNIT] = "unit"};

    return names[kind];
}

struct station_name station_name(const char *host, const char *bus)
{
    static const char device[] = "/dev/i2c-";
    struct station_name name;

    /* A record has the bus's path once it has been opened, and its number before that. */
    if (strncmp(bus, device, strlen(device)) == 0)
        bus += strlen(device);
    snprintf(name.text, sizeof name.text, "%s%s%s", host, *host && *bus ? ":" : "", bus);
    return name;
}

bool bus_is_simulated(const char *bus)
{
    return bus && (strcmp(bus, SIM_BUS) == 0 || sim_path_in(bus));
}

/* JSON takes only UTF-8, and a path may be anything. */
json_t *log_string(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char *ascii = string || !text ? NULL : strdup(text);

    if (!ascii)
        return string;

    for (char *at = ascii; *at; at++)
        if ((unsigned char)*at > 0x7f)
            *at = '?';
    string = json_string(ascii);
    free(ascii);
    return string;
}

static json_t *encode(enum key_type type, const void *member)
{
    const char *const *text = member;
    json_t *const *json = member;
    const double *number = member;
    const int *count = member;

    switch (type) {
    case KEY_TEXT:
        return log_string(*text && **text ? *text : NULL);
    case KEY_FLAG:
        return json_boolean(*(const bool *)member);
    case KEY_COUNT:
        return *count < 0 ? json_null() : json_integer(*count);
    case KEY_NUMBER:
        return isfinite(*number) ? json_real(*number) : json_null();
    case KEY_OBJECT:
        return *json ? json_incref(*json) : json_object();
    case KEY_IMAGE:
        break;
    }
    return json_incref(*json);
}

/* Takes over the object, and returns it; NULL when memory runs out. */
static json_t *write_keys(json_t *object, const struct key *key, const struct record *record)
{
    for (; object && key->name; key++)
        if ((key->kinds & 1U << record->kind) &&
            json_object_set_new(object, key->name,
                                encode(key->type, (const char *)record + key->offset)) != 0) {
            json_decref(object);
            return NULL;
        }
    return object;
}

json_t *record_keep(struct record *record, json_t *value)
{
    if (json_array_append_new(record->source, value) == 0)
        return value;
    record->is_incomplete = true;
    return NULL;
}

const char *record_keep_text(struct record *record, const char *text)
{
    return json_string_value(record_keep(record, log_string(text ? text : "")));
}

json_t *record_to_json(const struct record *record)
{
    if (record->is_incomplete)
        return NULL;
    json_t *profile =
        record->profile_file ? write_keys(json_object(), profile_keys, record) : json_null();
    json_t *json = write_keys(
        json_pack("{s:i, s:s}", "format", RECORD_FORMAT, "record", record_kind_name(record->kind)),
        keys, record);

    if (json_object_set_new(json, "profile", profile) == 0)
        return json;
    json_decref(json);
    return NULL;
}

/* A value of the wrong type counts as none. */
static void decode(enum key_type type, json_t *value, void *member)
{
    const json_int_t count = json_is_integer(value) ? json_integer_value(value) : -1;

    switch (type) {
    case KEY_TEXT:
        *(const char **)member = json_is_string(value) ? json_string_value(value) : "";
        break;
    case KEY_FLAG:
        *(bool *)member = json_is_true(value);
        break;
    case KEY_COUNT:
        *(int *)member = count >= 0 && count <= INT16_MAX ? (int)count : -1;
        break;
    case KEY_NUMBER:
        *(double *)member = json_is_number(value) ? json_number_value(value) : NAN;
        break;
    case KEY_IMAGE:
    case KEY_OBJECT:
        *(json_t **)member = value;
        break;
    }
}

static void read_keys(const json_t *object, const struct key *key, struct record *record)
{
    for (; key->name; key++)
        decode(key->type,
               key->kinds & 1U << record->kind ? json_object_get(object, key->name) : NULL,
               (char *)record + key->offset);
}

static void replace_text(struct record *record, const char *key, const char **member,
                         const char *text)
{
    if (strcmp(*member, text) == 0)
        return;
    json_object_set_new(record->source, key, log_string(text));
    decode(KEY_TEXT, json_object_get(record->source, key), (void *)member);
}

/* So that no reader needs to know which release wrote the record. */
static void bring_up_to_date(struct record *record)
{
    replace_text(record, "serial", &record->serial, serial_from_log(record->serial).text);
    if (!*record->station)
        replace_text(record, "station", &record->station,
                     station_name(record->host, record->bus).text);
    record->simulated = record->simulated || bus_is_simulated(record->bus);
    if (record->kind == RECORD_RESULT)
        record->passed = record->status == PMICCTL_OK;
    if (!json_object_get(record->source, "station_error"))
        record->station_error = record_is_station_error(record, false);
}

/* A record must say at least how its attempt ended. */
static enum record_flaw read_record(json_t *json, struct record *record)
{
    const json_int_t format = json_integer_value(json_object_get(json, "format"));
    const char *kind = json_string_value(json_object_get(json, "record"));

    *record = (struct record){.source = json};
    if (!kind || format < RECORD_FORMAT)
        return FLAW_FOREIGN;
    while (record->kind < RECORD_UNIT && strcmp(kind, record_kind_name(record->kind)) != 0)
        record->kind++;
    read_keys(json, keys, record);
    read_keys(json_object_get(json, "profile"), profile_keys, record);
    bring_up_to_date(record);
    if (format > RECORD_FORMAT)
        return FLAW_NEWER;
    if (strcmp(kind, record_kind_name(record->kind)) != 0 ||
        (record->kind == RECORD_RESULT && record->status < 0) ||
        (record->kind == RECORD_UNIT && !json_is_boolean(json_object_get(json, "passed"))))
        return FLAW_FOREIGN;
    return FLAW_NONE;
}

static json_t *load(const char *start, const char *end)
{
    const size_t size = (size_t)(end - start);

    return size <= MAX_RECORD_BYTES ? json_loadb(start, size, 0, NULL) : NULL;
}

/* Joining a torn log to another, or a power cut's NULs, leave a whole record in mid-line. */
static json_t *load_last(const char *at, const char *end)
{
    const char *last = NULL;

    for (; at < end && (at = memmem(at, (size_t)(end - at), RECORD_START, strlen(RECORD_START)));
         at++)
        last = at;
    return last ? load(last, end) : NULL;
}

bool record_parse(struct log_line line, struct record *record, enum record_flaw *flaw)
{
    const char *const end = line.bytes + line.size;
    const bool may_be_torn = line.size > 0 && (line.bytes[0] == '{' || line.bytes[0] == '\0');
    json_t *whole = load(line.bytes, end);
    const enum record_flaw found = read_record(whole ? whole : load_last(line.bytes, end), record);

    if (flaw)
        *flaw = whole ? found : may_be_torn ? FLAW_TORN : FLAW_FOREIGN;
    return found == FLAW_NONE;
}

void record_release(struct record *record)
{
    json_decref(record->source);
    record->source = NULL;
}

void unit_facts_release(struct unit_facts *facts)
{
    json_t *const objects[] = {facts->trims, facts->steps_ms, facts->measured, facts->overrides,
                               facts->values};

    for (size_t i = 0; i < COUNT(objects); i++)
        json_decref(objects[i]);
}

bool record_read_volts(const json_t *number, int32_t *uv)
{
    if (!json_is_number(number) || fabs(json_number_value(number)) > MAX_VOLTS)
        return false;
    *uv = (int32_t)lround(json_number_value(number) * (double)UNIT);
    return true;
}

json_t *record_limit(struct bounds bounds)
{
    return json_pack(
        "{s:o, s:o}", "min",
        bounds.min_uv == INT32_MIN ? json_null() : json_real(bounds.min_uv / (double)UNIT), "max",
        bounds.max_uv == INT32_MAX ? json_null() : json_real(bounds.max_uv / (double)UNIT));
}

struct bounds record_read_limit(const json_t *limit)
{
    struct bounds bounds = {INT32_MIN, INT32_MAX};

    record_read_volts(json_object_get(limit, "min"), &bounds.min_uv);
    record_read_volts(json_object_get(limit, "max"), &bounds.max_uv);
    return bounds;
}
