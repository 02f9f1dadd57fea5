#include "import/i2c_tools.h"

#include <stdlib.h>

#include "base/quantity.h"

#define NOT_A_NUMBER "is not a number that the command takes here"

enum {
    SMBUS_BLOCK = 32,
};

/* As i2c-tools read one, so that 010 is eight. Returns what follows it, or NULL. */
static const char *scan(const char *text, int base, unsigned long max, unsigned *number)
{
    char *end = NULL;
    const unsigned long value = text && strspn(text, HEX_DIGITS) ? strtoul(text, &end, base) : 0;

    *number = (unsigned)value;
    return end && end > text && value <= max ? end : NULL;
}

/* Moves on only if the word is such a number. */
static bool take(const char *const **word, int base, unsigned long max, unsigned *number)
{
    const char *end = scan(**word, base, max, number);

    *word += end && !*end;
    return end && !*end;
}

static struct bus_message *add_message(struct exchange *exchange, uint32_t bus, unsigned address,
                                       size_t read_length)
{
    struct bus_message *message = &exchange->messages[exchange->count];

    *message =
        (struct bus_message){.bus = bus, .address = (uint8_t)address, .reading = read_length > 0};
    exchange->lengths[exchange->count++] = read_length;
    return message;
}

/* Steps over the options and the bus. A bus may be a name or a variable, so it is hashed. */
static const char *take_bus(const char *const **word, unsigned *mask, uint32_t *bus)
{
    for (; **word && ***word == '-'; ++*word) {
        const char *option = **word + 1 + strspn(**word + 1, "fyarv-");

        if (*option == 'm' && !option[1] && (*word)[1])
            option = *++*word;
        else if (*option == 'm')
            option++;
        else if (!*option)
            continue;
        else
            return "is an option that is not followed here";
        if (!scan(option, 0, UINT8_MAX, mask))
            return NOT_A_NUMBER;
    }
    if (!**word)
        return NOT_A_NUMBER;
    *bus = text_hash(**word, strlen(**word));
    ++*word;
    return NULL;
}

static const char *take_target(const char *const **word, struct exchange *exchange)
{
    unsigned mask = UINT8_MAX;
    unsigned address;
    unsigned reg;
    uint32_t bus = 0;
    const char *problem = take_bus(word, &mask, &bus);

    if (problem || !take(word, 0, LAST_ADDRESS, &address))
        return problem ? problem : NOT_A_NUMBER;
    struct bus_message *message = add_message(exchange, bus, address, 0);

    message->kept_bits = (uint8_t)~mask;
    if (take(word, 0, UINT8_MAX, &reg))
        message_add(message, (uint8_t)reg);
    return message->count == 0 && **word ? NOT_A_NUMBER : NULL;
}

const char *i2cset_parse(const char *const **word, struct exchange *exchange)
{
    const char *problem = take_target(word, exchange);
    struct bus_message *message = exchange->messages;
    size_t count = 0;
    unsigned value;

    if (problem)
        return problem;
    while ((*word)[count])
        count++;
    const char *last = count ? (*word)[count - 1] : "";
    const int mode = *last && !last[1] && strchr("bwisc", *last) ? *last : 0;

    count -= mode != 0;
    if (count > (mode == 'i' || mode == 's' ? SMBUS_BLOCK : mode != 'c')) {
        *word += count - 1;
        return "is more than this mode of i2cset takes";
    }
    if (mode == 's')
        message_add(message, (uint8_t)count);
    for (; count > 0; count--) {
        if (!take(word, 0, mode == 'w' && !message->kept_bits ? UINT16_MAX : UINT8_MAX, &value))
            return NOT_A_NUMBER;
        message_add(message, (uint8_t)value);
        if (mode == 'w')
            message_add(message, (uint8_t)(value >> 8));
    }
    return NULL;
}

const char *i2cget_parse(const char *const **word, struct exchange *exchange)
{
    const char *problem = take_target(word, exchange);
    const int mode = !problem && **word ? ***word : 'b';
    unsigned length = mode == 'i' ? SMBUS_BLOCK : 1U + (mode == 'w');

    if (problem || !strchr("bwci", mode))
        return problem ? problem : "is a mode of i2cget that is not followed here";
    *word += **word != NULL;
    if (**word && (mode != 'i' || !take(word, 0, SMBUS_BLOCK, &length)))
        return NOT_A_NUMBER;
    exchange->answers_word = mode == 'w';
    add_message(exchange, exchange->messages->bus, exchange->messages->address, length);
    return NULL;
}

/* A byte that ends in =, + or - fills the rest of the message. */
static const char *take_data(const char *const **word, struct bus_message *message, unsigned length)
{
    for (unsigned done = 0; done < length; ++*word) {
        unsigned byte;
        const char *suffix = scan(**word, 0, UINT8_MAX, &byte);

        if (!suffix || (*suffix && (suffix[1] || !strchr("=+-", *suffix))))
            return NOT_A_NUMBER;
        do {
            message_add(message, (uint8_t)byte);
            byte += (unsigned)((*suffix == '+') - (*suffix == '-'));
        } while (++done < length && *suffix && done < sizeof message->bytes);
        done = *suffix ? length : done;
    }
    return NULL;
}

static const char *take_messages(const char *const **word, struct exchange *exchange, uint32_t bus)
{
    unsigned address = LAST_ADDRESS + 1;

    while (**word) {
        const bool reading = ***word == 'r';
        unsigned length = 0;
        const char *rest =
            reading || ***word == 'w' ? scan(**word + 1, 0, UINT16_MAX, &length) : NULL;

        if (rest && *rest == '@')
            rest = scan(rest + 1, 0, LAST_ADDRESS, &address);
        if (!rest || *rest || address > LAST_ADDRESS || exchange->count == MOST_MESSAGES)
            return "is not a message like w2@0x20 or r1, or the count before it is wrong";
        ++*word;
        struct bus_message *message = add_message(exchange, bus, address, reading ? length : 0);
        const char *problem = reading ? NULL : take_data(word, message, length);

        if (problem)
            return problem;
    }
    return NULL;
}

const char *messages_parse(const char *const **word, struct exchange *exchange)
{
    return take_messages(word, exchange, 0);
}

const char *i2ctransfer_parse(const char *const **word, struct exchange *exchange)
{
    unsigned mask;
    uint32_t bus = 0;
    const char *problem = take_bus(word, &mask, &bus);

    return problem ? problem : take_messages(word, exchange, bus);
}

/* "mw CHIP REGISTER[.1] BYTE [COUNT]", all in hex. */
const char *uboot_write_parse(const char *const **word, struct exchange *exchange)
{
    unsigned address;
    unsigned reg;
    unsigned byte;
    unsigned count = 1;

    ++*word;
    const char *width =
        take(word, 16, LAST_ADDRESS, &address) ? scan(**word, 16, UINT8_MAX, &reg) : NULL;

    if (!width || (*width && strcmp(width, ".1") != 0))
        return NOT_A_NUMBER;
    ++*word;
    if (!take(word, 16, UINT8_MAX, &byte) || (**word && !take(word, 16, SECOND_PORT, &count)))
        return NOT_A_NUMBER;
    struct bus_message *message = add_message(exchange, 0, address, 0);

    message_add(message, (uint8_t)reg);
    while (count-- > 0)
        message_add(message, (uint8_t)byte);
    return NULL;
}
