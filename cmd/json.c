#include "json.h"

#include <stdlib.h>
#include <string.h>

/* JSON takes only UTF-8, and a message may quote a file name or an argument that is not. */
json_t *json_text_or_null(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char *ascii = text && !string ? strdup(text) : NULL;

    if (!ascii)
        return string;
    for (char *at = ascii; *at; at++)
        if ((unsigned char)*at > 0x7f)
            *at = '?';
    string = json_string(ascii);
    free(ascii);
    return string;
}

static json_t *scaled(int64_t number, int64_t divisor)
{
    return number % divisor ? json_real((double)number / (double)divisor)
                            : json_integer(number / divisor);
}

json_t *json_of_value(const struct pmicctl_value *value)
{
    static const char *const units[] = {
        [PMICCTL_UNIT_NONE] = NULL,   [PMICCTL_UNIT_VOLT] = "V",  [PMICCTL_UNIT_SECOND] = "ms",
        [PMICCTL_UNIT_HERTZ] = "Hz",  [PMICCTL_UNIT_OHM] = "ohm", [PMICCTL_UNIT_CELSIUS] = "C",
        [PMICCTL_UNIT_PERCENT] = "%",
    };
    json_t *bare = json_null();

    if (value->kind == PMICCTL_VALUE_ABSENT)
        return bare;
    if (value->kind == PMICCTL_VALUE_NUMBER)
        bare = scaled(value->micro, value->unit == PMICCTL_UNIT_SECOND ? 1000 : 1000000);
    else if (value->kind == PMICCTL_VALUE_WORD)
        bare = json_string(value->text);
    return json_pack("{s:o, s:s?, s:s, s:i}", "value", bare, "unit", units[value->unit], "text",
                     value->text, "code", (int)value->code);
}

static void add_description(json_t *object, const struct pmicctl_setting *setting)
{
    json_t *words = json_array();

    for (const char *const *word = setting->words; *word; word++)
        json_array_append_new(words, json_string(*word));
    json_object_update_new(object, json_pack("{s:s?, s:s, s:s, s:s, s:o}", "alias", setting->alias,
                                             "help", setting->help, "range", setting->range, "step",
                                             setting->step, "words", words));
}

static json_t *setting_object(const struct pmicctl_setting *setting)
{
    static const struct {
        const char *key;
        unsigned mark;
    } marks[] = {
        {"named", PMICCTL_MARK_NAMED},         {"differs", PMICCTL_MARK_DIFFERS},
        {"rounded", PMICCTL_MARK_ROUNDED},     {"default", PMICCTL_MARK_DEFAULT},
        {"read_only", PMICCTL_MARK_READ_ONLY}, {"live_only", PMICCTL_MARK_LIVE_ONLY},
        {"follows", PMICCTL_MARK_FOLLOWS},
    };
    json_t *object = json_pack("{s:s, s:s}", "name", setting->name, "section", setting->section);

    json_object_update_new(object, json_of_value(&setting->value));
    json_object_update_new(object, json_pack("{s:o, s:o, s:s, s:s}", "before",
                                             json_of_value(&setting->before), "asked",
                                             json_text_or_null(setting->asked), "bits",
                                             setting->bits, "bytes", setting->bytes));
    for (size_t i = 0; i < COUNT(marks); i++)
        json_object_set_new(object, marks[i].key, json_boolean(setting->marks & marks[i].mark));
    if (setting->range)
        add_description(object, setting);
    return object;
}

static json_t *count_or_null(int count)
{
    return count < 0 ? json_null() : json_integer(count);
}

static json_t *reading_object(const struct pmicctl_reading *reading)
{
    if (!reading)
        return json_null();
    return json_pack("{s:o, s:o?}", "vcom", json_of_value(&reading->vcom), "flicker",
                     json_real(reading->flicker)); /* NULL when over range */
}

static json_t *ramp_object(const struct pmicctl_ramp *ramp)
{
    return json_pack("{s:s, s:s, s:o, s:o, s:o, s:s, s:b, s:b}", "rail", ramp->rail, "phase",
                     ramp->power_on ? "on" : "off", "start_ms", scaled(ramp->start_us, 1000),
                     "end_ms", scaled(ramp->start_us + ramp->length_us, 1000), "level",
                     json_of_value(&ramp->level), "basis", ramp->basis, "assumed", ramp->assumed,
                     "negative", ramp->negative);
}

static json_t *gap_object(const struct pmicctl_gap *gap)
{
    return json_pack("{s:s, s:s, s:s, s:o, s:o, s:o, s:b, s:b}", "first", gap->first, "then",
                     gap->then, "phase", gap->power_on ? "on" : "off", "length_ms",
                     gap->timed ? scaled(gap->to_us - gap->from_us, 1000) : json_null(), "min_ms",
                     scaled(gap->min_us, 1000), "max_ms",
                     gap->max_us < INT64_MAX ? scaled(gap->max_us, 1000) : json_null(), "met",
                     gap->met, "assumed", gap->assumed);
}

static json_t *add_list(json_t *object, const char *key)
{
    json_object_set_new(object, key, json_array());
    return json_object_get(object, key);
}

