/* The kernel's i2c and smbus trace events. */
#include <stdlib.h>

#include "base/quantity.h"
#include "import/forms.h"
#include "import/replay.h"

enum {
    TEN_BIT_FLAG = 0x10,
    MOST_SHOWN = 64,      /* the kernel prints no more bytes of a message */
    FARTHEST_RESULT = 32, /* in lines: a transfer's other messages, and other buses' events */
};

static const struct event {
    const char *name;
    const char *result;
    bool reading;
    bool is_smbus;
} events[] = {
    {"i2c_write: i2c-", "i2c_result: i2c-", false, false},
    {"i2c_reply: i2c-", "i2c_result: i2c-", true, false},
    {"smbus_write: i2c-", "smbus_result: i2c-", false, true},
    {"smbus_reply: i2c-", "smbus_result: i2c-", true, true},
};

static const struct event *event_in(const char *line)
{
    for (size_t i = 0; i < COUNT(events); i++)
        if (strstr(line, events[i].name))
            return &events[i];
    return NULL;
}

static bool is_event(const char *line)
{
    return event_in(line);
}

/* The number after the key, or -1. */
static long field(const char *line, const char *key, int base)
{
    const char *found = strstr(line, key);
    char *end = NULL;
    const long number = found ? strtol(found + strlen(key), &end, base) : -1;

    return found && end > found + strlen(key) ? number : -1;
}

/* A trace may leave the results out. */
static bool has_failed(const struct source *source, const char *line, const struct event *event)
{
    const long bus = field(line, event->name, 10);
    const long position = field(line, " #", 10);

    for (int ahead = 0; ahead < FARTHEST_RESULT && (line = line_after(line)) < source->end;
         ahead++) {
        if (field(line, event->result, 10) == bus)
            return event->is_smbus ? field(line, " res=", 10) < 0
                                   : field(line, " ret=", 10) <= position;
        if (field(line, event->name, 10) == bus && field(line, " #", 10) <= position)
            break;
    }
    return false;
}

static enum pmicctl_status take_bytes(const struct source *source, const char *line,
                                      const char *fields, struct bus_message *message)
{
    const long length = field(fields, " l=", 10);
    const char *at = strchr(fields, '[');
    long count = 0;

    for (; at && *at != ']' && *at && strspn(at + 1, HEX_DIGITS) == 2; at += 3, count++)
        message_add(message, (uint8_t)hex_value(at + 1, 2));
    if (!at || at[count == 0] != ']' || (count != length && count != MOST_SHOWN))
        return source_refuse(source, line, "this event is cut short or damaged; copy it again");
    return PMICCTL_OK;
}

/* The command comes first on the wire, and the count of an I2C block is not sent. */
static enum pmicctl_status replay_smbus(struct replay *replay, const char *fields,
                                        const struct bus_message *data)
{
    struct bus_message message = *data;

    if (!strstr(fields, "_DATA "))
        return PMICCTL_OK;
    message.count = 0;
    message.reading = false;
    message_add(&message, (uint8_t)field(fields, " c=", 16));
    if (data->reading) {
        TRY(replay_message(replay, &message));
        message.count = 0;
        message.reading = true;
    }
    for (size_t i = strstr(fields, " I2C_BLOCK_DATA ") != NULL; i < data->count; i++)
        message_add(&message, data->bytes[i]);
    return replay_message(replay, &message);
}

static enum pmicctl_status take_event(struct replay *replay, const char *line,
                                      const struct event *event)
{
    const char *fields = strstr(line, event->name);
    const long address = field(fields, " a=", 16);
    struct bus_message message = {fields, (uint32_t)field(fields, event->name, 10) + 1,
                                  (uint8_t)address, .reading = event->reading};

    TRY(take_bytes(replay->source, line, fields, &message));
    if (address < 0 || (event->is_smbus && field(fields, " c=", 16) < 0))
        return source_refuse(replay->source, line, "this event is damaged; copy it again");
    if (address > UINT8_MAX || field(fields, " f=", 16) & TEN_BIT_FLAG)
        return PMICCTL_OK;
    message.failed = has_failed(replay->source, fields, event);
    return event->is_smbus ? replay_smbus(replay, fields, &message)
                           : replay_message(replay, &message);
}

enum likeness kernel_trace_recognise(const struct source *source)
{
    return source_any_line(source, is_event) ? CERTAIN : UNLIKE;
}

enum pmicctl_status kernel_trace_read(const struct source *source)
{
    struct replay replay = {.source = source};

    EACH_LINE (line, source)
        if (*skip_blanks(line) != '#' && event_in(line))
            TRY(take_event(&replay, line, event_in(line)));
    return replay_finish(&replay);
}
