/* Captures that put bus events into words. A tool is a table of its phrases. */
#include <stdlib.h>

#include "import/capture.h"
#include "import/forms.h"

#define SEPARATORS BLANKS "\",="

enum event {
    NOTHING,
    START, /* the next number is an address with its R/W bit */
    STOP,
    WRITE_TO, /* the next number is an address */
    READ_FROM,
    ONE_WRITTEN, /* the next number is a byte */
    ONE_READ,
    BYTES, /* every number is a byte, until the next address or stop */
    NACK,
    LENGTH, /* the next number says how many bytes the message has */
    RADIX,
    SKIP_LINE,
    MUTE,
    UNMUTE,
    UNKNOWN,
};

struct phrase {
    const char *text;
    enum event event;
};

/* In sigrok's JSON, each annotation comes twice: where it begins ("B"), and where it ends. */
static const struct phrase sigrok[] = {
    {"Address write:", WRITE_TO},
    {"Address read:", READ_FROM},
    {"Data write:", ONE_WRITTEN},
    {"Data read:", ONE_READ},
    {"NACK", NACK},
    {"Stop", STOP},
    {"{", MUTE},
    {"B\"", UNMUTE},
    {"}", UNMUTE},
    {0},
};
static const struct phrase saleae_terminal[] = {
    {"write to ", WRITE_TO}, {"read to ", READ_FROM}, {"data:", BYTES},   {"ack", NOTHING},
    {"nak", NACK},           {"//", SKIP_LINE},       {"...", SKIP_LINE}, {0},
};
static const struct phrase bus_pirate[] = {
    {"I2C>", SKIP_LINE},
    {"START", START},
    {"BIT", NOTHING},
    {"STOP", STOP},
    {"WRITE:", NOTHING},
    {"READ:", NOTHING},
    {"TX:", NOTHING},
    {"RX:", NOTHING},
    {"ACK", NOTHING},
    {"NACK", NACK},
    {0},
};
static const struct phrase bus_pirate_sniffer[] = {
    {"I2C>", SKIP_LINE}, {"[", START}, {"]", STOP}, {"+", NOTHING}, {"-", NACK}, {0},
};
static const struct phrase aardvark[] = {
    {"<i2c_write addr", WRITE_TO},
    {"<i2c_write", UNKNOWN},
    {"count", LENGTH},
    {"radix", RADIX},
    {">", BYTES},
    {"<!--", MUTE},
    {"-->", UNMUTE},
    {"<", STOP},
    {0},
};

static const struct tool {
    const char *form;
    const char *marks; /* patterns, of which some line in its files matches one */
    const struct phrase *phrases;
    enum address_style style;
    unsigned radix; /* of bare numbers; 0 when each message says */
} tools[] = {
    {"sigrok", "*Address write: *|*Address read: *", sigrok, ADDRESS_USUALLY_7_BIT, 16},
    {"saleae", "* to * ack data:*", saleae_terminal, ADDRESS_SETTLED, 10},
    {"bus-pirate", "*I2C START*", bus_pirate, ADDRESS_SETTLED, 10},
    {"bus-pirate", "*\\[0x?\?+0x?\?[-+]*", bus_pirate_sniffer, ADDRESS_SETTLED, 10},
    {"aardvark", "*<i2c_write *", aardvark, ADDRESS_SETTLED, 0},
};

struct reader {
    struct replay *replay;
    const struct tool *tool;
    enum event awaited; /* what the next number is */
    bool is_muted;
    unsigned radix;            /* of bare numbers; 0 when the message has not said */
    bool has_begun;            /* a capture may start in the middle of a transfer */
    int length;                /* of the message, or -1 */
    long decoder;              /* the number in sigrok's "i2c-1" */
    unsigned long long sample; /* where sigrok's last byte began */
};

static const struct tool *tool_of(const struct source *source)
{
    for (const struct tool *tool = tools; tool < tools + COUNT(tools); tool++)
        if (text_after(source->form->name, tool->form) && source_find_line(source, tool->marks))
            return tool;
    return NULL;
}

static const struct phrase *phrase_at(const struct tool *tool, const char *at)
{
    for (const struct phrase *phrase = tool->phrases; phrase->text; phrase++)
        if (strncmp(at, phrase->text, strlen(phrase->text)) == 0)
            return phrase;
    return NULL;
}

static enum pmicctl_status end_message(struct reader *reader)
{
    const struct bus_message *message = &reader->replay->message;

    if (message->at && reader->length >= 0 && (size_t)reader->length != message->count)
        return source_refuse(reader->replay->source, message->at,
                             "this write counts %d bytes, and has %zu; copy the file again",
                             reader->length, message->count);
    reader->length = -1;
    return replay_end_message(reader->replay);
}