json_t *json_chip(const struct pmicctl_result *result)
{
    json_t *object = json_pack("{s:s, s:s, s:s, s:i, s:o, s:s, s:o}", "chip", result->chip, "part",
                               result->part, "summary", result->summary, "address", result->address,
                               "panel", json_text_or_null(result->panel), "outcome",
                               pmicctl_outcome_name(result->outcome), "writes_left",
                               count_or_null(result->writes_left));
    json_t *list = add_list(object, "settings");

    EACH (pmicctl_setting, setting, result->settings)
        json_array_append_new(list, setting_object(setting));
    list = add_list(object, "registers");
    EACH (pmicctl_register, reg, result->registers)
        json_array_append_new(
            list, json_pack("{s:i, s:i, s:o, s:s?, s:b}", "register", reg->reg, "value", reg->value,
                            "before", count_or_null(reg->before), "name", reg->name,
                            "other_bits_differ", reg->marks & PMICCTL_MARK_DIFFERS));
    list = add_list(object, "transfers");
    EACH (pmicctl_transfer, transfer, result->transfers)
        json_array_append_new(list, json_string(transfer->text));
    list = add_list(object, "faults");
    EACH (pmicctl_fault, fault, result->faults)
        json_array_append_new(list, json_pack("{s:s, s:s?, s:s, s:s}", "name", fault->name, "rail",
                                              fault->rail, "meaning", fault->meaning, "recovery",
                                              fault->recovery));
    list = add_list(object, "ramps");
    EACH (pmicctl_ramp, ramp, result->ramps)
        json_array_append_new(list, ramp_object(ramp));
    list = add_list(object, "gaps");
    EACH (pmicctl_gap, gap, result->gaps)
        json_array_append_new(list, gap_object(gap));
    json_object_set_new(object, "tried", json_string(result->tried));
    json_object_set_new(object, "chip_sha256", json_text_or_null(result->chip_sha256));
    json_object_set_new(object, "source", json_text_or_null(result->source));
    list = add_list(object, "readings");
    EACH (pmicctl_reading, reading, result->readings)
        json_array_append_new(list, reading_object(reading));
    json_object_set_new(object, "best", reading_object(result->best));
    json_object_set_new(object, "at_edge", json_boolean(result->at_edge));
    json_object_set_new(object, "inversion", json_text_or_null(result->inversion));
    if (result->evidence)
        json_object_update_new(object, json_pack("{s:s, s:s, s:o}", "confidence",
                                                 result->is_certain ? "certain" : "possible",
                                                 "evidence", result->evidence, "next",
                                                 json_text_or_null(result->next_command)));
    return object;
}

json_t *json_message(const char *level, const struct pmicctl_event *event)
{
    return json_pack("{s:s, s:s?, s:o, s:o, s:o, s:o}", "level", level, "error_id", event->error_id,
                     "text", json_text_or_null(event->text), "file", json_text_or_null(event->file),
                     "line", count_or_null(event->line ? (int)event->line : -1), "column",
                     count_or_null(event->column ? (int)event->column : -1));
}

void json_print_line(json_t *object)
{
    json_dumpf(object, stdout, JSON_REAL_PRECISION(12));
    fputc('\n', stdout);
    json_decref(object);
}

const char *json_text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static const json_t *first_error(const json_t *messages)
{
    const json_t *message;
    size_t index;

    json_array_foreach (messages, index, message)
        if (strcmp(json_text_at(message, "level"), "error") == 0)
            return message;
    return NULL;
}

static void add_output(json_t *object, const struct cli *cli)
{
    size_t size;
    const char *output = pmicctl_output(cli->session, &size);
    const char *format = cli->options[OPT_FORMAT];

    if (output && format && strcasecmp(format, "bin") == 0) {
        json_t *bytes = add_list(object, "output");

        for (size_t i = 0; i < size; i++)
            json_array_append_new(bytes, json_integer((uint8_t)output[i]));
    } else if (output) {
        json_object_set_new(object, "output", json_text_or_null(output));
    }
}

void json_print_run(struct cli *cli, enum pmicctl_status status)
{
    const json_t *error = first_error(cli->messages);
    const char *error_id = error ? json_text_at(error, "error_id") : pmicctl_error_id(cli->session);
    const char *own_key = cli->command ? cli->command->json_key : NULL;
    json_t *object = json_pack(
        "{s:s?, s:b, s:i, s:s?, s:s?, s:O}", "command", cli->command ? cli->command->name : NULL,
        "ok", status == PMICCTL_OK, "exit_code", (int)status, "error", json_text_at(error, "text"),
        "error_id", status == PMICCTL_OK ? NULL : error_id, "messages", cli->messages);
    json_t *chips = add_list(object, "chips");

    EACH (pmicctl_result, result, pmicctl_results(cli->session))
        json_array_append_new(chips, json_chip(result));
    if (own_key)
        json_object_set_new(object, own_key, json_null());
    if (own_key && strcmp(own_key, "output") == 0)
        add_output(object, cli);
    json_object_update(object, cli->own_keys);
    json_print_line(object);
}
