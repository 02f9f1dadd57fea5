/* The annotations of sigrok's I2C decoder, from sigrok-cli or PulseView. */
#include "base/quantity.h"
#include "import/capture.h"

static const struct annotation {
    const char *text;
    bool is_address;
    bool reading;
} annotations[] = {
    {"Address write: ", true, false},
    {"Address read: ", true, true},
    {"Data write: ", false, false},
    {"Data read: ", false, true},
};

struct decoder {
    struct replay *replay;
    struct bus_message message;
    uint32_t number; /* of "i2c-1:" */
    bool begun;      /* a capture may start in the middle of a transfer */
    bool refused;    /* the chip has not acknowledged a byte */
};

static const struct annotation *annotation_in(const char *line, const char **value)
{
    for (size_t i = 0; i < COUNT(annotations); i++) {
        const char *found = strstr(line, annotations[i].text);

        if (found) {
            *value = found + strlen(annotations[i].text);
            return &annotations[i];
        }
    }
    return NULL;
}

static bool is_annotation(const char *line)
{
    const char *value;

    return annotation_in(line, &value);
}

static enum pmicctl_status take_byte(struct decoder *decoder, const char *line,
                                     const struct annotation *annotation, const char *value)
{
    const struct source *source = decoder->replay->source;
    struct bus_message *message = &decoder->message;
    const char *instance = strstr(line, "i2c-");
    const uint32_t number = instance ? hex_value(instance + 4, strspn(instance + 4, DIGITS)) : 0;

    if (strspn(value, HEX_DIGITS) != 2 || !strchr(BLANKS "\",", value[2]))
        return source_refuse(source, value, "sigrok writes two hex digits here; export it again");
    if (decoder->begun && number != decoder->number)
        return source_refuse(source, line, "this is from a second decoder; export one bus alone");
    if (annotation->is_address) {
        TRY(capture_flush(decoder->replay, message));
        *decoder = (struct decoder){decoder->replay, .number = number, .begun = true};
        *message = (struct bus_message){line, .address = (uint8_t)hex_value(value, 2),
                                        .reading = annotation->reading};
    } else if (decoder->begun && (!message->at || message->reading != annotation->reading)) {
        return source_refuse(source, line,
                             "this byte has no address before it; export the addresses too, as "
                             "with -A i2c=addr-data");
    } else if (!decoder->refused) {
        message_add(message, (uint8_t)hex_value(value, 2));
    }
    return PMICCTL_OK;
}

/* A reader ends its read with a NACK. Anywhere else it refuses the byte before it. */
static void take_nack(struct decoder *decoder)
{
    struct bus_message *message = &decoder->message;

    if (message->count == 0)
        message->failed = true;
    else if (!message->reading && !decoder->refused)
        message->count--;
    decoder->refused = !message->failed;
}

static enum pmicctl_status play(struct replay *replay)
{
    struct decoder decoder = {.replay = replay};

    EACH_LINE (line, replay->source) {
        const char *value = NULL;
        const struct annotation *annotation = annotation_in(line, &value);

        if (*skip_blanks(line) == '#')
            continue;
        if (annotation)
            TRY(take_byte(&decoder, line, annotation, value));
        else if (strstr(line, "NACK"))
            take_nack(&decoder);
        else if (strstr(line, ": Start") || strstr(line, ": Stop"))
            TRY(capture_flush(replay, &decoder.message));
    }
    return capture_flush(replay, &decoder.message);
}

enum likeness sigrok_recognise(const struct source *source)
{
    return source_any_line(source, is_annotation) ? capture_likeness(source, play, false) : UNLIKE;
}

/* It takes an option to make sigrok show the bit, so that is never assumed. */
enum likeness sigrok8_recognise(const struct source *source)
{
    const enum likeness likeness =
        source_any_line(source, is_annotation) ? capture_likeness(source, play, true) : UNLIKE;

    if (likeness != POSSIBLE)
        return likeness;
    return sigrok_recognise(source) == POSSIBLE ? UNLIKE : FAINT;
}

enum pmicctl_status sigrok_read(const struct source *source)
{
    return capture_read(source, play, false);
}

enum pmicctl_status sigrok8_read(const struct source *source)
{
    return capture_read(source, play, true);
}
