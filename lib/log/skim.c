#include "log/skim.h"

#include <string.h>

struct value {
    char text[1024];
};

/* The string that starts at the quote. Jansson is slow to start, so it gets only escapes. */
static bool read_string(const char *quote, const char *end, struct value *value)
{
    const char *close = memchr(quote + 1, '"', (size_t)(end - quote - 1));
    const size_t length = close ? (size_t)(close - quote - 1) : sizeof value->text;

    if (length >= sizeof value->text)
        return false;
    memcpy(value->text, quote + 1, length);
    value->text[length] = '\0';
    if (!strchr(value->text, '\\'))
        return true;
    json_t *string =
        json_loadb(quote, (size_t)(end - quote), JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, NULL);

    snprintf(value->text, sizeof value->text, "%s", string ? json_string_value(string) : "");
    json_decref(string);
    return true;
}

/* Finds the next string under a key, given with its quotes, and moves rest past the key. */
static bool next_value(struct log_line *rest, const char *key, struct value *value)
{
    const char *const end = rest->bytes + rest->size;
    const char *at;

    while ((at = memmem(rest->bytes, rest->size, key, strlen(key)))) {
        at += strlen(key);
        *rest = (struct log_line){at, (size_t)(end - at)};
        while (at < end && (*at == ':' || *at == ' ' || *at == '\t'))
            at++;
        if (at < end && *at == '"' && read_string(at, end, value))
            return true;
    }
    return false;
}

/* A line that was torn and then continued has each key twice. */
static bool has_value(struct log_line line, const char *key, const char *text)
{
    struct value value;

    while (next_value(&line, key, &value))
        if (strcmp(value.text, text) == 0)
            return true;
    return false;
}

bool line_may_be_of_kind(struct log_line line, enum record_kind kind)
{
    return has_value(line, "\"record\"", record_kind_name(kind));
}

bool line_may_have_serial(struct log_line line, const char *serial)
{
    struct value value;

    while (next_value(&line, "\"serial\"", &value))
        if (strcmp(serial_from_log(value.text).text, serial) == 0)
            return true;
    return false;
}

bool line_may_be_from(struct log_line line, const char *station, const char *host, const char *bus)
{
    struct log_line rest = line;
    struct value name;

    if (next_value(&rest, "\"station\"", &name))
        return strcmp(name.text, station) == 0 ||
               (strncmp(name.text, host, strlen(host)) == 0 &&
                strcmp(name.text, station_name(host, bus).text) == 0);
    return has_value(line, "\"host\"", host) && has_value(line, "\"bus\"", bus);
}

struct record_id line_unit_id(struct log_line line)
{
    static const char start[] = RECORD_START "1,";
    struct log_line rest = {line.bytes + 1, line.size - 1};
    struct record_id id = {""};
    struct value value;

    if (line.size > strlen(start) && memcmp(line.bytes, start, strlen(start)) == 0 &&
        !log_line_has(rest, RECORD_START) && next_value(&rest, "\"unit\"", &value) &&
        strlen(value.text) < sizeof id.text && line.bytes[line.size - 1] == '}' &&
        !memchr(line.bytes, '\0', line.size))
        memcpy(id.text, value.text, strlen(value.text));
    return id;
}
