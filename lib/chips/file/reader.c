#include "chips/file/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define MAX_WAIT_US (10 * UNIT)

enum {
    LONGEST_LINE = 200,
    LONGEST_WORD = 24,
};

bool reader_fail(struct reader *reader, const struct node *node, const char *format, ...)
{
    struct message message;
    va_list args;

    va_start(args, format);
    vsnprintf(message.text, sizeof message.text, format, args);
    va_end(args);
    diag_error(reader->diag, ERROR_INVALID,
               node->key && node->kind != NODE_SCALAR ? &node->key_place : &node->place,
               "%.40s%s%s", node->key ? node->key : "", node->key ? ": " : "", message.text);
    return false;
}

void *reader_keep(struct reader *reader, const void *bytes, size_t size)
{
    void *kept = pool_keep(reader->pool, bytes, size);

    if (!kept)
        diag_no_memory(reader->diag);
    return kept;
}

void reader_note_origin(struct reader *reader, const void *row, const struct node *node)
{
    const struct origin origin = {reader->origins, row, node->key ? node->key_place : node->place};

    reader->origins = reader_keep(reader, &origin, sizeof origin);
}

const struct node *reader_find(const struct node *map, const char *key)
{
    const struct node *node = node_find(map, key);

    return node && node->kind != NODE_EMPTY ? node : NULL;
}

const struct node *reader_need(struct reader *reader, const struct node *map, const char *key)
{
    const struct node *node = reader_find(map, key);

    if (!node)
        reader_fail(reader, map, "\"%s\" is missing; pmicctl-chip(5) says what to give", key);
    return node;
}

static bool is_a(struct reader *reader, const struct node *node, enum node_kind kind)
{
    return node && node_expect(node, kind, reader->diag) == PMICCTL_OK;
}

const struct node *reader_group(struct reader *reader, const struct node *map, const char *key,
                                enum node_kind kind)
{
    const struct node *node = reader_find(map, key);

    return is_a(reader, node, kind) ? node : NULL;
}

static bool is_listed(const char *key, const char *const *keys)
{
    while (*keys && !name_equal(*keys, key))
        keys++;
    return *keys;
}

/* Inside braces, YAML ends a text at a comma, and takes the rest for a key with no value. */
static bool is_cut_at_comma(const struct node *text)
{
    const struct node *rest = text->next;

    return text->key && rest && rest->kind == NODE_EMPTY &&
           rest->key_place.line == text->place.line &&
           (name_equal(text->key, "help") || name_equal(text->key, "meaning") ||
            name_equal(text->key, "recovery"));
}

bool reader_expect_keys(struct reader *reader, const struct node *map, const char *const *keys)
{
    EACH_MEMBER (member, map)
        if (is_cut_at_comma(member) && !is_listed(member->next->key, keys))
            return reader_fail(reader, member, "put this text in quotes, since it has a comma");
    return map && node_expect_keys(map, keys, reader->diag) == PMICCTL_OK;
}

/* problem is a parser's phrase, or NULL. */
static bool accept(struct reader *reader, const struct node *node, const char *problem)
{
    return !problem || reader_fail(reader, node, "\"%.40s\" %s", node->text, problem);
}

bool read_flag(struct reader *reader, const struct node *node, bool *flag)
{
    return is_a(reader, node, NODE_SCALAR) && accept(reader, node, switch_parse(node->text, flag));
}

bool read_number(struct reader *reader, const struct node *node, uint32_t max, uint32_t *number)
{
    uint32_t found;

    if (!is_a(reader, node, NODE_SCALAR))
        return false;
    const char *problem = integer_parse(node->text, UINT32_MAX, &found);

    if (problem && unit_of(node->text) != PMICCTL_UNIT_NONE)
        problem = "is a value; give the code that stands for it, such as 0x28";
    if (!accept(reader, node, problem))
        return false;
    if (found > max)
        return reader_fail(reader, node, "%.40s is more than 0x%02x", node->text, max);
    *number = found;
    return true;
}

bool read_byte(struct reader *reader, const struct node *node, uint8_t *byte)
{
    uint32_t number = *byte;
    const bool is_read = read_number(reader, node, UINT8_MAX, &number);

    *byte = (uint8_t)number;
    return is_read;
}

/* Takes the number that the text starts with, after any spaces. */
static bool take_number(const char **text, uint32_t max, uint32_t *number)
{
    const char *start = *text + strspn(*text, " ");
    const size_t length = strspn(start, HEX_DIGITS "xXhH");
    char digits[16];

    snprintf(digits, sizeof digits, "%.*s", (int)length, start);
    *text = start + length;
    return length < sizeof digits && !integer_parse(digits, max, number);
}

static bool take_mark(const char **text, char mark)
{
    *text += strspn(*text, " ");
    if (**text != mark)
        return false;
    ++*text;
    return true;
}