static enum pmicctl_status take_event(struct reader *reader, enum event event, const char *at)
{
    if (event == MUTE || event == UNMUTE)
        reader->is_muted = event == MUTE;
    if (reader->is_muted || event == UNMUTE || event == NOTHING || event == SKIP_LINE)
        return PMICCTL_OK;
    if (event == UNKNOWN)
        return source_refuse(reader->replay->source, at, "put addr first in this write");
    if (event == NACK)
        message_nack(&reader->replay->message);
    else if (reader->replay->message.at || (event != BYTES && event != LENGTH && event != RADIX))
        reader->awaited = event == STOP ? NOTHING : event;
    return event == STOP || event == START ? end_message(reader) : PMICCTL_OK;
}

/* PulseView can export several decoders at once, and annotations that are sorted by their kind. */
static enum pmicctl_status check_order(struct reader *reader, const char *line)
{
    const char *name = strstr(line, "i2c-");
    const long decoder = name ? strtol(name + strlen("i2c-"), NULL, 10) : 0;
    char *end = NULL;
    const unsigned long long sample = strtoull(line, &end, 10);

    if (reader->has_begun && decoder != reader->decoder)
        return source_refuse(reader->replay->source, line,
                             "this is from a second decoder; export one bus alone");
    if (*end == '-' && reader->sample > 0 && sample <= reader->sample)
        return source_refuse(reader->replay->source, line,
                             "this is no later than the byte above; sort the lines with sort -nu");
    reader->decoder = decoder;
    reader->sample = *end == '-' ? sample : 0;
    return PMICCTL_OK;
}

static enum pmicctl_status take_number(struct reader *reader, const char *at, uint8_t number)
{
    struct bus_message *message = &reader->replay->message;
    const enum event event = reader->awaited;

    reader->awaited = event == START || event == BYTES ? BYTES : NOTHING;
    if (event == START || event == WRITE_TO || event == READ_FROM) {
        reader->has_begun = true;
        reader->radix = reader->tool->radix;
        return replay_start_message(reader->replay, at, event == START ? number >> 1 : number,
                                    event == START ? number & 1 : event == READ_FROM);
    }
    if (event == RADIX && number != 10 && number != 16)
        return source_refuse(reader->replay->source, at, "write these bytes with radix 16");
    if (event == RADIX)
        reader->radix = number;
    else if (event == LENGTH)
        reader->length = number;
    else if (message->at && (event == BYTES || message->reading == (event == ONE_READ)))
        message_add(message, number);
    else if (reader->has_begun)
        return source_refuse(reader->replay->source, at,
                             "this byte has no address before it; export the addresses too, as "
                             "with -A i2c=addr-data");
    return PMICCTL_OK;
}

static enum pmicctl_status take_word(struct reader *reader, const char *line, const char *at,
                                     size_t size)
{
    const unsigned radix = reader->awaited == BYTES ? reader->radix : reader->tool->radix;
    const bool is_bare = !text_after(at, "0x");
    uint8_t number = (uint8_t)hex_value(at, strspn(at, HEX_DIGITS));

    if (is_bare && radix == 0 && reader->awaited == BYTES)
        return source_refuse(reader->replay->source, at,
                             "this write has no radix; add radix=\"16\" if it is in hex");
    if (is_bare && radix == 16 ? size != 2 || strspn(at, HEX_DIGITS) != 2
                               : byte_parse(at, size, &number) != NULL)
        return source_refuse(reader->replay->source, at,
                             "\"%.*s\" is no address or byte; export the capture again in hex",
                             quoted_size(size), at);
    if (reader->tool->phrases == sigrok)
        TRY(check_order(reader, line));
    return take_number(reader, at, number);
}

/* A line may start with anything, such as a time. After a phrase, every word must be understood. */
static enum pmicctl_status take_line(struct reader *reader, const char *line)
{
    bool in_prefix = false;

    for (const char *at = line + strspn(line, SEPARATORS); *at; at += strspn(at, SEPARATORS)) {
        const struct phrase *phrase = phrase_at(reader->tool, at);
        const size_t size = phrase ? strlen(phrase->text) : word_size(at);
        const bool is_first = at == line + strspn(line, SEPARATORS);

        in_prefix = !phrase && (is_first ? !text_after(at, "0x") &&
                                               (strspn(at, HEX_DIGITS) < size || at[size] == '.')
                                         : in_prefix);
        if (phrase)
            TRY(take_event(reader, phrase->event, at));
        else if (reader->awaited && !in_prefix && !reader->is_muted)
            TRY(take_word(reader, line, at, size));
        if (phrase && phrase->event == SKIP_LINE)
            break;
        at += size;
    }
    if (reader->awaited == NOTHING || reader->awaited == BYTES || reader->awaited == START)
        return PMICCTL_OK;
    return source_refuse(reader->replay->source, line, "this line is cut short; copy it again");
}

enum address_style capture_text_style(const struct source *source)
{
    const struct tool *tool = tool_of(source);

    return tool ? tool->style : NO_CAPTURE;
}

enum pmicctl_status capture_text_replay(struct replay *replay)
{
    struct reader reader = {replay, tool_of(replay->source), .length = -1};

    EACH_LINE (line, replay->source)
        if (*skip_blanks(line) != '#')
            TRY(take_line(&reader, line));
    return end_message(&reader);
}
