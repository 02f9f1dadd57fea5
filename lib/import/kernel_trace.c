/* The kernel's i2c and smbus trace events. */
#include <stdlib.h>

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
    {"i2c_write:", "i2c_result:", false, false},
    {"i2c_reply:", "i2c_result:", true, false},
    {"smbus_write:", "smbus_result:", false, true},
    {"smbus_reply:", "smbus_result:", true, true},
};

static const struct event *event_in(const char *line)
{
    for (size_t i = 0; i < COUNT(events); i++)
        if (strstr(line, events[i].name) && strstr(line, " i2c-"))
            return &events[i];
    return NULL;
}

/* The number after the key, or -1. */
static long field(const char *line, const char *key, int base)
{
    const char *found = strstr(line, key);
    char *end = NULL;
    const long number = found ? strtol(found + strlen(key), &end, base) : -1;

    return found && end > found + strlen(key) ? number : -1;
}

/* Of an event of this name, or -1. trace-cmd pads the name with blanks. */
static long bus_of(const char *line, const char *name)
{
    return strstr(line, name) ? field(strstr(line, name), " i2c-", 10) : -1;
}

/* A trace may leave the results out. */
static bool has_failed(const struct source *source, const char *line, const struct event *event)
{
    const long bus = bus_of(line, event->name);
    const long position = field(line, " #", 10);

    for (int ahead = 0; ahead < FARTHEST_RESULT && (line = line_after(line)) < source->end;
         ahead++) {
        if (bus_of(line, event->result) == bus)
            return event->is_smbus ? field(line, " res=", 10) < 0
                                   : field(line, " ret=", 10) <= position;
        if (bus_of(line, event->name) == bus && field(line, " #", 10) <= position)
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
    struct bus_message message = {fields, (uint32_t)bus_of(fields, event->name) + 1,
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

/* The ring buffer drops its oldest events, and a slow reader loses some in between. */
static bool tells_of_loss(const char *line)
{
    const char *counts = strstr(line, "entries-written:");

    if (counts)
        return field(counts, ":", 10) < field(counts, "/", 10);
    return text_matches(line, "*\\[LOST *EVENTS]*|*EVENTS DROPPED]*");
}

enum pmicctl_status kernel_trace_read(const struct source *source)
{
    struct replay replay = replay_new(source);
    const char *loss = NULL;

    EACH_LINE (line, source) {
        loss = tells_of_loss(line) ? line : loss;
        if (*skip_blanks(line) != '#' && event_in(line))
            TRY(take_event(&replay, line, event_in(line)));
    }
    if (loss)
        source_warn(source, loss,
                    "the trace has lost events, so the chip may hold other values; trace again "
                    "with a larger buffer_size_kb");
    return replay_finish(&replay);
}