bool read_interval(struct reader *reader, const struct node *node, const char *text, uint32_t max,
                   uint32_t ends[2])
{
    const char *rest = text;
    bool is_sound = take_number(&rest, max, &ends[0]);

    ends[1] = is_sound ? ends[0] : 0;
    if (is_sound && take_mark(&rest, '-'))
        is_sound = take_number(&rest, max, &ends[1]) && ends[0] <= ends[1];
    return (is_sound && !*rest) ||
           reader_fail(reader, node,
                       "expected a number up to 0x%02x, or a rising range such as 0x02-0x0e", max);
}

bool read_quantity(struct reader *reader, const struct node *node, enum pmicctl_unit unit,
                   int64_t *micro)
{
    return is_a(reader, node, NODE_SCALAR) &&
           accept(reader, node, quantity_parse(node->text, unit, micro)) &&
           (*micro == 0 || unit_of(node->text) != PMICCTL_UNIT_NONE || unit == PMICCTL_UNIT_NONE ||
            accept(reader, node, "needs its unit, as in 4.5 V, 50 mV or 8 ms")) &&
           (unit != PMICCTL_UNIT_VOLT || llabs(*micro) <= MAX_VOLTAGE_UV ||
            accept(reader, node, "is beyond 1000 V"));
}

bool read_wait(struct reader *reader, const struct node *node, int64_t *wait_us)
{
    return read_quantity(reader, node, PMICCTL_UNIT_SECOND, wait_us) &&
           ((*wait_us >= 0 && *wait_us <= MAX_WAIT_US) ||
            accept(reader, node, "is not a time from 0 to 10 s"));
}

static bool take_bit_range(const char **text, struct bit_range *part)
{
    uint32_t reg;
    uint32_t msb;

    if (!take_number(text, UINT8_MAX, &reg) || !take_mark(text, '[') || !take_number(text, 7, &msb))
        return false;
    uint32_t lsb = msb;

    if (take_mark(text, ':') && !take_number(text, msb, &lsb))
        return false;
    *part = (struct bit_range){(uint16_t)reg, (uint8_t)lsb, (uint8_t)(msb - lsb + 1)};
    return take_mark(text, ']');
}

bool read_bits(struct reader *reader, const struct node *node, struct field *field)
{
    if (!is_a(reader, node, NODE_SCALAR))
        return false;
    const char *rest = node->text;

    if (take_bit_range(&rest, &field->parts[0]) &&
        (!*rest || (take_bit_range(&rest, &field->parts[1]) && !*rest)))
        return true;
    return accept(reader, node,
                  "is not bits of 8-bit registers; write \"0x05[5:0]\", \"0x05[7]\", or two parts "
                  "as in \"0x09[0] 0x08[7:0]\"");
}

bool read_line(struct reader *reader, const struct node *node, const char **text)
{
    if (!is_a(reader, node, NODE_SCALAR))
        return false;
    bool is_plain = *node->text && strlen(node->text) <= LONGEST_LINE;

    for (const char *at = node->text; *at; at++)
        is_plain &= (unsigned char)*at >= ' ' && *at != '\x7f';
    if (!is_plain)
        return reader_fail(reader, node, "write one line, of up to %d characters", LONGEST_LINE);
    *text = node->text;
    return true;
}

bool read_word(struct reader *reader, const struct node *node, const char **word)
{
    if (!is_a(reader, node, NODE_SCALAR))
        return false;
    const char *text = node->text;

    if (!strspn(text, LETTERS DIGITS) || text[strspn(text, LETTERS DIGITS ".+-_")] ||
        strlen(text) > LONGEST_WORD)
        return reader_fail(reader, node,
                           "\"%.40s\" is not one word; use up to %d letters, digits and . + - _",
                           text, LONGEST_WORD);
    *word = text;
    return true;
}

bool read_choice(struct reader *reader, const struct node *node, const char *const *words,
                 size_t *index)
{
    struct message list = {""};

    if (!is_a(reader, node, NODE_SCALAR))
        return false;
    for (size_t i = 0; words[i]; i++) {
        const struct message earlier = list;

        if (name_equal(words[i], node->text)) {
            *index = i;
            return true;
        }
        explain(&list, "%.200s%s%s", earlier.text, i ? ", " : "", words[i]);
    }
    return reader_fail(reader, node, "\"%.40s\" is not one of %.150s", node->text, list.text);
}

enum pmicctl_unit unit_of(const char *text)
{
    static const enum pmicctl_unit units[] = {
        PMICCTL_UNIT_NONE,  PMICCTL_UNIT_VOLT,    PMICCTL_UNIT_SECOND,  PMICCTL_UNIT_OHM,
        PMICCTL_UNIT_HERTZ, PMICCTL_UNIT_CELSIUS, PMICCTL_UNIT_PERCENT,
    };

    for (size_t i = 0; i < COUNT(units); i++)
        if (!quantity_parse(text, units[i], &(int64_t){0}))
            return units[i];
    return PMICCTL_UNIT_NONE;
}
